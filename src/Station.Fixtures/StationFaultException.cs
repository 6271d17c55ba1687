using Station.Fixtures.Reasons;

namespace Station.Fixtures;

/// <summary>The station could not measure. This is never charged to the unit; the reason names the cause.</summary>
public class StationFaultException(Reason reason, Exception? inner = null)
    : StationException(FailureKind.StationFault, reason, inner)
{
    public StationFaultException(string message, Exception? inner = null)
        : this(Uncoded.Fault(message), inner)
    {
    }
}
