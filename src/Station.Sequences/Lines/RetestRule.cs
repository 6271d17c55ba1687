using Station.Sequences.Records;

namespace Station.Sequences.Lines;

/// <summary>What a serial's past means for its next test.</summary>
internal sealed class RetestRule(string serial, IStationStore store, int maxAttempts)
{
    private readonly IReadOnlyList<UnitRecord> history = store.History(serial);

    public int NextAttempt => history.Count + 1;

    /// <summary>For a unit whose last verdict is a pass: it may have come round by mistake.</summary>
    public string? Warning => Verdicts.LastOrDefault() is { Outcome: Outcome.Pass } pass
        ? $"{serial} has already passed, on {pass.EndedAt:u}"
        : null;

    /// <summary>Only a pass or a fail says something about the unit, so only those use up attempts.</summary>
    private List<UnitRecord> Verdicts => [.. history.Where(record => record.Outcome is Outcome.Pass or Outcome.Fail)];

    /// <returns>Why the serial may not be tested again, or null.</returns>
    public string? Refusal()
    {
        if (store.HoldOn(serial) is { } hold)
        {
            return $"{serial} is held until an engineer releases it. {hold}";
        }

        // A release is good for one more verdict.
        var verdicts = Verdicts;
        return verdicts.Count >= maxAttempts && store.ReleasedAfter(serial) < verdicts[^1].Attempt
            ? $"{serial} has used its {maxAttempts} attempts. An engineer may release it for another."
            : null;
    }
}
