using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Withstand;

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

        // Low voltage magnifies the meter's offset, so what looks like a unit there is confirmed at full voltage.
        var (profile, half) = (reference.Step.Profile, reference.Step.ContactAmperes / 2);
        var check = HighVoltageLease.CheckOf(profile);
        var run = await lease.SampleAsync([], check, cancel);
        if (!run.Tripped && Extra(run) * profile.Volts / run.Volts > half)
        {
            run = await lease.SampleAsync([], check with { Volts = profile.Volts }, cancel);
        }

        // The calibration had an offset of its own.
        var offsets = 2 * (Prediction.GreatestOffsetAmperes + profile.MeterStepAmperes);
        if (run.Tripped || Extra(run) > Math.Max(half, offsets))
        {
            throw new StationFaultException(WithstandReasons.RelayWelded(Extra(run) * 1e3));
        }

        IsKnownClear = true;

        double Extra(WithstandRun bare) => bare.Amperes - reference.StrayAmperes([], bare.Volts);
    }
}
