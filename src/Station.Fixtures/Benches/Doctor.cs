using Station.Fixtures.Analysers;
using Station.Fixtures.Links;
using Station.Fixtures.Switching;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Benches;

public sealed record Finding(string Subject, string Check, bool Ok, string Detail);

/// <summary>Checks a bench from the connections up. It never starts the tester and never turns the generator on.</summary>
public sealed class Doctor(Bench bench, Action<Finding> report)
{
    private readonly Rack rack = bench.Rack;

    /// <param name="profiles">The withstand settings that the plans will ask for.</param>
    /// <param name="signals">The generator settings that they will ask for.</param>
    public async Task ExamineAsync(
        Sweep? sweep, IEnumerable<WithstandProfile> profiles, IEnumerable<(double Hertz, double Dbm)> signals, CancellationToken cancel)
    {
        foreach (var driver in rack.All)
        {
            await GreetAsync(driver, cancel);
        }

        if (rack.Tester is { Link.Problem: null } tester)
        {
            await CheckEachAsync("hipot", "settings", profiles.Distinct(), each => tester.ProgramAsync(each, bench.Definition.Withstand!.ArcAmperes, cancel));
        }

        if (rack.Generator is { Link.Problem: null } generator)
        {
            await CheckEachAsync("generator", "settings", signals.Distinct(), each => generator.TuneAsync(each.Hertz, Math.Round(each.Dbm, 2), on: false, cancel));
        }

        if (rack.Spectrum is { Link.Problem: null } spectrum)
        {
            await CheckEachAsync("spectrum", "settings", signals.Select(each => each.Hertz).Distinct(), each => spectrum.PeakAsync(each, 0, cancel));
        }

        foreach (var driver in new Driver?[] { rack.Generator, rack.Spectrum }.Where(each => each is { Link.Problem: null }))
        {
            await CheckAsync(driver!.Link.Instrument.Name, "commands", async () =>
            {
                await driver.PingAsync(cancel);
                return "none was refused";
            });
        }

        if (rack.Analyser is { Link.Problem: null } analyser && sweep is not null)
        {
            await CheckAsync("vna", "settings", async () =>
            {
                await analyser.SweepAsync(sweep, bench.Definition.Network!.StoredCalibrationOf(1, 0, 1), cancel);
                return sweep.ToString();
            });
        }

        await ExamineFixtureAsync(cancel);
    }

    private async Task GreetAsync(Driver driver, CancellationToken cancel)
    {
        var name = driver.Link.Instrument.Name;
        var answers = await CheckAsync(name, "identity", async () =>
        {
            await driver.PingAsync(cancel);
            return driver.Identity!;
        });
        if (answers && driver.EarlierErrors is [var first, ..] errors)
        {
            report(new Finding(name, "error queue", false, $"it held {errors.Count}, now cleared; the first was {first}"));
        }
    }

    private async Task ExamineFixtureAsync(CancellationToken cancel)
    {
        if (rack.Io.Link.Problem is null)
        {
            foreach (var (bank, _) in bench.Banks.Zip(bench.Definition.Banks).Where(each => each.Second.Guard is not null))
            {
                await CheckAsync($"bank {bank.Name}", "guard", () => DescribeGuardAsync(bank, cancel));
            }

            await CheckAsync("sockets", "presence", async () => $"{(await bench.OccupiedAsync(cancel)).Count} of {bench.Sockets.Count} hold a unit");
        }

        await bench.TendAsync(cancel);
        report(new Finding("bench", "made safe", bench.Hazard is null, bench.Hazard ?? "tester stopped, relays released, generator off"));
        if (bench.Hazard is not null)
        {
            report(new Finding("paths", "relays", false, "not walked, because the bench could not be made safe"));
            return;
        }

        foreach (var socket in bench.Sockets)
        {
            await CheckEachAsync($"socket {socket.Number}", "paths", Route.All(bench.Definition, socket.Definition), route => WalkAsync(route, cancel));
        }

        await CheckEachAsync("matrix", "parking", [Route.Parked(bench.Definition)], route => WalkAsync(route, CancellationToken.None));
    }

    private async Task WalkAsync(Route route, CancellationToken cancel)
    {
        try
        {
            await rack.RouteAsync(route, cancel);
        }
        catch (StationFaultException e)
        {
            throw new StationFaultException($"{route.Name}: {e.Message}", e);
        }
    }

    private static async Task<string> DescribeGuardAsync(Bank bank, CancellationToken cancel) => await bank.ReadGuardAsync(cancel) switch
    {
        { Start: true } => throw new StationFaultException("the start input is on although nobody should be pressing it"),
        { Closed: false, Contactor: true } => throw new StationFaultException(bank.ContactorWelded),
        { Closed: true, Contactor: false } => throw new StationFaultException("shut, but the contactor is out; check the emergency stop"),
        { Closed: true } => "shut, contactor in; open it and check again",
        _ => "open, contactor out; shut it and check again",
    };

    private Task<bool> CheckEachAsync<T>(string subject, string check, IEnumerable<T> items, Func<T, Task> examine) =>
        CheckAsync(subject, check, async () =>
        {
            var count = 0;
            foreach (var item in items)
            {
                await examine(item);
                count++;
            }

            return $"{count} set and read back";
        });

    private async Task<bool> CheckAsync(string subject, string check, Func<Task<string>> examine)
    {
        try
        {
            report(new Finding(subject, check, true, await examine()));
            return true;
        }
        catch (StationFaultException e)
        {
            report(new Finding(subject, check, false, e.Message));
            return false;
        }
    }
}
