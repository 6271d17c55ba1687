using Station.Fixtures.Reasons;

namespace Station.Sequences.Lines;

public enum BlockerKind
{
    Instrument,
    Safety,
    Storage,
    Calibration,
    Verification,
    Sockets,

    /// <summary>A background loop that production depends on has no heartbeat.</summary>
    Supervision,
}

/// <summary>Something that stops production, and what to do about it.</summary>
public sealed record Blocker(BlockerKind Kind, string Message)
{
    internal Blocker(BlockerKind kind, Reason detail)
        : this(kind, detail.Text) => Detail = detail;

    public string? Code => Detail?.Code;

    public Reason? Detail { get; init; }
}
