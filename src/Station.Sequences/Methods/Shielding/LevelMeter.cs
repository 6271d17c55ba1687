using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Signals;
using static System.FormattableString;

namespace Station.Sequences.Methods.Shielding;

/// <summary>Feeds a unit from the generator, and reads and records levels on the spectrum analyser.</summary>
internal sealed class LevelMeter(
    ShieldingSetup setup, Stimulus stimulus, RfLease rf, Dictionary<string, double> readings, CancellationToken cancel)
{
    private const double LeakReferenceDbm = -20;
    private const double ThroughReferenceDbm = 20;

    /// <summary>Room for the scatter of the noise, and for a path that has lost a little.</summary>
    private const double SpareDb = 4;

    /// <summary>A sweep this short costs little, and keeps up with a moving hand.</summary>
    private static readonly TimeSpan Quick = TimeSpan.FromSeconds(0.3);

    private static readonly TimeSpan Slowest = TimeSpan.FromSeconds(6);

    public Tuning Usual(double hertz) => new(hertz, TolerancePpm: setup.TolerancePpm);

    /// <summary>
    /// The widest bandwidth whose floor clears what is needed, and a narrower one where that is wished for and quick.
    /// </summary>
    /// <param name="noiseDb">As in a calibration's points.</param>
    /// <param name="wishedDb">How much more than is needed the floor should clear.</param>
    public Tuning Resolving(double hertz, double noiseDb, double neededDb, double wishedDb, bool isByHand)
    {
        var chosen = Usual(hertz);
        foreach (var narrower in Tuning.BandwidthsHertz.Select(each => chosen with { BandwidthHertz = each }))
        {
            var clearsDb = FloorDb(noiseDb, chosen) - neededDb;
            var longest = clearsDb < SpareDb && !isByHand ? Slowest : Quick;
            if (clearsDb >= wishedDb || (narrower != chosen && narrower.SweepTime > longest))
            {
                break;
            }

            chosen = narrower;
        }

        return chosen;
    }

    /// <summary>The attenuation that a sensor shows with the generator on.</summary>
    public async Task<double> SignalAsync(Sensor sensor, string kind, Tuning tuning, Func<Task>? search = null)
    {
        await FeedAsync(tuning.Hertz);
        return await ReadAsync(sensor, kind, tuning, search);
    }

    /// <summary>The same with the generator off.</summary>
    public async Task<double> NoiseAsync(Sensor sensor, string kind, Tuning tuning, Func<Task>? search = null)
    {
        await rf.GeneratorOffAsync();
        return await ReadAsync(sensor, kind, tuning, search);
    }

    /// <summary>How far a sensor's level lies under the unit's: of one sweep, or the highest in a search.</summary>
    public async Task<double> ReadAsync(Sensor sensor, string kind, Tuning tuning, Func<Task>? search = null) =>
        ShieldingStep.AttenuationDb(
            stimulus.FedDbMicrovolts,
            sensor.Loss.At(tuning.Hertz),
            sensor.GainDb(tuning.Hertz),
            await LevelAsync($"{kind}.{sensor.Name}", tuning, LeakReferenceDbm, search));

    /// <summary>The first frequency that may stand for another and is quiet enough, with its noise.</summary>
    public async Task<(Tuning Tuning, double NoiseDb)?> FindQuietAsync(
        Sensor sensor, IEnumerable<Tuning> candidates, double quietDb)
    {
        foreach (var tuning in candidates.Where(each => sensor.Reaches(each.Hertz)))
        {
            var noiseDb = await NoiseAsync(sensor, "floor", tuning);
            if (noiseDb >= quietDb)
            {
                return (tuning, noiseDb);
            }
        }

        return null;
    }

    public async Task<double> ThroughLossAsync(double hertz)
    {
        await FeedAsync(hertz);
        return stimulus.FedDbMicrovolts - await LevelAsync("through", Usual(hertz), ThroughReferenceDbm, search: null);
    }

    /// <summary>The floor that a calibration's noise gives at this bandwidth and the plan's level.</summary>
    public double FloorDb(double noiseDb, Tuning tuning) =>
        noiseDb + stimulus.FedDbm - (10 * Math.Log10(tuning.BandwidthHertz / Tuning.UsualBandwidthHertz));

    private Task FeedAsync(double hertz) => rf.GeneratorOnAsync(hertz, stimulus.GeneratorDbm(setup, hertz), cancel);

    /// <summary>The level in dBµV where the 75-ohm system ends, before the pad and cable to the analyser.</summary>
    private async Task<double> LevelAsync(string name, Tuning tuning, double referenceDbm, Func<Task>? search)
    {
        var dbm = await rf.PeakAsync(tuning, referenceDbm, search, cancel);
        var level = dbm + setup.ReceiveLosses.Sum(loss => loss.At(tuning.Hertz)) + Stimulus.DbMicrovoltsAt0Dbm;
        readings[Invariant($"{name}.{tuning.Hertz / 1e6}MHz.dBuV")] = Math.Round(level, 2);
        return level;
    }
}
