using Station.Fixtures;
using Station.Fixtures.Leases;
using Station.Fixtures.Signals;
using Station.Sequences.Steps;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>
/// Reads a unit's leaks with one sensor, at spot frequencies. A dead sensor, generator or analyser reads as a perfect
/// shield, so the sensor must also hear the socket's pilot loop, before and after. Its drift is taken out.
/// </summary>
internal sealed class SpotSearch(Listening listening, StepContext context, RfLease rf, CancellationToken cancel)
{
    /// <summary>With the floor this much lower than it must be, noise moves a reading at the limit by 0.8 dB.</summary>
    private const double WishedDb = 10;

    /// <summary>A floor that rises this much when the unit is connected is an ambient signal.</summary>
    private const double AmbientDb = 6;

    private readonly Sensor sensor = listening.Sensor;
    private readonly Stimulus stimulus = listening.Stimulus;
    private readonly Baselines baselines = new(listening.Sensor, context.Calibration);
    private readonly LevelMeter meter = new(context.Bench.Shielding!, listening.Stimulus, rf, context.Readings, cancel);

    /// <summary>Has the operator search at a frequency. Null for a fixed probe.</summary>
    public Func<double, Task>? Ask { get; init; }

    /// <summary>Begins the names of the unit's readings.</summary>
    public string Kind { get; init; } = "leak";

    /// <summary>The set-up's own leak at each frequency, where it has just been measured.</summary>
    public IReadOnlyDictionary<double, double>? OwnLeaksDb { get; init; }

    /// <summary>How much a later substitution may still change a reading. It takes out some of the drift too.</summary>
    public double SubstitutionDb { get; init; }

    public async Task<List<Leak>> RunAsync()
    {
        var spots = listening.Hertz.Select(hertz => SpotAt(hertz, hertz)).ToList();
        await rf.ConnectAsync(false, cancel);
        await sensor.RouteAsync(rf, cancel);

        // All of them where a person would otherwise search in vain.
        var before = await DriftsAsync(Ask is null ? spots[..1] : spots);
        await rf.ConnectAsync(true, cancel);
        var floors = new List<double>();
        foreach (var spot in spots)
        {
            floors.Add(await meter.NoiseAsync(sensor, "floor", spot.Tuning));
        }

        var leaks = new List<Leak>();
        foreach (var (spot, floorDb) in spots.Zip(floors))
        {
            leaks.Add(await ReadUnitAsync(spot, floorDb));
        }

        // The unit was read in between, so the weaker of the two counts.
        var after = await DriftsAsync(spots);
        var recoveredDb = Math.Max(0, before.Zip(after, (first, last) => first - last).Average() ?? 0);
        for (var i = 0; i < leaks.Count; i++)
        {
            leaks[i] = await SettleAsync(spots[i], leaks[i], after[i] + recoveredDb);
        }

        await ConfirmFailuresAsync(leaks);
        return leaks;
    }

    private Spot SpotAt(double hertz, double readAtHertz)
    {
        var baseline = baselines.Find(readAtHertz) ?? baselines.At(hertz);
        var limitDb = Math.Round(stimulus.LeastDb(hertz), 9);
        var wantedDb = baseline.WantedDb(limitDb);
        var tuning = meter.Resolving(readAtHertz, baseline.NoiseDb, wantedDb, WishedDb, isByHand: Ask is not null);
        return new Spot(hertz, tuning, baseline, limitDb, baseline.NeededDb(limitDb));
    }

    private Func<Task>? SearchAt(Spot spot) => Ask is null ? null : () => Ask(spot.Tuning.Hertz);

    private async Task<Leak> ReadUnitAsync(Spot spot, double floorDb)
    {
        var isInVain = Ask is not null && floorDb < spot.NeededDb;
        var readDb = isInVain ? floorDb : await meter.SignalAsync(sensor, Kind, spot.Tuning, SearchAt(spot));
        return new Leak(spot.Hertz, readDb, floorDb, sensor.UncertaintyDb)
        {
            ReadAtHertz = spot.Tuning.Hertz,
            FixtureDb = OwnLeaksDb?[spot.Hertz],
        };
    }

    /// <returns>How much weaker than it should the pilot reads at each spot, or null where noise masks it.</returns>
    private async Task<List<double?>> DriftsAsync(List<Spot> spots)
    {
        await rf.ConnectAsync(false, cancel);
        var drifts = new List<double?>();
        foreach (var (_, tuning, baseline, _, _) in spots)
        {
            var pilotDb = await meter.SignalAsync(sensor, "pilot", tuning);
            var isRight = Math.Abs(pilotDb - baseline.PilotDb) <= Baseline.ToleranceDb;
            if (!isRight && await meter.NoiseAsync(sensor, "idle", tuning) >= baseline.PilotDb + Baseline.PilotMarginDb)
            {
                // If the signal still passes through the unit, the generator and the analyser are sound.
                await ThroughProof.ByGeneratorAsync(stimulus, context, rf, cancel);
                throw new StationFaultException(
                    sensor.Dead(sensor.Name, Megahertz(tuning.Hertz), pilotDb, baseline.PilotDb));
            }

            drifts.Add(isRight ? pilotDb - baseline.PilotDb : null);
        }

        return drifts;
    }

