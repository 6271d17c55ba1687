using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Reasons;
using Station.Sequences.Methods.Shielding;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Screening;

/// <summary>
/// The clamp or the receiving antenna at work. A dead one reads as a perfect screen, so it must hear the socket's
/// pilot loop at its known level before and after each search.
/// </summary>
internal sealed class Receiver(
    Pickup pickup,
    double[] frequenciesHertz,
    ScreeningStep step,
    LevelMeter meter,
    RfLease rf,
    CancellationToken cancel)
{
    /// <summary>GB 13836-2000, 4.2.2.3.4.</summary>
    private const double BackgroundMarginDb = 10;

    /// <summary>GB 13836-2000, 3.12.</summary>
    private const double OwnRadiationMarginDb = 20;

    /// <summary>At each frequency, the highest level while the operator does as asked.</summary>
    public async Task<List<Leak>> SearchAsync(string where, Func<double, Task> ask)
    {
        var floors = await ProveQuietAsync();
        await rf.RouteRadiationAsync(step.Signal.Feed, pickup, cancel);
        await ProveAliveAsync();

        await rf.ConnectAsync(true, cancel);
        var leaks = new List<Leak>();
        foreach (var (hertz, floor) in frequenciesHertz.Zip(floors))
        {
            await meter.FeedAsync(hertz);
            leaks.Add(new Leak(hertz, await ReadAsync($"leak.{where}", hertz, () => ask(hertz)), floor));
        }

        await ProveAliveAsync();
        return leaks;
    }

    /// <summary>How far what it picks up lies under the power that is fed to the unit, by its own loss table.</summary>
    public async Task<double> ReadAsync(string kind, double hertz, Func<Task>? search = null) =>
        ShieldingStep.AttenuationDb(
            step.Signal.FedDbMicrovolts,
            pickup.Loss.At(hertz),
            pickup.Gain.At(hertz),
            await meter.LeakAsync($"{kind}.{pickup.Name}", hertz, search));

    /// <returns>The screening that the set-up alone shows, at each frequency.</returns>
    private async Task<List<double>> ProveQuietAsync()
    {
        await rf.ConnectAsync(false, cancel);
        await rf.RouteOwnRadiationAsync(pickup, cancel);
        foreach (var hertz in frequenciesHertz)
        {
            var background = await ReadAsync("background", hertz);
            Require(background, BackgroundMarginDb, hertz, ScreeningReasons.BackgroundHigh);
        }

        var floors = new List<double>();
        foreach (var hertz in frequenciesHertz)
        {
            await meter.FeedAsync(hertz);
            floors.Add(await ReadAsync("set-up", hertz));
            Require(floors[^1], OwnRadiationMarginDb, hertz, ScreeningReasons.OwnRadiationHigh);
        }

        return floors;
    }

    private void Require(double floorDb, double marginDb, double hertz, Func<Reason, Reason> otherwise)
    {
        var neededDb = Stimulus.LeastDb(step.Limits, hertz) + marginDb;
        if (floorDb < neededDb)
        {
            throw new StationFaultException(
                otherwise(ScreeningReasons.Resolves(Megahertz(hertz), pickup.Name, floorDb, neededDb)));
        }
    }

    private async Task ProveAliveAsync()
    {
        await rf.ConnectAsync(false, cancel);
        foreach (var hertz in frequenciesHertz)
        {
            await meter.FeedAsync(hertz);
            var pilot = await ReadAsync("pilot", hertz);
            if (Math.Abs(pilot - pickup.PilotDb) > LevelMeter.ToleranceDb)
            {
                // If the signal still passes through the unit, the generator and the analyser are sound.
                await meter.ProveThroughAsync();
                throw new StationFaultException(
                    ScreeningReasons.PickupDead(pickup.Name, Megahertz(hertz), pilot, pickup.PilotDb));
            }
        }
    }
}
