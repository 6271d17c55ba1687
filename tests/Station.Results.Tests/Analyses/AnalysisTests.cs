using Station.Fixtures.Reasons;
using Station.Results.Analyses;
using Station.Results.Statistics;
using Station.Results.Storage;
using Station.Sequences.Records;

namespace Station.Results.Tests.Analyses;

public sealed class AnalysisTests : IDisposable
{
    private static readonly Selection Everything = new(new());

    private readonly Scratch scratch = new();
    private DataFolder data;

    public AnalysisTests() => data = DataFolder.Own(scratch.Data, simulated: true);

    public void Dispose()
    {
        data.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void Five_units_give_the_textbook_yields()
    {
        foreach (var (serial, runs) in ((string[])["P", "FP", "FFP", "FF", "PP"]).Index())
        {
            data.Add(Records.Of($"U{serial}", Outcome.Error));
            foreach (var run in runs)
            {
                data.Add(Records.Of($"U{serial}", run == 'P' ? Outcome.Pass : Outcome.Fail));
            }
        }

        var total = Yield(Everything).Total;

        Assert.Equal((5, 0.4, 0.8, 0.8), (total.Units, total.FirstPassYield, total.FinalYield, total.RetestRate));
        Assert.Equal(5 / 15.0, total.ErrorRate);
        Assert.Equal(["U1", "U2", "U3", "U4"], Serials(Everything with { RetestedOnly = true }));
    }

    [Fact]
    public void Retest_on_a_later_day_mends_the_first_day_s_final_yield_and_is_no_first_pass()
    {
        var tomorrow = Records.Morning.AddDays(1);
        data.Add(Records.Of("A", Outcome.Fail));
        Assert.Equal(0, data.Results.Yield(new(ToUtc: tomorrow)).FinalYield);

        data.Add(Records.Of("A") with { EndedAt = tomorrow, Socket = 2 });

        Assert.Equal(new(1, 0, 1, 1, 0, 0), data.Results.Yield(new(ToUtc: tomorrow)));
        Assert.Equal(0, data.Results.Yield(new(FromUtc: tomorrow)).Units);
        Assert.Equal(0, data.Results.Yield(new(Socket: 2)).Units);
    }

    [Fact]
    public void Same_serial_under_another_plan_is_another_unit()
    {
        data.Add(Records.Of("A", Outcome.Fail));
        data.Add(Records.Of("A") with { Plan = new("other", "1", "00") });

        Assert.Equal(new(2, 0.5, 0.5, 0, 0, 0), data.Results.Yield());
    }

    [Fact]
    public void Units_an_hour_leaves_out_a_break()
    {
        foreach (var minute in (int[])[0, 2, 4, 64, 66])
        {
            data.Add(Records.Of($"U{minute}") with { EndedAt = Records.Morning.AddMinutes(minute) });
        }

        Assert.Equal(30, Yield(Everything).UnitsPerHour!.Value, 1e-9);
    }

    [Theory]
    [InlineData(true, 60)]
    [InlineData(false, 1200)]
    public void Units_an_hour_of_a_simulator_at_twenty_times_speed_is_in_bench_time(bool simulated, double expected)
    {
        data.Dispose();
        data = DataFolder.Own(scratch["other"], simulated);
        foreach (var start in Enumerable.Range(0, 3).Select(unit => Records.Morning.AddSeconds(3 * unit)))
        {
            var record = Records.Of($"U{start.Second}") with { Simulated = simulated, Seconds = new(60, 0, 0) };
            data.Add(record with { StartedAt = start, EndedAt = start.AddSeconds(3) });
        }

        Assert.Equal(expected, Yield(Everything).UnitsPerHour!.Value, 1e-9);
    }

    [Fact]
    public void Errors_are_counted_by_code_with_those_of_old_records_and_each_count_leads_to_its_tests()
    {
        UnitRecord Error(string serial, Reason? reason) =>
            Records.Of(serial, Outcome.Error) with { ReasonDetail = reason };
        data.Add(Error("A", Uncoded.Fault("one")));
        data.Add(Error("B", null));
        data.Add(Error("C", Uncoded.Fault("another")));
        data.Add(Records.Of("D", Outcome.Fail));

        Assert.Equal([new("station.fault", 2, 3), new(CodeCount.None, 1, 2)], Yield(Everything).ErrorCodes);
        Assert.Equal(["A", "C"], Serials(Everything with { Code = "station.fault" }));
        Assert.Equal(["B"], Serials(Everything with { Code = CodeCount.None }));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(8, true)]
    public void One_unit_that_is_tried_again_and_again_does_not_flag_its_socket(int units, bool isFlagged)
    {
        for (var test = 0; test < 108; test++)
        {
            data.Add(test < 8 ? Records.Of($"E{test % units}", Outcome.Error)
                : Records.Of($"U{test}") with { Socket = 1 + (test % 12) });
        }

        Assert.Equal(isFlagged, Yield(Everything).Sockets[0].ErrsMore);
    }

    [Fact]
    public void Worn_connector_is_flagged_and_every_part_of_every_chart_leads_to_its_own_units()
    {
        var random = new Random(7);
        var stored = new List<UnitRecord>();
        for (var unit = 0; unit < 1300; unit++)
        {
            var socket = 1 + (unit % 4);
            var loss = 4.4 + (0.6 * random.NextDouble()) + (socket == 3 ? 0.2 : 0);
            stored.Add(data.Add(Records.Reading($"U{unit}", Math.Round(loss, 2), min: null, max: 5) with
            {
                Socket = socket,
                WorkOrder = unit < 700 ? "WO-1" : "WO-2",
                EndedAt = Records.Morning.AddMinutes(unit),
            }));

            // The index must come out the same in whatever pieces it is built.
            if (unit % 411 == 0)
            {
                data.Analysis.CatchUp(Cancel);
            }
        }

        var filter = new Selection(new(Plan: "gdj094-tv", WorkOrder: "WO-2"));
        var expected = stored.FindAll(record => record.WorkOrder == "WO-2");
        var yield = Yield(filter);
        var (summary, histogram, subgroups) = data.Analysis.Measurement(filter, "loss", RuleSet.Basic)!;

        Assert.Equal(expected.Average(record => record.Measurements[0].Value!.Value), summary.Capability!.Mean, 1e-6);
        Assert.Equal([3], summary.Sockets.Where(socket => socket.Differs).Select(socket => socket.Socket));
        Assert.Equal([3], yield.Sockets.Where(socket => socket.FailsMore).Select(socket => socket.Socket));
        var cause = Assert.Single(yield.Failures);
        var failed = expected.Where(record => record.Outcome == Outcome.Fail);
        Assert.Equal(failed.Select(Serial), Serials(filter with { Cause = cause.Cause }));
        var bins = histogram.Counts
            .Select((_, i) => new ValueRange("loss", histogram.EdgeOf(i), histogram.EdgeOf(i + 1)));
        Assert.Equal(histogram.Counts, bins.Select(bin => Serials(filter with { Values = bin }).Count));
        var last = subgroups[^1];
        Assert.Equal(
            expected[^5..].Select(Serial),
            Serials(filter with { FirstSequence = last.FirstSequence, LastSequence = last.LastSequence }));
        Assert.All(yield.Trend, point => Assert.Equal(
            expected.Count(record => record.EndedAt >= point.Period.From && record.EndedAt < point.Period.To),
            point.Tally.Units));
        Assert.Equal(["U1297", "U1296"], data.Analysis.Tests(filter, skip: 2, take: 2).Records.Select(Serial));
    }

    [Fact]
    public void Bounds_and_retests_stay_out_of_capability()
    {
        data.Add(Records.Reading("A", 1, null, 5));
        data.Add(Records.Reading("B", 3, null, 5));
        data.Add(Records.Reading("B", 4, null, 5));
        var bound = Records.Reading("C", 4.5, null, 5);
        data.Add(bound with { Measurements = [bound.Measurements[0] with { Bound = Bound.Upper }] });

        var summary = Assert.Single(data.Analysis.Measurements(Everything));

        Assert.Equal((2, 1, 2.0), (summary.Count, summary.OnlyBounds, summary.Capability!.Mean));
    }

    [Fact]
    public void Index_that_is_damaged_or_ahead_of_a_restored_backup_is_made_again()
    {
        data.Add(Records.Of("A"));
        var backup = Backups.Take(data, scratch["backups"], keep: 1, Records.Morning);
        data.Add(Records.Of("B", Outcome.Fail));
        Assert.Equal(2, data.Results.Yield().Units);

        data.Dispose();
        File.Copy(backup, scratch["data/station.db"], overwrite: true);
        data = DataFolder.Own(scratch.Data, simulated: true);
        data.Add(Records.Of("C"));
        Assert.Equal(["A", "C"], Serials(Everything));

        data.Dispose();
        scratch.Write("data/analysis.db", "not a database at all");
        data = DataFolder.Own(scratch.Data, simulated: true);
        Assert.Equal(new(2, 1, 1, 0, 0, 0), data.Results.Yield());
    }

    private static string Serial(UnitRecord record) => record.Serial;

    private YieldReport Yield(Selection selection) => data.Analysis.Yield(selection, TimeZoneInfo.Utc);

    private List<string> Serials(Selection selection) =>
        [.. data.Analysis.Tests(selection, 0, 10_000).Records.Reverse().Select(Serial)];
}
