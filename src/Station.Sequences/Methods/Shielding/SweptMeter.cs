using Station.Fixtures.Analysers;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Signals;
using Station.Rf.Networks;

namespace Station.Sequences.Methods.Shielding;

/// <summary>Reads probes on the network analyser, over one sweep with an IF bandwidth for each point.</summary>
internal sealed class SweptMeter
{
    /// <summary>Noise exceeds its rms by this much at one point in 550.</summary>
    private const double PeakDb = 8;

    /// <summary>And by this much more at one point in seven million.</summary>
    private const double AmbientDb = 4;

    /// <summary>The noise at a point is judged from this many, which leaves 0.6 dB of scatter.</summary>
    private const int Neighbours = 61;

    /// <summary>In a much narrower bandwidth than a point's own, the ports' crosstalk would pass for noise.</summary>
    private const double NarrowerShare = 0.25;

    private static readonly double[] BandwidthsHertz = [10_000, 3000, 1000, 300, 100, 30, 10];

    private readonly RfLease rf;
    private readonly CancellationToken cancel;
    private readonly Dictionary<double, (int Index, double BandwidthHertz)> points;
    private readonly Sweep sweep;

    /// <param name="wanted">Frequencies with their bandwidths. Where several share one, the narrowest counts.</param>
    public SweptMeter(
        BenchDefinition bench,
        IEnumerable<(double Hertz, double Bandwidth)> wanted,
        RfLease rf,
        CancellationToken cancel)
    {
        (this.rf, this.cancel) = (rf, cancel);
        var narrowest = wanted.Order().DistinctBy(point => point.Hertz).ToList();
        points = narrowest.Index().ToDictionary(each => each.Item.Hertz, each => (each.Index, each.Item.Bandwidth));
        sweep = SweptSetup.SweepOver(bench, narrowest);
    }

    /// <summary>The widest bandwidth with this floor, or else the narrowest.</summary>
    /// <param name="noiseDb">The floor in 1 kHz.</param>
    public static double BandwidthFor(double noiseDb, double floorDb) =>
        BandwidthsHertz.FirstOrDefault(each => noiseDb - InBandwidthDb(each) >= floorDb, BandwidthsHertz[^1]);

    /// <summary>The attenuation that the probe shows at each of its frequencies.</summary>
    public async Task<double[]> ReadAsync(Listening listening)
    {
        var s21 = (await rf.SweepAsync(sweep, cancel))[1, 0];
        return Array.ConvertAll(
            listening.Hertz, hertz => Loss.Db(s21[points[hertz].Index]) - listening.Sensor.TablesDb(hertz));
    }

    /// <summary>
    /// The floor with the source turned away, which is then turned back. One point of noise says little, so the floor
    /// comes from its neighbours. A point that stands out of that is an ambient signal.
    /// </summary>
    public async Task<(double FloorDb, bool IsAmbient)[]> ReadQuietAsync(Listening listening)
    {
        var sensor = listening.Sensor;
        await rf.RouteSweptProbeAsync(feed: null, sensor.ProbeIndex!.Value, cancel);
        var read = await ReadAsync(listening);
        await sensor.RouteAsync(rf, cancel);

        var bandwidths = Array.ConvertAll(listening.Hertz, hertz => points[hertz].BandwidthHertz);
        var scaleDb = listening.Hertz.Zip(bandwidths, (hertz, each) => sensor.TablesDb(hertz) + InBandwidthDb(each))
            .ToArray();
        var powers = read.Zip(scaleDb, (db, scale) => Math.Pow(10, -(db + scale) / 10)).ToArray();
        var peers = bandwidths.Distinct().ToDictionary(
            own => own,
            own => Enumerable.Range(0, read.Length).Where(i => bandwidths[i] >= NarrowerShare * own).ToArray());
        return [.. read.Select((db, i) =>
        {
            var all = peers[bandwidths[i]];
            var count = Math.Min(all.Length, Neighbours);
            var first = Math.Clamp(Array.BinarySearch(all, i) - (count / 2), 0, all.Length - count);
            var near = Array.ConvertAll(all[first..(first + count)], each => powers[each]);
            var floorDb = Loss.DbOfPower(MeanNoise(near)) - PeakDb - scaleDb[i];
            return db < floorDb - AmbientDb ? (db, true) : (floorDb, false);
        })];
    }

    /// <summary>The mean power, without the signals among it. The median of noise is ln 2 of its mean.</summary>
    private static double MeanNoise(double[] powers)
    {
        Array.Sort(powers);
        var greatest = powers[powers.Length / 2] / Math.Log(2) * Math.Pow(10, PeakDb / 10);
        return powers.TakeWhile(power => power <= greatest).Average();
    }

    private static double InBandwidthDb(double hertz) => 10 * Math.Log10(hertz / Tuning.UsualBandwidthHertz);
}
