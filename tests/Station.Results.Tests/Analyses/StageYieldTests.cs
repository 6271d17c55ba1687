using Station.Results.Analyses;
using Station.Results.Exports;
using Station.Results.Queries;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Records;

namespace Station.Results.Tests.Analyses;

public sealed class StageYieldTests : IDisposable
{
    private static readonly Selection Everything = new(new ResultFilter());

    private readonly Scratch scratch = new();
    private readonly DataFolder data;

    public StageYieldTests() => data = DataFolder.Own(scratch.Data, simulated: true);

    public void Dispose()
    {
        data.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void Unit_counts_once_whatever_its_stages_and_not_before_it_has_a_verdict()
    {
        Test("GOOD", "safety rf shielding");
        Test("REPAIRED", "safety rf! rf shielding");
        Test("BAD", "safety!");
        Test("ON-ITS-WAY", "safety rf");

        var units = data.Results.Yield();

        Assert.Equal(
            new Yield(3, 1 / 3.0, 2 / 3.0, Retested: 1, 0, 0) { Incomplete = 1 }, units with { Stages = null });
        Assert.Equal(
            [("safety", 4, 0.75, 0.75), ("rf", 3, 2 / 3.0, 1), ("shielding", 2, 1, 1)],
            units.Stages!.Select(each => (each.Stage, each.Units, each.FirstPassYield, each.FinalYield)));
        Assert.Equal(units.Stages![1], data.Results.Yield(new ResultFilter { Stage = "rf" }));
        Assert.Equal(4 + 3 + 2, data.Analysis.Measurements(Everything).Single().Count);
        Assert.Equal(
            [("fail", 2), ("incomplete", 6), ("pass", 2)],
            data.Results.Counts().Select(each => (each.Outcome, each.Count)).Order());
    }

    [Fact]
    public void First_station_s_pages_give_its_own_yield_and_a_program_or_a_spreadsheet_sees_no_unit_pass()
    {
        Test("A", "safety");
        Test("B", "safety!");

        var report = data.Analysis.Yield(Everything, TimeZoneInfo.Utc);
        var tests = new ReportSheets(data.Analysis, Everything, TimeZoneInfo.Utc, say: english => english).Tests();

        Assert.Equal(("safety", 0.5), (report.Stage, report.Total.FirstPassYield));
        Assert.Equal((1, 0), (data.Results.Yield().Incomplete, data.Results.Yield().FirstPassYield));
        Assert.Equal([("incomplete", "safety"), ("fail", "safety")], tests.Rows.Select(row => (row[7], row[^1])));
    }

    [Theory]
    [InlineData("rf", 2)]
    [InlineData("shielding", 1)]
    [InlineData("rf,shielding", 1)]
    [InlineData("shield", 0)]
    public void Results_of_a_stage_include_the_tests_that_ran_it_with_another(string stage, int records)
    {
        Test("A", "safety rf");
        Test("B", "safety rf,shielding");

        Assert.Equal(records, data.Results.Page(after: 0, limit: 9, new ResultFilter { Stage = stage }).Records.Count);
    }

    [Fact]
    public void Scrap_counts_against_yield_and_is_neither_a_retest_nor_a_test_of_the_station()
    {
        data.Add(Records.Of("FAILED", Outcome.Fail) with { Hold = "flashover" });
        data.Add(Records.Of("UNJUDGED", Outcome.Error) with { Hold = "no contact" });
        data.Add(Records.Of("DROPPED"));
        data.Add(Records.Of("GOOD"));

        Array.ForEach(["FAILED", "UNJUDGED", "DROPPED"], serial => data.Scrapping.Enter(serial, "cracked", "eng", "1"));

        Assert.Equal(new Yield(4, 0.5, 0.25, Retested: 0, Errors: 1, 0), data.Results.Yield());
        Assert.Equal(4, data.Results.Counts().Sum(each => each.Count));
        Assert.Empty(data.Overrides.Holds());
    }

    [Fact]
    public void Scrap_counts_against_the_stage_that_held_the_unit()
    {
        Test("A", "safety");
        data.Add(new StagedUnit("B").Test("safety", Outcome.Error) with { Hold = "no contact" });

        data.Scrapping.Enter("B", "no capacitor", "eng", "1");

        Assert.Equal(0.5, data.Results.Yield(new ResultFilter { Stage = "safety" }).FinalYield);
    }

    [Fact]
    public void Unit_is_not_scrapped_under_test_nor_tested_once_it_is_scrap()
    {
        data.Add(Records.Of("A", Outcome.Fail));
        var retest = Records.Of("A", Outcome.Aborted);
        data.Store.Begin(retest);
        Assert.Throws<RefusalException>(() => data.Scrapping.Enter("A", "cracked", "eng", "1"));

        data.Add(retest);
        data.Scrapping.Enter("A", "cracked", "eng", "1");

        Assert.Throws<RefusalException>(() => data.Store.Begin(Records.Of("A")));
        Assert.Throws<RefusalException>(() => data.Scrapping.Enter("A", "again", "eng", "1"));
        Assert.Equal(3, data.Results.LastSequence);
    }

    /// <param name="stages">In the order of their tests. One that fails ends in "!".</param>
    private void Test(string serial, string stages)
    {
        var unit = new StagedUnit(serial);
        foreach (var stage in stages.Split(' '))
        {
            data.Add(unit.Test(stage.TrimEnd('!'), stage.EndsWith('!') ? Outcome.Fail : Outcome.Pass));
        }
    }
}
