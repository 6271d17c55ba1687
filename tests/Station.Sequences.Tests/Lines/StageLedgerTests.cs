using Station.Sequences.Records;

namespace Station.Sequences.Tests.Lines;

public sealed class StageLedgerTests
{
    [Theory]
    [InlineData("safety", UnitVerdict.Incomplete, "rf")]
    [InlineData("safety rf", UnitVerdict.Incomplete, "shielding")]
    [InlineData("safety rf shielding", UnitVerdict.Pass, null)]
    [InlineData("safety rf,shielding", UnitVerdict.Pass, null)]
    [InlineData("safety:Error", UnitVerdict.Incomplete, "safety")]
    [InlineData("safety rf:Fail", UnitVerdict.Fail, "rf")]
    [InlineData("safety rf:Fail safety", UnitVerdict.Fail, "rf")]
    [InlineData("safety rf:Fail rf shielding", UnitVerdict.Pass, null)]
    [InlineData("safety rf shielding rf", UnitVerdict.Pass, null)]
    [InlineData("safety rf shielding rf:Error", UnitVerdict.Pass, null)]
    [InlineData("safety rf shielding safety", UnitVerdict.Incomplete, "rf")]
    [InlineData("safety rf shielding safety rf", UnitVerdict.Incomplete, "shielding")]
    [InlineData("safety rf shielding safety:Aborted", UnitVerdict.Incomplete, "safety")]
    [InlineData("safety rf shielding safety:Aborted:appearance", UnitVerdict.Pass, null)]
    [InlineData("safety rf whole:Error", UnitVerdict.Incomplete, "safety")]
    [InlineData("safety whole", UnitVerdict.Pass, null)]
    [InlineData("whole rf", UnitVerdict.Pass, null)]
    [InlineData("whole safety", UnitVerdict.Incomplete, "rf")]
    [InlineData("whole safety:Aborted", UnitVerdict.Incomplete, "safety")]
    [InlineData("whole whole:Aborted", UnitVerdict.Pass, null)]
    public void Unit_passes_when_every_stage_has_since_its_last_withstand_test(
        string tests, UnitVerdict verdict, string? next)
    {
        var unit = StagedUnit.After(tests);

        var standing = UnitStanding.Of(unit.History);

        Assert.Equal((verdict, next), (standing.Verdict, standing.NextStage));
        Assert.Equal(verdict, unit.History[^1].UnitVerdict ?? verdict);
    }

    [Theory]
    [InlineData(-60)]
    [InlineData(60)]
    public void Clock_of_the_safety_station_decides_nothing(int minutesAhead)
    {
        var unit = new StagedUnit("TV-1");
        UnitRecord Skewed(UnitRecord record) => record with { EndedAt = record.EndedAt.AddMinutes(minutesAhead) };
        var (first, rf, again) = (Skewed(unit.Test("safety")), unit.Test("rf"), Skewed(unit.Test("safety")));

        Assert.Equal("shielding", UnitStanding.Of(UnitStanding.Merge([first], [rf])).NextStage);
        Assert.Equal("rf", UnitStanding.Of(UnitStanding.Merge([first, again], [rf])).NextStage);
    }

    /// <summary>The MES may not have heard yet, as when the record is still in an outbox.</summary>
    [Fact]
    public void Route_check_vouches_for_nothing_that_the_records_contradict()
    {
        var unit = new StagedUnit("TV-1");
        IEnumerable<Outcome?> Outcomes() =>
            new StageLedger(unit.History) { Vouched = ["safety"] }.Of(StagedUnit.Route).Select(stage => stage.Outcome);

        Assert.Equal([Outcome.Pass, null, null], Outcomes());
        unit.Test("safety", Outcome.Fail);
        Assert.Equal([Outcome.Fail, null, null], Outcomes());
        unit.Test("safety");
        unit.Test("rf");
        unit.Test("safety");
        Assert.Equal([Outcome.Pass, null, null], Outcomes());
    }

    [Fact]
    public void What_a_record_says_of_earlier_stages_describes_a_unit_and_never_admits_it()
    {
        var unit = new StagedUnit("TV-1");
        unit.Test("safety");
        UnitRecord[] onOneStation = [unit.Test("rf"), unit.Test("shielding")];

        Assert.Equal(UnitVerdict.Pass, UnitStanding.Of(onOneStation).Verdict);
        Assert.All(new StageLedger(onOneStation).Of(StagedUnit.Route), stage => Assert.Null(stage.Outcome));

        unit.Test("safety");
        Assert.Equal("shielding", UnitStanding.Of([.. onOneStation, unit.Test("rf")]).NextStage);
    }
}
