using Station.Fixtures.Analysers;
using Station.Fixtures.Links;
using Station.Fixtures.Switching;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Benches;

/// <summary>
/// Checks a bench from the connections up, and goes on past each fault. It never starts the tester and never turns
/// the generator on.
/// </summary>
public sealed class Doctor(Bench bench, Action<Finding> report)
{
    private readonly Rack rack = bench.Rack;
    private readonly List<Checkup> checkups = [.. bench.Rack.All.Select(driver => new Checkup(driver, report))];

    /// <summary>The instruments that have shown a fault, by name.</summary>
    public IEnumerable<string> Faulty =>
        checkups.Where(each => !each.IsSound).Select(each => each.Driver.Link.Instrument.Name);

    /// <param name="profiles">The withstand settings that the plans will ask for.</param>
    /// <param name="signals">The generator settings that they will ask for.</param>
    public async Task ExamineAsync(
        Sweep? sweep,
        IEnumerable<WithstandProfile> profiles,
        IEnumerable<(double Hertz, double Dbm)> signals,
        CancellationToken cancel)
    {
        foreach (var checkup in checkups)
        {
            await checkup.GreetAsync(cancel);
        }

        if (rack.Tester is { } tester)
        {
            var detectors = bench.Definition.Withstand!.Detectors;
            await Of(tester).CheckEachAsync(
                "settings", profiles.Distinct(), each => tester.ProgramAsync(each, detectors, cancel), ReadBack);
            var queries = 0;
            await Of(tester).CheckAsync(
                "queries", async () => queries = await tester.TryQueriesAsync(cancel), () => $"{queries} answered");
        }

        await ExamineSignalsAsync([.. signals.Distinct()], cancel);
        if (rack.Analyser is { } analyser && sweep is not null)
        {
            await Of(analyser).CheckEachAsync(
                "settings", StoredCalibrations(), file => analyser.SweepAsync(sweep, file, cancel), _ => $"{sweep}");
        }

        await ExamineFixtureAsync(cancel);
        checkups.ForEach(checkup => checkup.NotePace());
    }

    private static string ReadBack(int count) => $"{count} set and read back";

    private Checkup Of(Driver driver) => checkups.Single(each => each.Driver == driver);

    /// <summary>The file of each path, or one null where the station corrects.</summary>
    private IEnumerable<string?> StoredCalibrations() => (
        from socket in bench.Sockets
        from second in Enumerable.Range(1, Math.Max(1, bench.Definition.Connectors.Count - 1))
        from first in Enumerable.Range(0, second)
        select bench.Definition.Network!.StoredCalibrationOf(socket.Number, first, second)).Distinct();

    private async Task ExamineSignalsAsync(List<(double Hertz, double Dbm)> signals, CancellationToken cancel)
    {
        if (rack.Generator is { } generator)
        {
            async Task TuneAsync()
            {
                foreach (var (hertz, dbm) in signals)
                {
                    await generator.TuneAsync(hertz, Math.Round(dbm, 2), on: false, cancel);
                }

                await generator.PingAsync(cancel);
            }

            await Of(generator).CheckAsync("settings", TuneAsync, () => ReadBack(signals.Count));
        }

        if (bench.Definition.Receiver is not null)
        {
            var hasQuasiPeak = false;
            await Of(rack.Spectrum!).CheckAsync(
                "settings",
                async () => hasQuasiPeak = await rack.Spectrum!.RehearseReceiverAsync(cancel),
                () => $"it has {(hasQuasiPeak ? "the" : "no")} quasi-peak detector");
        }
        else if (rack.Spectrum is { } spectrum)
        {
            double[] hertz = [.. signals.Select(each => each.Hertz).Distinct()];
            var isSearchedByHand = bench.Definition.Screening is not null
                || bench.Definition.Shielding?.Probes.Any(probe => probe.IsMoved) == true;
            await Of(spectrum).CheckAsync(
                "settings",
                () => spectrum.RehearseAsync(hertz, isSearchedByHand, cancel),
                () => ReadBack(hertz.Length));
        }
    }

    private async Task ExamineFixtureAsync(CancellationToken cancel)
    {
        if (rack.Io is { AreConnected: true })
        {
            await ExamineInputsAsync(cancel);
        }

        var groups = RouteGroups().ToList();
        var parked = Route.Parked(bench.Definition);
        var missing = await FindMissingAsync([parked, .. groups.SelectMany(group => group.Routes)], cancel);

        await bench.TendAsync(cancel);
        var detail = bench.Hazard ?? "tester stopped, relays released, generator off";
        report(new Finding("bench", "made safe", bench.Hazard is null, detail));
        if (bench.Hazard is not null)
        {
            await MoveAsync(parked with { Relays = [.. parked.Relays.Except(missing)] }, cancel);
            report(new Finding("paths", "relays", false, "not walked, because the bench could not be made safe"));
            return;
        }

        foreach (var (subject, check, routes) in groups)
        {
            await WalkAsync(subject, check, routes, missing, cancel);
        }

        if (groups.Count > 0)
        {
            await WalkAsync("matrix", "parking", [parked], missing, CancellationToken.None);
        }
    }

