using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Sequences.Prompts;
using Station.Sequences.Steps;
using static System.FormattableString;

namespace Station.Sequences.Methods.Live;

/// <summary>
/// Feeds the unit, as GB 13836-2000, 4.2.2.2.4 does: the generator is set until the output has its level. That also
/// proves that the unit is connected and switched on.
/// </summary>
internal sealed class Drive(Feed feed, Listener listener, StepContext context, RfLease rf, CancellationToken cancel)
{
    /// <summary>What every supported generator gives.</summary>
    public const double StrongestDbm = 13;

    /// <summary>It starts this far under the level, so that no amplifier is overdriven.</summary>
    private const double MostGainDb = 60;

    private const double SameLevelDb = 0.3;
    private const double MostDriftDb = 1;
    private const int Tries = 6;

    private readonly GeneratorWay way = context.Bench.Receiver!.Feed!;
    private readonly Transducer output = context.Bench.Receiver.Find(feed.At)!;
    private readonly Dictionary<double, (double GeneratorDbm, double Dbuv)> levels = [];

    public GeneratorWay Way => way;

    public double FedDbuv(double listedHertz) => levels[feed.Hertz ?? listedHertz].Dbuv;

    public async Task LevelAsync(IEnumerable<double> listedHertz)
    {
        await listener.ConnectAsync(output, way);
        if (feed.IsJoined)
        {
            await listener.AskAsync(Handling.JoinLeads);
        }

        foreach (var hertz in feed.Hertz is { } own ? [own] : listedHertz.Distinct())
        {
            levels[hertz] = await LevelAsync(hertz);
            context.Readings[Invariant($"feed.{hertz / 1e6}MHz.dBm")] = Math.Round(levels[hertz].GeneratorDbm, 2);
        }

        await rf.GeneratorOffAsync();
    }

    /// <summary>Beside a listed frequency, the generator keeps the level that it has there.</summary>
    public Task OnAsync(double hertz, double listedHertz) =>
        rf.GeneratorOnAsync(feed.Hertz ?? hertz, levels[feed.Hertz ?? listedHertz].GeneratorDbm, cancel);

    /// <summary>Shows that the unit still works after its readings.</summary>
    public async Task ConfirmAsync()
    {
        var (hertz, (generatorDbm, dbuv)) = levels.First();
        await listener.ConnectAsync(output, way);
        if (await ReadAsync(hertz, generatorDbm) is var found && Math.Abs(found - dbuv) > MostDriftDb)
        {
            throw new StationFaultException(LiveReasons.NoFeed(output.Name, hertz, found, feed.LevelDbuv));
        }

        await rf.GeneratorOffAsync();
    }

    private async Task<(double GeneratorDbm, double Dbuv)> LevelAsync(double hertz)
    {
        var withoutGainDbm = feed.LevelDbuv - Demand.Dbuv(0, output.Ohms) + way.LossDb(hertz);
        var mostDbm = Math.Min(withoutGainDbm - feed.LeastGainDb, StrongestDbm);
        var (dbm, found) = (Math.Min(withoutGainDbm - MostGainDb, mostDbm), 0.0);
        for (var i = 0; i < Tries; i++)
        {
            found = await ReadAsync(hertz, dbm);

            // A signal that has the level before the generator was set is not the generator's.
            if (i > 0 && Math.Abs(found - feed.LevelDbuv) <= SameLevelDb)
            {
                return (dbm, found);
            }

            dbm = Math.Clamp(dbm + feed.LevelDbuv - found, mostDbm - MostGainDb - 20, mostDbm);
        }

        throw new StationFaultException(LiveReasons.NoFeed(output.Name, hertz, found, feed.LevelDbuv));
    }

    private async Task<double> ReadAsync(double hertz, double generatorDbm)
    {
        await rf.GeneratorOnAsync(hertz, generatorDbm, cancel);
        return Demand.Dbuv((await listener.SpotAsync(hertz)).Dbm + output.LossDb(hertz), output.Ohms);
    }
}
