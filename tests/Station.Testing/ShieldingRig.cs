using Station.Host.Simulation;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Hardware;
using Station.Simulator.Units;

namespace Station.Testing;

/// <summary>sim-single and one shipped plan, cut down to shielding, and units with leaks to order.</summary>
internal sealed class ShieldingRig : IAsyncDisposable
{
    public const string Bench = "benches/sim-single.yaml";
    public const string Spot = "gdj094-tv";
    public const string Swept = "gdj094-tv-swept";
    public const string Screening = "gb13836-screening";

    private readonly string planId;
    private SimulatedBench? hardware;
    private TestStation? station;
    private int units;

    public ShieldingRig(string planId = Spot)
    {
        this.planId = planId;
        var plans = Directory.GetFiles(Scratch["config/plans"]);
        foreach (var other in plans.Where(file => Path.GetFileNameWithoutExtension(file) != planId))
        {
            File.Delete(other);
        }

        Scratch.Cut(Bench, "verification:", "banks:").Cut(Bench, "withstand: {", "shielding:")
            .Cut(Bench, "hipot:", "generator:").Cut(Bench, "guard:", "sockets:").Edit(Bench, "withstand: 8, ", "");
        if (planId == Swept)
        {
            Scratch.Cut(Plan, "- appearance:", "- swept-shielding:").Cut(Bench, "generator: {", "io:")
                .Cut(Bench, "screening:", "connectors:");
            return;
        }

        Scratch.Cut(Bench, "vna:  ", "matrix:").Cut(Bench, "network:", "shielding:");
        if (planId == Spot)
        {
            Scratch.Cut(Plan, "- appearance:", "- shielding:");
        }
    }

    public Scratch Scratch { get; } = new();

    public string Plan => $"plans/{planId}.yaml";

    public TestStation Station => station!;

    /// <summary>A unit that attenuates this much at 1 GHz, towards the first probe, and more below.</summary>
    public static ShieldLeak Leak(double db) => new(db, Bearing: 0);

    /// <summary>Starts the station, or starts it again. It calibrates itself the first time.</summary>
    public async Task StartAsync(Action<SignalConditions>? conditions = null, int seed = 1, bool commissions = true)
    {
        await StopAsync();
        var setup = Scratch.Setup(speed: 1000, seed: seed) with { Commissions = commissions };
        hardware = new SimulatedBench(setup.Bench, setup.Speed, setup.Seed);
        Change(conditions ?? (_ => { }));
        station = await setup.StartAfreshAsync(hardware);
    }

    public void Change(Action<SignalConditions> change) => hardware!.Hardware.Change(change);

    public Task CalibrateAsync() => Station.Line.Upkeep.CalibrateAsync(null, "test", Now.Cancel);

    public Task<UnitRecord> TestAsync(double db, Fault? fault = null) => TestAsync(Leak(db), fault);

    public Task<UnitRecord> TestAsync(ShieldLeak leak, Fault? fault = null)
    {
        Station.Data.Overrides.ClearSocket(Station.Setup.Bench.Name, 1, "test");
        Station.Line.Upkeep.Refresh();
        Station.Simulation!.Operator.Options = new SimulatedOperatorOptions
        {
            Tidies = false,
            Order = (_, _) => new UnitOrder(null, fault),
            Loading = (_, unit) => unit.Leak = leak with { Ports = unit.Leak.Ports },
        };
        return Station.Line.Admit(new Scan($"{Station.Line.Plans.Named(planId).SerialPrefix}{++units}")).RecordAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await StopAsync();
        Scratch.Dispose();
    }

    private async Task StopAsync()
    {
        await (station?.DisposeAsync() ?? ValueTask.CompletedTask);
        hardware?.Dispose();
    }
}