    private IEnumerable<(string Subject, string Check, List<Route> Routes)> RouteGroups() =>
        from socket in bench.Sockets
        where bench.Definition is { IsCabledByHand: false, Connectors: not [] }
        from kind in new (string Check, IEnumerable<Route> Routes)[]
        {
            ("paths", Route.All(bench.Definition, socket.Definition)),
            ("screening", Route.AllForScreening(bench.Definition, socket.Definition)),
            ("swept", Route.AllSwept(bench.Definition, socket.Definition)),
        }
        where kind.Routes.Any()
        select ($"socket {socket.Number}", kind.Check, kind.Routes.ToList());

    /// <summary>Asks where each relay stands. That moves nothing, and so is safe on any bench.</summary>
    private async Task<List<Relay>> FindMissingAsync(List<Route> routes, CancellationToken cancel)
    {
        var missing = new List<Relay>();
        foreach (var relays in routes.SelectMany(route => route.Relays).Distinct().GroupBy(relay => relay.Matrix))
        {
            var (matrix, checkup) = MatrixNamed(relays.Key);
            missing.AddRange(await checkup.CheckEachAsync(
                "relays",
                relays,
                relay => matrix.Link.RepeatAsync(connection => matrix.OutOfPositionAsync(connection, [relay]), cancel),
                count => $"{count} positions answer"));
        }

        return missing;
    }

    private (IMatrix Matrix, Checkup Checkup) MatrixNamed(string name)
    {
        var checkup = checkups.Single(each => each.Driver.Link.Instrument.Name == name);
        return ((IMatrix)checkup.Driver, checkup);
    }

    private async Task WalkAsync(
        string subject, string check, List<Route> routes, List<Relay> missing, CancellationToken cancel)
    {
        var failed = new List<string>();
        foreach (var route in routes)
        {
            if (route.Relays.Intersect(missing).Any() || !await MoveAsync(route, cancel))
            {
                failed.Add(route.Name.Replace($"{subject}, ", ""));
            }
        }

        report(failed.Count == 0
            ? new Finding(subject, check, true, ReadBack(routes.Count))
            : new Finding(subject, check, false, $"the faults above spoil {string.Join(", ", failed.Distinct())}"));
    }

    /// <returns>Whether every matrix has set its part of the route.</returns>
    private async Task<bool> MoveAsync(Route route, CancellationToken cancel)
    {
        var isSet = true;
        foreach (var relays in route.Relays.GroupBy(relay => relay.Matrix))
        {
            var (part, checkup) = (route with { Relays = [.. relays] }, MatrixNamed(relays.Key).Checkup);
            var failed = await checkup.CheckEachAsync("moves", [part], each => rack.RouteAsync(each, cancel), null);
            isSet &= failed.Count == 0 && checkup.Answers;
        }

        return isSet;
    }

    private async Task ExamineInputsAsync(CancellationToken cancel)
    {
        foreach (var (bank, definition) in bench.Banks.Zip(bench.Definition.Banks))
        {
            if (definition.Guard is not null)
            {
                await CheckAsync($"bank {bank.Name}", "guard", () => DescribeGuardAsync(bank, cancel));
            }
        }

        await CheckAsync("inputs", "speed", async () =>
            $"all are read in {(await rack.Inputs.RequireSpeedAsync(cancel)).TotalMilliseconds:0} ms");
        await CheckAsync("sockets", "presence", async () =>
        {
            var occupied = await bench.OccupiedAsync(cancel);
            return $"{occupied.Count} of {bench.Sockets.Count} hold a unit";
        });
    }

    private async Task<string> DescribeGuardAsync(Bank bank, CancellationToken cancel)
    {
        await rack.Inputs.ReadAsync(cancel);
        var (closed, contactor, start) = rack.Inputs.GuardOf(bank.Name);
        if (start)
        {
            throw new StationFaultException(BenchReasons.StartStuck);
        }

        if (!closed && contactor)
        {
            throw new StationFaultException(BenchReasons.ContactorWelded(bank.Name));
        }

        if (closed && !contactor)
        {
            throw new StationFaultException(BenchReasons.ContactorOut(bank.Name));
        }

        return closed ? "shut, contactor in; open it and check again" : "open, contactor out; shut it and check again";
    }

    private async Task CheckAsync(string subject, string check, Func<Task<string>> examine)
    {
        try
        {
            report(new Finding(subject, check, true, await examine()));
        }
        catch (StationFaultException e)
        {
            report(new Finding(subject, check, false, e.Message));
        }
    }
}
