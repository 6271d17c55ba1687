using Station.Fixtures.Reasons;
using Station.Sequences.Lines;
using Station.Sequences.Runs;

namespace Station.Host.Dashboards;

internal enum Andon
{
    Running,
    Waiting,
    Stopped,
}

/// <summary>Whether the line is producing, and if not, why.</summary>
/// <param name="Headline">In English.</param>
internal sealed record LineState(Andon Light, string Headline, IReadOnlyList<Reason> Reasons)
{
    /// <summary>The pause that units an hour leaves out too.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromMinutes(10);

    /// <param name="refusal">Why scan after scan is refused, if they are.</param>
    /// <param name="pause">The time since a test last ended. Null where none has lately.</param>
    public static LineState Of(LineView line, Reason? refusal, TimeSpan? pause)
    {
        // A calibration or a verification is the cure for its blocker, so it is named in the blocker's place.
        if (line.Procedure is { } procedure)
        {
            return new(Andon.Waiting, $"A {procedure.Name} is in progress", Some([procedure.Prompt?.Detail]));
        }

        if (line.Blockers.Count > 0)
        {
            return new(Andon.Stopped, "Line stopped", Some(line.Blockers.Select(each => each.Detail)));
        }

        if (refusal is not null && line.Runs.Count == 0)
        {
            return new(Andon.Stopped, "Scans are refused", [refusal]);
        }

        var socketsOut = Some(line.Sockets.Select(socket => socket.StoppedDetail));
        if (pause < LongestPause || line.Runs.Any(IsAtWork))
        {
            return new(Andon.Running, "Running", socketsOut);
        }

        if (line.Runs.Count > 0)
        {
            return new(Andon.Waiting, "Waiting for the operator", Some(line.Runs.Select(run => run.Prompt?.Detail)));
        }

        var headline = pause is { } time ? $"No unit for {(int)time.TotalMinutes} min" : "Waiting for the first unit";
        return new(Andon.Waiting, headline, socketsOut);
    }

    private static bool IsAtWork(RunView run) => run.State is not (UnitState.Admitted or UnitState.WaitingForOperator);

    private static List<Reason> Some(IEnumerable<Reason?> reasons) =>
        [.. reasons.OfType<Reason>().DistinctBy(reason => reason.Text)];
}
