using Microsoft.Extensions.DependencyInjection;
using Station.Host.Hosting;
using Station.Host.Simulation;

namespace Station.Sequences.Tests.Safety;

/// <summary>
/// One station for all the tests of a class, with a <see cref="WireTap"/> on its tester, I/O module and spectrum
/// analyser. It gives faults that the simulator lacks, and faults that only one proof can see.
/// </summary>
public abstract class TappedStation(string bench) : IAsyncLifetime
{
    private static int serials;

    private SimulatedBench hardware = null!;
    private Dictionary<string, WireTap> taps = [];

    internal TestStation Station { get; private set; } = null!;

    internal WireTap Tester => taps["hipot"];

    internal WireTap Io => taps["io"];

    internal WireTap Spectrum => taps["spectrum"];

    private protected Scratch Scratch { get; } = new();

    public static string Serial(string plan) => $"{plan}-{Interlocked.Increment(ref serials)}";

    public async ValueTask InitializeAsync()
    {
        Scratch.Cut($"benches/{bench}.yaml", "verification:", "banks:");
        Scratch.Edit("station.yaml", "stopSocketAfter: 5", "stopSocketAfter: 1000");
        Configure();
        var setup = Scratch.Setup(bench);
        hardware = new SimulatedBench(setup.Bench, setup.Speed, setup.Seed);
        taps = ((string[])["hipot", "io", "spectrum"])
            .ToDictionary(name => name, name => new WireTap(hardware.Hardware.PortOf(name)));
        var instruments = hardware.Definition.Instruments
            .Select(each => each with { Address = taps.GetValueOrDefault(each.Name)?.Address ?? each.Address });
        var tapped = hardware.Definition with { Instruments = [.. instruments] };

        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(settings: null);
        builder.AddStation(setup, TestStation.OptionsFor(hardware));
        builder.Services.AddSingleton(provider => provider.OpenBench(tapped, hardware.Clock));
        var host = new StationHost(builder.Build());
        await host.StartAsync(Cancel);
        Station = new TestStation(host, setup);
    }

    /// <summary>Takes away what a test has left behind: its changes, its runs and its units.</summary>
    public async ValueTask ResetAsync()
    {
        foreach (var tap in taps.Values)
        {
            (tap.Hear, tap.Change) = (null, null);
        }

        hardware.Clock.Speed = Station.Setup.Speed;
        Station.Line.StopAll("The test has ended");
        await Station.Line.UntilAsync(() => Station.Line.View.Runs.Count == 0);
        await UntilAsync(() => Station.Bench.Sockets.All(socket => hardware.Hardware.Hands.Place(socket.Number, null)));
        await Station.Line.UntilAsync(() => Station.Line.View.Blockers.Count == 0);
    }

    public async ValueTask DisposeAsync()
    {
        await Station.DisposeAsync();
        taps.Values.ToList().ForEach(tap => tap.Dispose());
        hardware.Dispose();
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected abstract void Configure();

    /// <summary>Writes a plan for the serials that begin with its name.</summary>
    private protected void AddPlan(string name, string ports, params string[] steps) => Scratch.Write(
        $"config/plans/{name}.yaml",
        $"id: {name.ToLowerInvariant()}\nserial: {name}-[0-9]+\nports: [{ports}]\nsteps: [{string.Join(", ", steps)}]");
}

/// <summary>Two sockets behind one guard, and plans with only a withstand step.</summary>
public sealed class TappedWithstandStation() : TappedStation("sim-gang")
{
    private protected override void Configure()
    {
        static string Withstand(int seconds) => $$"""
            { withstand: { port: in, voltage: 2 kV, frequency: 50 Hz, ramp: 2 s, dwell: {{seconds}} s,
                           leakage: { max: 5 mA }, contact: 0.2 mA } }
            """;

        Scratch.Cut("benches/sim-gang.yaml", "presence: 10,", "the end of the file");
        AddPlan("MINUTE", "in, tv", Withstand(seconds: 60));
        AddPlan("LONG", "in, tv", Withstand(seconds: 900));
    }
}

/// <summary>One socket with one probe, and plans with one RF method at one frequency.</summary>
public sealed class TappedRfStation() : TappedStation("sim-single")
{
    private protected override void Configure()
    {
        static string Leak(string method, string through, int megahertz, string band, int db) => $$"""
            { {{method}}: { port: in, through: {{through}}, level: 120 dBuV, frequencies: [{{megahertz}} MHz],
                            limits: [{ band: {{band}} MHz, min: {{db}} dB }] } }
            """;

        const string Loss = "{ insertion-loss: { ports: [in, tv], limits: [{ band: 5-300 MHz, max: 9 dB }] } }";
        var shielding = Leak("shielding", "tv", 200, "5-1000", db: 90);
        Scratch.Cut("benches/sim-single.yaml", "name: right", "screening:");
        AddPlan("LOSS", "in, tv, dp", Loss);
        AddPlan("PROBE", "in, tv", shielding);
        AddPlan("SWEPT", "in, tv", Loss, shielding);
        AddPlan("CLAMP", "in, out1, out2", Leak("screening", "out1", 200, "30-470", db: 75));
        AddPlan("ANTENNA", "in, out1, out2", Leak("screening", "out1", 1750, "1000-1750", db: 55));
    }
}
