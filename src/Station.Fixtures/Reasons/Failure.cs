using Station.Rf.Files;

namespace Station.Fixtures.Reasons;

public enum FailureKind
{
    /// <summary>The user's mistake: something that was typed, scanned or configured is wrong.</summary>
    BadInput,

    /// <summary>The request is a good one, but the station will not do it now.</summary>
    Refused,

    /// <summary>An instrument, the fixture or the disk has failed.</summary>
    StationFault,

    /// <summary>Nobody foresaw it, so it is a fault in this program, and is logged whole.</summary>
    Software,
}

/// <summary>What an exception means. Only this decides it, for runs, commands, pages and the API.</summary>
public sealed record Failure(FailureKind Kind, Reason Reason)
{
    public static Failure Of(Exception e) => e switch
    {
        StationException known => new(known.Kind, known.Reason),
        InputException => new(FailureKind.BadInput, e.Data[typeof(Reason)] as Reason ?? Uncoded.BadInput(e.Message)),
        IOException or UnauthorizedAccessException => new(FailureKind.StationFault, Uncoded.FileFault(e.Message)),
        _ => new(FailureKind.Software, Uncoded.SoftwareFault(e.GetType().Name, e.Message)),
    };
}

/// <summary>A failure that the station foresees, and so has a reason for.</summary>
public abstract class StationException(FailureKind kind, Reason reason, Exception? inner)
    : Exception(reason.Text, inner)
{
    public FailureKind Kind => kind;

    public Reason Reason => reason;
}
