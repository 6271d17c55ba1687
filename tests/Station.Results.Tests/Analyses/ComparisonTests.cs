using Station.Fixtures.Reasons;
using Station.Results.Analyses;
using Station.Results.Storage;
using Station.Results.Tests.Statistics;
using Station.Sequences.Records;
using static Station.Testing.Production;

namespace Station.Results.Tests.Analyses;

public sealed class ComparisonTests : IDisposable
{
    private static readonly Selection Everything = new(new());
    private static readonly Selection New = new(new(WorkOrder: "new"));

    private readonly Scratch scratch = new();
    private readonly DataFolder data;

    public ComparisonTests() => data = DataFolder.Own(scratch.Data, simulated: true);

    public void Dispose()
    {
        data.Dispose();
        scratch.Dispose();
    }

    /// <summary>
    /// Each trial deals quarters of an hour to the two sides at random, so retests and bursts stay whole.
    /// </summary>
    [Fact]
    public void Whole_page_finds_nothing_between_two_samples_of_one_process()
    {
        const int Quarters = 100;
        var random = new Random(1);
        data.AddAll(Enumerable.Range(0, Quarters).SelectMany(quarter => Enumerable.Range(0, 15)
            .SelectMany(unit => TestsOfAUnit($"U{quarter}-{unit}", random))
            .Concat(Enumerable.Range(0, quarter % 9 == 0 ? 6 : 0).Select(unit => Error($"E{quarter}-{unit}")))
            .Select(record => record with { EndedAt = Records.Morning.AddMinutes(15 * quarter) })));
        static Selection During(int[] quarters) => Everything with
        {
            Periods = [.. quarters.Order().Select(each => Records.Morning.AddMinutes(15 * each))
                .Select(from => new Period(from, from.AddMinutes(15)))],
        };

        var alarms = Enumerable.Range(0, 400).Count(trial =>
        {
            var dealt = Enumerable.Range(0, Quarters).ToArray();
            random.Shuffle(dealt);
            var cut = ((int[])[1, 3, 15, 50])[trial % 4];
            return data.Analysis.Compare(During(dealt[..cut]), During(dealt[cut..])).Findings.Count > 0;
        });

        Assert.InRange(alarms, 0, 400 / 100);
    }

    [Fact]
    public void One_bad_unit_that_is_tested_again_and_again_is_one_unit()
    {
        data.AddAll(Enumerable.Range(0, 200).Select(unit => Loss($"U{unit}", 0.3, unit < 100 ? "old" : "new")));
        data.AddAll(Enumerable.Range(0, 40).Select(_ => Loss("bad", 0.9, "new")));
        data.AddAll(Enumerable.Range(0, 40).Select(_ => Error("unlucky") with { WorkOrder = "new" }));

        var comparison = data.Analysis.Compare(New, Everything);

        Assert.Empty(comparison.Findings);
        Assert.Equal((101, 100, 180), (comparison.Subject.Units, comparison.Baseline.Units, comparison.Shared));
        Assert.Equal(1, Assert.Single(comparison.Failures).Shares.Subject.Count);
    }

    [Theory]
    [InlineData(Bound.Lower, Aspect.AtFloor)]
    [InlineData(Bound.Upper)]
    public void Bounds_are_no_values_but_leaving_the_noise_floor_is_a_change(Bound bound, params Aspect[] found)
    {
        data.AddAll(Enumerable.Range(0, 200).Select(unit =>
        {
            var reading = Band("shielding", unit < 100 ? 110 : 100, min: 90) with { Bound = unit < 120 ? bound : null };
            return Unit($"U{unit}", reading) with { WorkOrder = unit < 100 ? "old" : "new" };
        }));

        var comparison = data.Analysis.Compare(New, Everything);

        Assert.Equal(found, comparison.Findings.Where(each => each.IsWorse).Select(each => each.Aspect));
        Assert.Null(Assert.Single(comparison.Measurements).Baseline.Values);
    }

    [Fact]
    public void Values_far_from_the_rest_move_no_mean_and_are_reported_by_their_share()
    {
        data.AddAll(Enumerable.Range(0, 400).Select(unit =>
            Loss($"U{unit}", unit >= 370 ? 0.49 : 0.3 + (unit % 10 / 1000.0), unit < 200 ? "old" : "new")));

        var finding = Assert.Single(data.Analysis.Compare(New, Everything).Findings);

        Assert.Equal((Aspect.Strays, 0.15, 0), (finding.Aspect, finding.Subject, finding.Baseline));
    }

    [Fact]
    public void Few_units_or_none_show_nothing_and_say_so()
    {
        data.AddAll([Loss("A", 0.3, "old"), Loss("B", 0.3, "old"), Loss("C", 0.9, "new"), Loss("D", 0.9, "new")]);

        foreach (var baseline in (Selection[])[Everything, New, new(new(WorkOrder: "none"))])
        {
            Assert.True(data.Analysis.Compare(New, baseline) is { Findings: [], YieldThatWouldShow: null });
            Assert.Empty(data.Analysis.Compare(baseline, New).Findings);
        }
    }

    private static UnitRecord Loss(string serial, double value, string order) =>
        Unit(serial, Band("loss", value, max: 0.5)) with { WorkOrder = order };

    private static UnitRecord Error(string serial) =>
        Records.Of(serial, Outcome.Error) with { ReasonDetail = Uncoded.Fault("no contact") };

    private static IEnumerable<UnitRecord> TestsOfAUnit(string serial, Random random)
    {
        var floor = Band("shielding", Math.Min(100, 97 + (4 * random.NextDouble())), min: 90);
        var unit = Unit(
            serial,
            [
                .. SameProcessTests.Shapes.Select(shape => Band(shape.Key, shape.Value(random), min: -10, max: 10)),
                floor with { Bound = floor.Value == 100 ? Bound.Lower : null },
            ]);
        unit = random.Next(30) == 0 ? unit.Dented() : unit;
        var errors = Enumerable.Range(0, random.Next(40) == 0 ? 4 : 0).Select(_ => Error(serial));
        return errors.Concat(
            Enumerable.Range(0, unit.Outcome == Outcome.Fail ? 3 : 1).Select(_ => unit with { Id = Guid.NewGuid() }));
    }
}
