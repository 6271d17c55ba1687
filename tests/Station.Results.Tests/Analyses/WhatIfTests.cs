using Station.Results.Analyses;
using Station.Results.Storage;
using Station.Rf.Files;
using Station.Sequences.Records;
using static Station.Testing.Production;

namespace Station.Results.Tests.Analyses;

public sealed class WhatIfTests : IDisposable
{
    private static readonly Selection Everything = new(new());

    private readonly Scratch scratch = new();
    private readonly DataFolder data;

    public WhatIfTests() => data = DataFolder.Own(scratch.Data, simulated: true);

    public void Dispose()
    {
        data.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void Only_a_unit_that_failed_nothing_else_and_ran_to_the_end_becomes_a_pass()
    {
        var stopped = Outlet("stopped", 59.5, 0.3);
        data.AddAll(
        [
            Outlet("good", 61, 0.3), Outlet("on-the-limit", 59.1, 0.3),
                Outlet("far", 59.09, 0.3), Outlet("both", 59.5, 0.6),
            Outlet("dented", 59.5, 0.3).Dented(),
            stopped with { Measurements = [stopped.Measurements[0]], Steps = [stopped.Steps[0]] },
            Unit("unmeasured", Band("isolation", 59.5, min: 60), Blank("loss")),
            Outlet("far", 59.9, 0.3),
        ]);
        var isolation = new LimitMove("isolation", Min: 59.1);

        Assert.Equal(
            ["Passes: on-the-limit", "StillFails: both dented", "EndedEarly: stopped unmeasured"], Changes(isolation));
        var report = data.Analysis.WhatIf(Everything, [isolation])!;
        Assert.Equal((1 / 7.0, 2 / 7.0, 4 / 7.0), (report.YieldBefore, report.LeastYield, report.GreatestYield));
        Assert.Equal("Passes: on-the-limit both", Changes(isolation, new("loss", Max: 0.6))[0]);
        Assert.Equal("Fails: good", Changes(isolation, new("loss", Max: 0.29))[0]);
        Assert.Empty(Changes(new("isolation", Min: 60), new("loss", Guard: 0)));
    }

    [Fact]
    public void Limit_that_every_unit_missed_can_be_eased_unless_the_plan_stopped_there()
    {
        var stopped = Outlet("stopped", 59.5, 0.3) with { Plan = new("gdj094-tv", "2", "ff") };
        data.AddAll([Outlet("went-on", 59.5, 0.3), stopped with { Steps = [stopped.Steps[0]] }]);

        Assert.Equal(["Passes: went-on", "EndedEarly: stopped"], Changes(new LimitMove("isolation", Min: 59)));
    }

    [Fact]
    public void Tripped_withstand_test_never_becomes_a_pass_and_a_group_s_total_cannot_fail_a_unit()
    {
        static Measurement Current(double value) => Band("leakage", value, max: 5);
        data.AddAll([Unit("alone", Current(0.7)), Unit("tripped", Current(5.2)),
            Unit("group", Current(3.9) with { Bound = Bound.Upper })]);

        Assert.Equal(["EndedEarly: tripped"], Changes(new LimitMove("leakage", Max: 6)));
        Assert.Empty(Changes(new LimitMove("leakage", Max: 3.9)));
        Assert.Equal(["Fails: alone", "OnlyBound: group"], Changes(new LimitMove("leakage", Max: 0.6)));
    }

    [Fact]
    public void Guard_band_is_a_figure_or_each_value_s_own_uncertainty()
    {
        static UnitRecord Guarded(string serial, double value, double? uncertainty) =>
            Unit(serial, Band("isolation", value, min: 60, guard: 0.5) with { Uncertainty = uncertainty });
        data.AddAll([Guarded("sure", 60.3, 0.2), Guarded("unsure", 60.7, 0.9), Guarded("file", 62, null)]);

        Assert.Equal(["Passes: sure"], Changes(new LimitMove("isolation", Guard: 0.3)));
        Assert.Equal(["Fails: unsure"], Changes(new LimitMove("isolation", Min: 60.3)));
        Assert.Equal(
            ["Fails: unsure", "Passes: sure", "NoUncertainty: file"],
            Changes(new LimitMove("isolation") { GuardsUncertainty = true }));
    }

    /// <summary>The oracle sees every point of each band, where the station has stored only the worst.</summary>
    [Theory]
    [InlineData(false, true)]
    [InlineData(true, true)]
    [InlineData(true, false)]
    public void What_is_told_agrees_with_judging_the_whole_trace_again(bool slopes, bool hasMax)
    {
        var random = new Random(3);
        double Low(int point) => 9 + (slopes ? point * 0.7 : 0);
        double[][] traces =
        [
            .. Enumerable.Range(0, 200).Select(_ => 0.5 + random.NextDouble()).Select(level =>
                Enumerable.Range(0, 4)
                    .Select(point => Low(point) + level + (1.6 * (random.NextDouble() - 0.5))).ToArray()),
        ];
        data.AddAll(traces.Select((trace, unit) => Unit($"{unit}", trace
            .Select((value, point) => Band("loss", value, Low(point), hasMax ? Low(point) + 2 : null))
            .Select(each => each with { Mask = slopes ? [] : null })
            .MinBy(each => each.Margin)!)));

        (double, double, double)[] moves =
            [(0.2, 0, 0), (-0.2, 0, 0), (0, 0.2, 0), (0.1, 0.1, 0), (-0.2, 0.2, 0), (0, 0, 0.15)];
        foreach (var (low, high, guard) in moves)
        {
            bool Meets(double[] trace, double up, double top, double band) => trace.Index().All(each =>
                each.Item >= Low(each.Index) + up + band && (!hasMax || each.Item <= Low(each.Index) + 2 + top - band));
            var move = slopes ? new LimitMove("loss.margin", low, high, guard) : new("loss", 9 + low, 11 + high, guard);
            move = hasMax ? move : move with { Max = null };
            var untold = Serials([move], Change.OtherExtreme);
            IEnumerable<string> Expected(bool before) => traces.Index()
                .Where(each => Meets(each.Item, 0, 0, 0) == before && Meets(each.Item, low, high, guard) != before)
                .Select(each => $"{each.Index}")
                .Except(untold);

            Assert.Equal(Expected(before: true), Serials([move], Change.Fails));
            Assert.Equal(Expected(before: false), Serials([move], Change.Passes));
            Assert.InRange(untold.Count, 0, hasMax && low != -high ? 50 : 0);
        }
    }

    [Fact]
    public void Each_plan_is_taken_by_itself()
    {
        var other = Outlet("C", 61, 0.3) with { Plan = new("other", "1", "00") };
        data.AddAll([Outlet("A", 61, 0.3), Outlet("B", 63, 0.3), other]);

        var report = data.Analysis.WhatIf(Everything, [new("isolation", Min: 62)])!;

        Assert.Equal([new("gdj094-tv", null), new("other", null)], report.Scopes);
        Assert.Equal((2, 0.5), (report.Units, report.LeastYield));
        Assert.Throws<InputException>(() => data.Analysis.WhatIf(Everything, [new("isolation", Max: 70)]));
    }

    [Fact]
    public void Stage_offers_only_its_own_limits_and_whole_tests_are_not_hidden_behind_it()
    {
        static UnitRecord Of(string stage, string serial, Measurement value) =>
            Unit(serial, value) with { Stage = stage, Stages = StagedUnit.Route };
        data.AddAll(
        [
            .. "ABC".Select(serial => Of("safety", $"{serial}", Band("leakage", 0.7, max: 5))),
            Of("rf", "A", Band("isolation", 61, min: 60)), Of("rf", "B", Band("isolation", 59.5, min: 60)),
            Outlet("whole", 61, 0.3),
        ]);
        WhatIfReport Eased(string? stage) =>
            data.Analysis.WhatIf(new(new() { Stage = stage }), [new("isolation", Min: 59)])!;

        Assert.Equal([null, "safety", "rf"], Eased(null).Scopes.Select(scope => scope.Stage));
        Assert.Equal(["leakage"], Eased("safety").Series.Select(series => series.Name));
        Assert.Empty(Eased("safety").Effects);
        Assert.Equal((0.5, 1), (Eased("rf").YieldBefore, Eased("rf").LeastYield));
    }

    private static UnitRecord Outlet(string serial, double isolation, double loss) =>
        Unit(serial, Band("isolation", isolation, min: 60), Band("loss", loss, max: 0.5));

    /// <summary>Each count of the report must lead to as many units.</summary>
    private List<string> Changes(params LimitMove[] moves) =>
    [
        .. data.Analysis.WhatIf(Everything, moves)!.Changes.Select(each =>
        {
            var serials = Serials(moves, each.Change);
            Assert.Equal(each.Count, serials.Count);
            return $"{each.Change}: {string.Join(' ', serials)}";
        }),
    ];

    private List<string> Serials(LimitMove[] moves, Change change) =>
    [
        .. data.Analysis.Tests(Everything with { Changed = new(moves, change) }, 0, 1000).Records
            .Reverse()
            .Select(record => record.Serial),
    ];
}
