using Station.Sequences.Records;

namespace Station.Testing;

/// <summary>Makes up the records of a unit that goes through an outlet's stages, a minute apart.</summary>
internal sealed class StagedUnit(string serial)
{
    public static readonly StageResult[] Route = [new("safety") { Withstand = true }, new("rf"), new("shielding")];

    private readonly List<UnitRecord> records = [];

    public IReadOnlyList<UnitRecord> History => records;

    /// <param name="tests">
    /// With spaces between. Each is a stage or "whole", then its outcome unless it passed, and then its last step, as
    /// in "whole safety:Aborted:appearance".
    /// </param>
    public static StagedUnit After(string tests, string serial = "TV-1")
    {
        var unit = new StagedUnit(serial);
        foreach (var words in tests.Split(' ').Select(test => test.Split(':')))
        {
            var outcome = Enum.Parse<Outcome>(words.ElementAtOrDefault(1) ?? "Pass");
            unit.Test(words[0] == "whole" ? null : words[0], outcome, words.ElementAtOrDefault(2));
        }

        return unit;
    }

    /// <summary>A test on a station that knows all the unit's earlier records.</summary>
    /// <param name="stage">Null tests the whole plan.</param>
    /// <param name="step">The one step that it got to. By default the withstand step, where the stage has it.</param>
    public UnitRecord Test(string? stage, Outcome outcome = Outcome.Pass, string? step = null)
    {
        var name = step ?? (stage is null or "safety" ? "withstand" : stage);
        var record = Records.Reading(serial, outcome == Outcome.Fail ? 9 : 1, min: null, max: 5) with
        {
            Outcome = outcome,
            Station = stage ?? "whole",
            Stage = stage,
            Stages = stage is null ? null : new StageLedger(records).Of(Route),
            EndedAt = Records.Morning.AddMinutes(records.Count),
            Steps = [Records.Step(name, outcome)],
        };
        records.Add(record.Settled());
        return records[^1];
    }
}
