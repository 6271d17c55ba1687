using Station.Fixtures.Reasons;
using Station.Sequences.Records;

namespace Station.Sequences.Lines;

/// <summary>What a serial's past means for its next test.</summary>
internal sealed class RetestRule(string serial, IStationStore store, int maxAttempts)
{
    private readonly IReadOnlyList<UnitRecord> history = store.History(serial);

    public int NextAttempt => history.Count + 1;

    /// <summary>For a unit whose last verdict is a pass: it may have come round by mistake.</summary>
    public Reason? Warning => Verdicts.LastOrDefault() is { Outcome: Outcome.Pass } pass
        ? LineReasons.AlreadyPassed(serial, pass.EndedAt)
        : null;

    /// <summary>Only a pass or a fail says something about the unit, so only those use up attempts.</summary>
    private List<UnitRecord> Verdicts => [.. history.Where(record => record.Outcome is Outcome.Pass or Outcome.Fail)];

    /// <returns>Why the serial may not be tested again, or null.</returns>
    public Reason? Refusal()
    {
        if (store.HoldOn(serial) is { } hold)
        {
            var detail = history.LastOrDefault(record => record.Hold == hold)?.HoldDetail;
            return LineReasons.Held(serial, detail ?? Uncoded.Words(hold));
        }

        // A release is good for one more verdict.
        var verdicts = Verdicts;
        return verdicts.Count >= maxAttempts && store.ReleasedAfter(serial) < verdicts[^1].Attempt
            ? LineReasons.AttemptsUsed(serial, maxAttempts)
            : null;
    }
}