    /// <summary>Corrects a reading by the pilot, and replaces it if its floor is too high.</summary>
    private async Task<Leak> SettleAsync(Spot spot, Leak read, double? driftDb)
    {
        var baseline = SubstitutionDb > 0 ? spot.Baseline with { IsSubstituted = true } : spot.Baseline;
        var leak = baseline.Correct(read, driftDb ?? 0);
        return driftDb is not null && (leak.NoiseDb >= spot.NeededDb || leak.FailsSurely(spot.LimitDb))
            ? leak.Weighed(spot.LimitDb, sensor.Name)
            : await StepAsideAsync(spot, leak);
    }

    private async Task<Leak> StepAsideAsync(Spot spot, Leak leak)
    {
        var asides = stimulus.Asides(spot.Hertz).ToList();
        var untried = asides.Skip(asides.IndexOf(leak.ReadAtHertz) + 1).Select(each => SpotAt(spot.Hertz, each).Tuning);
        await rf.ConnectAsync(true, cancel);
        var quietDb = Math.Max(spot.NeededDb, leak.NoiseDb + Leak.SteadyDb);
        if (await meter.FindQuietAsync(sensor, untried, quietDb) is var (tuning, floorDb))
        {
            var aside = SpotAt(spot.Hertz, tuning.Hertz);
            var read = await ReadUnitAsync(aside, floorDb);
            return await SettleAsync(aside, read, (await DriftsAsync([aside]))[0]);
        }

        var frequency = Megahertz(spot.Hertz);
        return await ComesWithUnitAsync(spot, leak)
            ? leak with { Doubt = ShieldingReasons.Ambient(frequency, sensor.Name, leak.NoiseDb) }
            : throw new StationFaultException(
                ShieldingReasons.FloorTooHigh(frequency, sensor.Name, leak.NoiseDb, spot.NeededDb));
    }

    private async Task<bool> ComesWithUnitAsync(Spot spot, Leak leak)
    {
        await rf.ConnectAsync(false, cancel);
        return leak.NoiseDb < await meter.NoiseAsync(sensor, "idle", spot.Tuning) - AmbientDb;
    }

    /// <summary>One failure in a band that stands is enough, so the worst is tried first.</summary>
    private async Task ConfirmFailuresAsync(List<Leak> leaks)
    {
        var standing = new HashSet<Leak>();
        foreach (var band in stimulus.Limits)
        {
            while (leaks.Where(each => each.Doubt is null && each.Less(SubstitutionDb).Fails([band]))
                .MinBy(each => each.MarginIn(band)) is { } worst && !standing.Contains(worst))
            {
                var confirmed = await ConfirmAsync(worst);
                leaks[leaks.IndexOf(worst)] = confirmed;
                if (confirmed.ReadAtHertz == worst.ReadAtHertz)
                {
                    standing.Add(confirmed);
                }
            }
        }
    }

    /// <summary>Listens again with the generator off, and a fixed probe then once more with it on.</summary>
    private async Task<Leak> ConfirmAsync(Leak leak)
    {
        var spot = SpotAt(leak.Hertz, leak.ReadAtHertz);
        await rf.ConnectAsync(true, cancel);
        var ambientDb = await meter.NoiseAsync(sensor, "ambient", spot.Tuning, SearchAt(spot)) - leak.CorrectionDb;
        var heard = leak with { NoiseDb = Math.Min(leak.NoiseDb, ambientDb) };
        var againDb = Ask is null
            ? await meter.SignalAsync(sensor, "again", spot.Tuning) - leak.CorrectionDb
            : leak.AttenuationDb;
        var isDisturbed = !heard.FailsSurely(spot.LimitDb)
            && (heard.NoiseDb < spot.NeededDb || await ComesWithUnitAsync(spot, heard));
        return isDisturbed ? await StepAsideAsync(spot, heard) : heard.BorneOutBy(againDb, sensor.Name);
    }

    /// <summary>One of the plan's frequencies, and how it is read.</summary>
    /// <param name="NeededDb">The least that the noise floor must be.</param>
    private sealed record Spot(double Hertz, Tuning Tuning, Baseline Baseline, double LimitDb, double NeededDb);
}
