using Station.Host.Demo;
using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Results.Storage;

namespace Station.Host.Hosting;

/// <summary>All that a station has only on a simulated bench. Nothing else in it asks whether it is on one.</summary>
internal static class SimulationServices
{
    public static void AddSimulatedBench(this IServiceCollection services, StationSetup setup, StationOptions options)
    {
        if (options.Hardware is { } hardware)
        {
            services.AddSingleton(hardware);
        }
        else
        {
            services.AddSingleton(_ => new SimulatedBench(setup.Bench, setup.Speed, setup.Seed));
        }

        services.AddSingleton(provider =>
        {
            var simulated = provider.Get<SimulatedBench>();
            return provider.OpenBench(simulated.Definition, simulated.Clock);
        });
        services.AddSingleton(provider => provider.Make<SimulatedOperator>(setup.Seed, options.Operator));
        services.AddLoop(
            provider => new("simulated-operator", TimeSpan.Zero, provider.Get<SimulatedOperator>().WorkOnceAsync));
        services.AddSingleton(provider => provider.Make<Commissioning>(setup.Commissions, options.Say));
        services.AddSingleton<ILineStarter>(provider => options.IsDemo
            ? provider.Make<DemoHistory>(new Backfill(provider.Get<DataFolder>()), setup.DataPath)
            : provider.Get<Commissioning>());
        services.AddSingleton<IScanCheck, SimulatedScanCheck>();
        services.AddSingleton<ProductionFactory>(
            provider => (batch, say) => provider.Make<Production>(batch, say, setup.Seed));
        services.AddSingleton<DemoProduction>().AddTransient<SampleSerials>();
    }

    public static void AddDemoFeeder(this IServiceCollection services)
    {
        services.AddSingleton<DemoFeeder>().AddSingleton<IScanCheck>(provider => provider.Get<DemoFeeder>());
        services.AddLoop(provider => new("demo", DemoFeeder.Pause, provider.Get<DemoFeeder>().FeedAsync));
    }
}
