using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Signals;
using Station.Sequences.Calibrations;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>Calibrates a probe over a sweep of the network analyser.</summary>
internal sealed class SweptLearning(Listening listening, BenchDefinition bench, RfLease rf, CancellationToken cancel)
    : ILearning
{
    /// <summary>The fixture's leak is sought down to this far under the limit.</summary>
    private const double DepthDb = 20;

    /// <summary>The pilot is learned this far above the noise peaks, which leaves 0.15 dB of scatter.</summary>
    private const double CleanPilotDb = 24;

    private readonly Sensor sensor = listening.Sensor;

    public async Task<List<SensorPoint>> LearnPilotsAsync()
    {
        var meter = MeterFor(listening.Hertz.Select(hertz => (hertz, Tuning.UsualBandwidthHertz)));
        var usual = await meter.ReadQuietAsync(listening);
        var (floors, pilots) = (usual, await meter.ReadAsync(listening));
        var bandwidths = usual.Zip(pilots, (quiet, pilotDb) => quiet.IsAmbient
            ? Tuning.UsualBandwidthHertz
            : Math.Min(Tuning.UsualBandwidthHertz, SweptMeter.BandwidthFor(quiet.FloorDb, pilotDb + CleanPilotDb)))
            .ToList();
        if (bandwidths.Min() < Tuning.UsualBandwidthHertz)
        {
            meter = MeterFor(listening.Hertz.Zip(bandwidths));
            (floors, pilots) = (await meter.ReadQuietAsync(listening), await meter.ReadAsync(listening));
        }

        var points = new List<SensorPoint>();
        foreach (var (i, hertz) in listening.Hertz.Index())
        {
            // A point under an ambient signal is left to its neighbours.
            if (pilots[i] + Baseline.PilotMarginDb <= floors[i].FloorDb)
            {
                points.Add(new SensorPoint(hertz, sensor.TablesDb(hertz), pilots[i], usual[i].FloorDb, null));
            }
            else if (!floors[i].IsAmbient)
            {
                throw new StationFaultException(ShieldingReasons.PilotUnheard(sensor.Name, Megahertz(hertz)));
            }
        }

        return points;
    }

    public async Task<List<SensorPoint>> LearnFixtureAsync(List<SensorPoint> points)
    {
        var learned = listening with { Hertz = [.. points.Select(point => point.Hertz)] };
        var deepDb = Array.ConvertAll(learned.Hertz, hertz => listening.Stimulus.LeastDb(hertz) + DepthDb);
        var meter = MeterFor(
            points.Zip(deepDb, (point, db) => (point.Hertz, SweptMeter.BandwidthFor(point.NoiseDb, db))));
        var floors = await meter.ReadQuietAsync(learned);
        var read = await meter.ReadAsync(learned);

        // Under an ambient signal that could pass for a leak, the nearest quiet point speaks for it.
        var quiet = Enumerable.Range(0, points.Count)
            .Where(i => !floors[i].IsAmbient || floors[i].FloorDb > deepDb[i])
            .ToList();
        return [.. points.Select((point, i) =>
        {
            var nearest = quiet.MinBy(each => Math.Abs(each - i));
            var isHeard = read[nearest] < floors[nearest].FloorDb;
            return point with { FixtureDb = isHeard ? read[nearest] : SensorPoint.Tight };
        })];
    }

    private SweptMeter MeterFor(IEnumerable<(double, double)> points) => new(bench, points, rf, cancel);
}
