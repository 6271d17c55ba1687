using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Tables;
using static System.FormattableString;

namespace Station.Sequences.Methods.Live;

/// <summary>
/// Shows that a transducer, its cables and the analyser hear as well as their tables say. The generator sends a pilot
/// into the transducer, a little above whatever is there, and it is read with the settings of the test.
/// </summary>
internal sealed class ChainProof(
    Transducer transducer, Listener listener, RfLease rf, Dictionary<string, double> readings, CancellationToken cancel)
{
    /// <summary>The background then adds half a decibel at most.</summary>
    public const double OverBackgroundDb = 25;

    private const double ToleranceDb = 3;
    private const double WeakestDbm = -100;

    /// <summary>Where the pilot is tried, in bandwidths from its frequency, until a place is quiet.</summary>
    private static readonly int[] StepsAside = [0, 4, 9, 17, 31];

    /// <returns>How many dB the pilot read too high. Zero for a transducer that has none.</returns>
    public async Task<double> ProveAsync(double nearHertz, Detector detector)
    {
        if (transducer.Pilot is not { } pilot)
        {
            return 0;
        }

        await listener.ConnectAsync(transducer, pilot);
        var inward = Math.Sign(transducer.Band.FromHertz + transducer.Band.ToHertz - (2 * nearHertz) + 0.5);
        var places = StepsAside.Select(steps => nearHertz + (inward * steps * listener.Grant.BandwidthHertz));
        foreach (var hertz in places.Where(transducer.Covers))
        {
            var lossDb = pilot.LossDb(hertz) + transducer.LossDb(hertz);
            var background = (await listener.SpotAsync(hertz, detector)).Dbm;
            var wanted = Math.Max(background + OverBackgroundDb, WeakestDbm - lossDb);
            if (wanted <= listener.ReferenceDbm && wanted + lossDb <= Drive.StrongestDbm)
            {
                await rf.GeneratorOnAsync(hertz, wanted + lossDb, cancel);
                var errorDb = (await listener.SpotAsync(hertz, detector)).Dbm - wanted;
                await rf.GeneratorOffAsync();
                readings[Invariant($"pilot.{transducer.Name}.{hertz / 1e6:0.###}MHz.dB")] = Math.Round(errorDb, 2);
                return Math.Abs(errorDb) <= ToleranceDb
                    ? errorDb
                    : throw new StationFaultException(LiveReasons.ChainDead(transducer.Name, hertz, errorDb));
            }
        }

        throw new StationFaultException(LiveReasons.PilotCovered(transducer.Name, nearHertz));
    }
}
