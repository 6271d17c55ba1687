using Station.Fixtures.Reasons;

namespace Station.Sequences.Lines;

/// <summary>The request is a good one, but the station will not do it now.</summary>
public sealed class RefusalException(Reason reason) : StationException(FailureKind.Refused, reason, inner: null)
{
    public RefusalException(string message)
        : this(Uncoded.Refusal(message))
    {
    }
}
