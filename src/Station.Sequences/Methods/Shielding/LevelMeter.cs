using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Rf.Networks;
using Station.Sequences.Steps;
using static System.FormattableString;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>Feeds a unit, reads and records levels, and proves that the signal is in the unit.</summary>
internal sealed class LevelMeter(Stimulus stimulus, StepContext context, RfLease rf, CancellationToken cancel)
{
    /// <summary>How far a level that is known beforehand may be off.</summary>
    public const double ToleranceDb = 3;

    /// <summary>A reading this near the floor is only a bound.</summary>
    public const double AtFloorDb = 3;

    private const double DeepestThroughDb = 40;
    private const double LeakReferenceDbm = -20;
    private const double ThroughReferenceDbm = 20;

    private readonly ShieldingSetup setup = context.Bench.Shielding!;

    public Task FeedAsync(double hertz) => rf.GeneratorOnAsync(hertz, stimulus.GeneratorDbm(setup, hertz), cancel);

    /// <summary>A weak level in dBµV: of one sweep, or the highest while a search runs.</summary>
    public Task<double> LeakAsync(string name, double hertz, Func<Task>? search = null) =>
        LevelAsync(name, hertz, LeakReferenceDbm, search);

    public async Task ProveThroughAsync()
    {
        await rf.RouteThroughAsync(stimulus.Feed, stimulus.Through, cancel);
        await rf.ConnectAsync(true, cancel);
        foreach (var hertz in stimulus.FrequenciesHertz)
        {
            await FeedAsync(hertz);
            var loss = stimulus.FedDbMicrovolts - await LevelAsync("through", hertz, ThroughReferenceDbm, search: null);
            if (loss > GreatestThroughLossDb(hertz))
            {
                throw new StationFaultException(ShieldingReasons.NoSignal(Megahertz(hertz), loss));
            }
        }
    }

    /// <summary>A poor contact at the feed would make the shield look better by as much as it loses.</summary>
    private double GreatestThroughLossDb(double hertz)
    {
        if (context.Traces?.Of(stimulus.Through, stimulus.Feed).FirstOrDefault() is not { } trace
            || hertz > trace.Hertz[^1])
        {
            return stimulus.ThroughLossDb + ToleranceDb;
        }

        var (below, above, share) = Interpolation.Locate(trace.Hertz, hertz);
        var measured = double.Lerp(Loss.Db(trace.Values[below]), Loss.Db(trace.Values[above]), share);
        return Math.Min(measured, DeepestThroughDb) + ToleranceDb;
    }

    /// <summary>The level in dBµV where the 75-ohm system ends, before the pad and cable to the analyser.</summary>
    private async Task<double> LevelAsync(string name, double hertz, double referenceDbm, Func<Task>? search)
    {
        var dbm = await rf.PeakAsync(hertz, referenceDbm, search, cancel);
        var level = dbm + setup.ReceiveLosses.Sum(loss => loss.At(hertz)) + Stimulus.DbMicrovoltsAt0Dbm;
        context.Readings[Invariant($"{name}.{hertz / 1e6}MHz.dBuV")] = Math.Round(level, 2);
        return level;
    }
}
