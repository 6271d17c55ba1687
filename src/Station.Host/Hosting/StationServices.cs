using Station.Fixtures.Benches;
using Station.Fixtures.Links;
using Station.Fixtures.Supervision;
using Station.Host.Stations;
using Station.Results.Delivery;
using Station.Results.Http;
using Station.Results.Storage;
using Station.Sequences.Lines;

namespace Station.Host.Hosting;

/// <summary>The one place where a station is put together, for every command that runs one.</summary>
internal static class StationServices
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromSeconds(2);

    /// <summary>Background services start in the order in which they are added, and stop in reverse.</summary>
    public static void AddStation(this IHostApplicationBuilder builder, StationSetup setup, StationOptions options)
    {
        var services = builder.Services;
        builder.Logging.AddStationLogs(setup.DataPath, options.ConsoleLevel);
        services.AddSingleton<IHostLifetime, CommandLifetime>();
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        services.AddConfiguration(setup);
        services.AddStore(setup);
        services.AddLine(setup);

        // A simulated bench calibrates itself as it starts, for which its operator and the sensors must be at work.
        services.AddLoop(provider =>
            Vital("presence", TestLine.SensorPoll, provider.Get<TestLine>().CheckSocketsAsync, setup));
        if (setup.Bench.Simulated)
        {
            services.AddSimulatedBench(setup, options);
        }
        else
        {
            services.AddRealBench(setup.Bench);
        }

        services.AddSingleton<StationLifecycle>().AddHostedService(provider => provider.Get<StationLifecycle>());
        services.AddLoop(
            provider => Vital("instruments", CheckEvery, provider.Get<TestLine>().CheckInstrumentsAsync, setup));
        services.AddLoop(provider => new("store", CheckEvery, _ => provider.Get<StoreMonitor>().ReadAsync()));
        services.AddLoops(provider => provider.Get<Deliveries>().Loops);
        if (options.IsDemo)
        {
            services.AddDemoFeeder();
        }
    }

    /// <summary>The bench at work, on whichever instruments and clock it has.</summary>
    public static Bench OpenBench(this IServiceProvider provider, BenchDefinition bench, TimeProvider clock) =>
        new(bench, clock, provider.GetService<WireLog>(), provider.Get<ILoggerFactory>());

    private static void AddConfiguration(this IServiceCollection services, StationSetup setup)
    {
        var settings = setup.Settings;
        services.AddSingleton(setup.Config).AddSingleton(setup.Bench);
        services.AddSingleton(settings).AddSingleton(settings.Line);
        services.AddSingleton(settings.Shifts).AddSingleton(settings.Backup);
        services.AddSingleton(provider => new PlantClock(setup.WallClock, provider.Get<ClockLog>()));
    }

    private static void AddStore(this IServiceCollection services, StationSetup setup)
    {
        void AddPart<T>(Func<DataFolder, T> part)
            where T : class => services.AddSingleton(provider => part(provider.Get<DataFolder>()));

        var backups = setup.Settings.BackupsOf(setup.DataPath, setup.Bench.Simulated);
        services.AddSingleton(backups);
        services.AddSingleton(
            _ => DataFolder.Own(setup.DataPath, setup.Bench.Simulated, setup.WallClock, backups.HoldsAny));
        AddPart(data => data.Clock);
        AddPart(data => data.Store);
        AddPart(data => data.Results);
        AddPart(data => data.Traces);
        AddPart(data => data.Verifications);
        AddPart(data => data.Overrides);
        AddPart(data => data.Samples);
        AddPart(data => data.Scrapping);
        AddPart(data => data.Outbox);
        AddPart(data => data.Analysis);
        AddPart(data => data.Actions);
        AddPart(data => data.Accounts);
        AddPart(data => data.Studies);
        AddPart(data => data.PlanVersions);
        AddPart(data => data.Retention);
    }

    private static void AddLine(this IServiceCollection services, StationSetup setup)
    {
        if (setup.WireLogPath is { } path)
        {
            services.AddSingleton(provider => new WireLog(
                new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0),
                provider.Get<ILogger<WireLog>>()));
        }

        services.AddSingleton(_ => new EarlierStations(setup.Settings.EarlierStations, setup.Bench.Simulated).Open());
        services.AddSingleton<IScanCheck, EarlierStationsCheck>().AddSingleton<UnitLookup>();
        if (setup.Mes.RouteCheck is { } routeCheck)
        {
            services.AddSingleton(routeCheck).AddSingleton<IScanCheck, MesScanCheck>();
        }

        services.AddSingleton(provider => new TestLine(
            provider.Get<Bench>(),
            setup.Plans,
            setup.Kit,
            provider.Get<DataFolder>().Store,
            setup.Settings.Line,
            setup.WallClock,
            provider.Get<ILogger<TestLine>>()));
        services.AddSingleton(provider => provider.Get<TestLine>().Upkeep);
        services.AddSingleton(provider => Deliveries.Create(
            provider.Get<Outbox>(),
            setup.Mes.Destinations,
            provider.Get<TestLine>(),
            provider.Get<ILogger<Deliveries>>()));
        services.AddSingleton<PlansInForce>().AddSingleton<ScanAdmission>().AddSingleton<StopButton>();
        services.AddSingleton<BackgroundProcedures>();
        services.AddSingleton<Heartbeats>().AddSingleton<Notices>().AddSingleton<StoreMonitor>();
    }

    private static void AddRealBench(this IServiceCollection services, BenchDefinition bench)
    {
        services.AddKeyedSingleton(nameof(BenchClaim), (_, _) => BenchClaim.Take(bench));
        services.AddSingleton(provider =>
        {
            provider.GetRequiredKeyedService<Stream>(nameof(BenchClaim));
            return provider.OpenBench(bench, TimeProvider.System);
        });
        services.AddSingleton<ILineStarter, LineStarter>();
    }

    /// <summary>
    /// A loop that production depends on. A silent instrument must not make it stale, so a pass is allowed the
    /// time-outs of every command that may be queued ahead of it.
    /// </summary>
    private static SupervisedLoop Vital(
        string name, TimeSpan pause, Func<CancellationToken, Task> pass, StationSetup setup) => new(name, pause, pass)
        {
            IsVital = true,
            StaleAfter = TimeSpan.FromSeconds(30)
                + (setup.Bench.Instruments.Select(each => each.Timeout).DefaultIfEmpty().Max()
                    * 3 * (setup.Bench.Sockets.Count() + 5)),
        };
}
