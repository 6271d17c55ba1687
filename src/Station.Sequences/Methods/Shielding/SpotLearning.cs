using Station.Fixtures;
using Station.Fixtures.Signals;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>Calibrates a sensor at spot frequencies, with the generator and the spectrum analyser.</summary>
/// <param name="ask">Has the operator move a hand probe round the reference.</param>
internal sealed class SpotLearning(Listening listening, LevelMeter meter, Func<double, Task> ask) : ILearning
{
    /// <summary>The fixture's leak is sought this much deeper than a unit's, where that is quick.</summary>
    private const double WishedDb = 24;

    /// <summary>A floor that differs this much from another has an ambient signal in it.</summary>
    private const double AmbientDb = 10;

    private readonly Sensor sensor = listening.Sensor;
    private readonly Stimulus stimulus = listening.Stimulus;

    /// <summary>For each point, the plan's frequency, how it is read, and its floor with the socket cut off.</summary>
    private readonly List<(double Hertz, Tuning Tuning, double FloorDb)> spots = [];

    public async Task<List<SensorPoint>> LearnPilotsAsync()
    {
        var points = new List<SensorPoint>();
        foreach (var hertz in listening.Hertz)
        {
            points.Add(await LearnPilotAsync(hertz));
        }

        return points;
    }

    public async Task<List<SensorPoint>> LearnFixtureAsync(List<SensorPoint> points)
    {
        var known = new List<SensorPoint>();
        foreach (var (point, (hertz, tuning, floorDb)) in points.Zip(spots))
        {
            var candidates = Asides(hertz, tuning).Prepend(tuning);
            var quiet = await meter.FindQuietAsync(sensor, candidates, floorDb - AmbientDb);
            known.Add(point with { FixtureDb = quiet is var (at, noiseDb) ? await ReadLeakAsync(at, noiseDb) : null });
        }

        return known;
    }

    private async Task<SensorPoint> LearnPilotAsync(double hertz)
    {
        var neededDb = stimulus.LeastDb(hertz) + Leak.FloorMarginDb;
        var usual = meter.Usual(hertz);
        var usualDb = await meter.NoiseAsync(sensor, "floor", usual);
        if (usualDb < neededDb + AmbientDb)
        {
            (usual, usualDb) =
                await meter.FindQuietAsync(sensor, Asides(hertz, usual), usualDb + AmbientDb) ?? (usual, usualDb);
        }

        var noiseDb = usualDb - stimulus.FedDbm;
        var (tuning, floorDb, pilotDb) = (usual, usualDb, await meter.SignalAsync(sensor, "pilot", usual));
        neededDb = Math.Max(neededDb, pilotDb + Baseline.PilotMarginDb);
        if (meter.Resolving(usual.Hertz, noiseDb, neededDb, WishedDb, sensor.IsMoved) is var narrow && narrow != usual)
        {
            pilotDb = await meter.SignalAsync(sensor, "pilot", narrow);
            (tuning, floorDb) = (narrow, await meter.NoiseAsync(sensor, "floor", narrow));
        }

        spots.Add((hertz, tuning, floorDb));
        return pilotDb + Baseline.PilotMarginDb <= floorDb
            ? new SensorPoint(tuning.Hertz, sensor.TablesDb(tuning.Hertz), pilotDb, noiseDb, FixtureDb: null)
            : throw new StationFaultException(ShieldingReasons.PilotUnheard(sensor.Name, Megahertz(hertz)));
    }

    private IEnumerable<Tuning> Asides(double hertz, Tuning tuning) =>
        stimulus.Asides(hertz).Select(aside => tuning with { Hertz = aside });

    /// <summary>A peak of noise must not pass for a leak, so one that is barely seen must be seen twice.</summary>
    private async Task<double> ReadLeakAsync(Tuning tuning, double noiseDb)
    {
        Func<Task>? search = sensor.IsMoved ? () => ask(tuning.Hertz) : null;
        var readDb = await meter.SignalAsync(sensor, "reference", tuning, search);
        if (readDb < noiseDb - Leak.SteadyDb && readDb > noiseDb - AmbientDb)
        {
            readDb = Math.Max(readDb, await meter.SignalAsync(sensor, "reference", tuning, search));
            noiseDb = Math.Min(noiseDb, await meter.NoiseAsync(sensor, "floor", tuning, search));
        }

        return readDb < noiseDb - Leak.SteadyDb
            ? Loss.DbOfPower(Math.Pow(10, -readDb / 10) - Math.Pow(10, -noiseDb / 10))
            : SensorPoint.Tight;
    }
}
