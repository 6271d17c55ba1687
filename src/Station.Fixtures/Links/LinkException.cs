using Station.Fixtures.Reasons;

namespace Station.Fixtures.Links;

/// <summary>The conversation with an instrument broke down. A fresh connection may mend it.</summary>
internal sealed class LinkException(Reason reason, Exception? inner = null) : StationFaultException(reason, inner)
{
    /// <summary>Whether the instrument was silent, where it might also have closed the link or sent nonsense.</summary>
    public bool IsTimeout { get; init; }
}
