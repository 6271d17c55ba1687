using Station.Fixtures.Benches;
using Station.Host.Configuration;
using Station.Rf.Files;
using Station.Sequences.Calibrations;
using Station.Sequences.Plans;

namespace Station.Host.Stations;

/// <summary>All that was read and checked before anything is opened or connected.</summary>
/// <param name="NamedDataPath">The data folder, if the user named one.</param>
internal sealed record StationSetup(
    StationSettings Settings, PlanCatalog Plans, BenchDefinition Bench, Kit? Kit, string? NamedDataPath, double Speed, int Seed)
{
    private const double DemoSpeed = 20;

    public string DataPath => NamedDataPath ?? Path.Combine("station-data", Bench.Simulated ? "simulated" : "production");

    public string? WireLogPath { get; init; }

    /// <summary>Whether a simulated bench calibrates and verifies itself as it starts.</summary>
    public bool Commissions { get; init; } = true;

    public TimeProvider WallClock { get; init; } = TimeProvider.System;

    public static StationSetup Read(ConfigFolder config, string? benchName, string? dataPath, double? speed, int? seed)
    {
        var (settings, plans) = (config.ReadSettings(), config.ReadPlans());
        var bench = config.ReadBench(benchName ?? settings.Bench);
        if (!bench.Simulated && speed is not (null or 1))
        {
            throw new InputException($"Bench {bench.Name} has real instruments, so it runs at speed 1 only");
        }

        return new StationSetup(
            settings, plans, bench, CheckAndReadKit(config, plans, bench), dataPath, speed ?? (bench.Simulated ? DemoSpeed : 1), seed ?? Random.Shared.Next(1_000_000_000));
    }

    /// <summary>Checks what a bench file says about the other files.</summary>
    public static Kit? CheckAndReadKit(ConfigFolder config, PlanCatalog plans, BenchDefinition bench)
    {
        if (bench.Verification?.Plan is { } id
            && (plans.Find(id.Text()) is { } plan ? plan.WhyNotOn(bench) : $"there is no plan \"{id.Text()}\" to verify the bench with") is { } fault)
        {
            throw id.Error(fault);
        }

        return bench.Network?.Kit is { } kit
            ? Kit.Read(config.FindKit(kit.Text()) ?? throw kit.Error($"there is no file kits/{kit.Text()}.yaml"), plans.SweepOn(bench)!.Hertz)
            : null;
    }
}
