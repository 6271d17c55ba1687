using Station.Fixtures;
using Station.Fixtures.Leases;
using Station.Sequences.Steps;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>
/// Reads a unit's leaks with one probe over a sweep, with the same proofs as <see cref="SpotSearch"/>: the pilot loop
/// before and after, and the floor with the unit connected.
/// </summary>
internal sealed class SweptSearch(Listening listening, StepContext context, RfLease rf, CancellationToken cancel)
{
    /// <summary>Room for the scatter of the noise, and for a path that has lost a little.</summary>
    private const double SpareDb = 6;

    /// <summary>
    /// Noise makes the worst of many points look worse than it is. So those with less margin than this are read again,
    /// passing or failing, with less noise.
    /// </summary>
    private const double NearDb = 4;

    private const double CloserDb = 12;
    private const int MostCloserPoints = 24;

    /// <summary>An ambient signal further under the limit than this is left to the uncertainty.</summary>
    private const double HarmlessAmbientDb = 15;

    /// <summary>The worst of some tens of like points lies up to three standard deviations out.</summary>
    private const double NoiseShare = 0.84;

    private readonly Sensor sensor = listening.Sensor;
    private readonly Stimulus stimulus = listening.Stimulus;
    private readonly Baseline[] baselines =
        Array.ConvertAll(listening.Hertz, new Baselines(listening.Sensor, context.Calibration).At);

    /// <summary>Its frequencies, each with the bandwidth that it needs.</summary>
    public IEnumerable<(double Hertz, double Bandwidth)> Points => PointsWith(closer: []);

    public async Task<List<Leak>> RunAsync(SweptMeter meter)
    {
        var leaks = await ReadAsync(meter);
        var near = NearLimit(leaks);
        if (near.Count > 0)
        {
            var again = await ReadAsync(new SweptMeter(context.Bench, PointsWith(near), rf, cancel));
            leaks = [.. leaks.Select((first, i) => Merge(first, again[i], near.Contains(i)))];
        }

        var worst = leaks.MinBy(leak => leak.AttenuationDb)!;
        context.Readings[$"worst.{sensor.Name}.dB"] = Math.Round(worst.AttenuationDb, 2);
        context.Readings[$"worst.{sensor.Name}.MHz"] = worst.Hertz / 1e6;
        context.Readings[$"floor.{sensor.Name}.dB"] = Math.Round(leaks.Min(leak => leak.FloorDb), 2);
        context.Readings[$"pilotDrift.{sensor.Name}.dB"] = Math.Round(leaks.Average(leak => leak.CorrectionDb), 2);
        return [.. leaks.Select((leak, i) => leak.IsCovered ? StepAside(leaks, i) : Resonance.Deepened(leaks, i))];
    }

    private IEnumerable<(double, double)> PointsWith(HashSet<int> closer) => listening.Hertz.Select((hertz, i) =>
    {
        var floorDb = baselines[i].WantedDb(LimitDb(i)) + SpareDb + (closer.Contains(i) ? CloserDb : 0);
        return (hertz, SweptMeter.BandwidthFor(baselines[i].NoiseDb, floorDb));
    });

    private HashSet<int> NearLimit(List<Leak> leaks) =>
    [
        .. Enumerable.Range(0, leaks.Count)
            .Where(i => leaks[i].Doubt is null && Fails(Resonance.Deepened(leaks, i).Less(NearDb)))
            .OrderBy(i => stimulus.Limits.Where(band => band.Holds(leaks[i].Hertz)).Min(leaks[i].MarginIn))
            .Take(MostCloserPoints),
    ];

    /// <summary>A failure stands only if the second reading, and the quiet sweep before it, bear it out.</summary>
    private Leak Merge(Leak first, Leak again, bool isCloser)
    {
        if (!Fails(first))
        {
            return isCloser ? again : first;
        }

        if (again.Doubt is not null)
        {
            return again;
        }

        var checkedFirst = first.BorneOutBy(again.AttenuationDb, sensor.Name);
        return isCloser && checkedFirst.Doubt is null ? again : checkedFirst;
    }

    private async Task<List<Leak>> ReadAsync(SweptMeter meter)
    {
        await rf.ConnectAsync(false, cancel);
        await sensor.RouteAsync(rf, cancel);
        var before = await meter.ReadAsync(listening);
        await rf.ConnectAsync(true, cancel);
        var floors = await meter.ReadQuietAsync(listening);
        var read = await meter.ReadAsync(listening);
        await rf.ConnectAsync(false, cancel);
        var after = await meter.ReadAsync(listening);

        var leaks = new List<Leak>();
        foreach (var (i, hertz) in listening.Hertz.Index())
        {
            var driftDb = await DriftAsync(i, floors[i].FloorDb, before[i], after[i]);
            var leak = new Leak(hertz, read[i], floors[i].FloorDb, sensor.UncertaintyDb) { NoiseShare = NoiseShare };
            leaks.Add(Weigh(i, baselines[i].Correct(leak, driftDb), floors[i].IsAmbient));
        }

        return leaks;
    }

    private double LimitDb(int i) => Math.Round(stimulus.LeastDb(listening.Hertz[i]), 9);

    private double NeededDb(int i) => baselines[i].NeededDb(LimitDb(i));

    private bool Fails(Leak leak) => leak.Doubt is null && leak.Fails(stimulus.Limits);

    /// <summary>The unit was read between the two pilots, so the weaker counts.</summary>
    private async Task<double> DriftAsync(int i, double floorDb, double beforeDb, double afterDb)
    {
        var expectedDb = baselines[i].PilotDb;
        if (floorDb < expectedDb + Baseline.PilotMarginDb)
        {
            return 0;
        }

        var pilotDb = Math.Abs(beforeDb - expectedDb) > Math.Abs(afterDb - expectedDb) ? beforeDb : afterDb;
        if (Math.Abs(pilotDb - expectedDb) > Baseline.ToleranceDb)
        {
            await ThroughProof.BySweepAsync(stimulus, context, rf, cancel);
            throw new StationFaultException(
                sensor.Dead(sensor.Name, Megahertz(listening.Hertz[i]), pilotDb, expectedDb));
        }

        return Math.Max(beforeDb, afterDb) - expectedDb;
    }

    private Leak Weigh(int i, Leak leak, bool isAmbient)
    {
        var isDisturbed = leak.NoiseDb < NeededDb(i)
            || (isAmbient && leak.NoiseDb < LimitDb(i) + HarmlessAmbientDb && Fails(leak));
        if (!isDisturbed || leak.FailsSurely(LimitDb(i)))
        {
            return leak.Weighed(LimitDb(i), sensor.Name);
        }

        var frequency = Megahertz(leak.Hertz);
        return isAmbient
            ? leak with { Doubt = ShieldingReasons.Ambient(frequency, sensor.Name, leak.NoiseDb), IsCovered = true }
            : throw new StationFaultException(
                ShieldingReasons.FloorTooHigh(frequency, sensor.Name, leak.NoiseDb, NeededDb(i)));
    }

    /// <summary>The worst valid point within the plan's allowance stands for one under an ambient signal.</summary>
    private Leak StepAside(List<Leak> leaks, int i)
    {
        var (covered, farthest) = (leaks[i], stimulus.FarthestAside(leaks[i].Hertz));
        var beside = leaks
            .Where(each => each.Doubt is null && Math.Abs(each.Hertz - covered.Hertz) <= farthest)
            .MinBy(each => each.AttenuationDb);
        return beside is null ? covered : beside with { Hertz = covered.Hertz };
    }
}
