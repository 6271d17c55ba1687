using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// Proves that no socket hangs on the tester's bus unasked. Behind a welded relay, one unit's current would prove
/// another's contact, and its leakage would fail another. A bench with one socket has no such neighbour.
/// </summary>
internal sealed class BusWatch(BenchDefinition bench)
{
    /// <summary>Whether no relay has been closed since the bus was last found clear.</summary>
    public bool IsKnownClear { get; set; }

    public async Task ProveAsync(HighVoltageLease lease, WithstandRequest reference, CancellationToken cancel)
    {
        if (IsKnownClear || bench.Sockets.Count() == 1)
        {
            return;
        }

        var run = await lease.CheckAsync(null, reference.Step.Profile, cancel);
        var extra = run.Amperes - reference.StrayAmperes([], run.Volts);
        var extraAtFullVoltage = extra * reference.Step.Profile.Volts / run.Volts;
        if (run.Tripped || extraAtFullVoltage > reference.Step.ContactAmperes / 2)
        {
            throw new StationFaultException(WithstandReasons.RelayWelded(extra * 1e3));
        }

        IsKnownClear = true;
    }
}
