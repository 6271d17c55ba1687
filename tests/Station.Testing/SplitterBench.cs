using Station.Host.Simulation;
using Station.Rf.Networks;
using Station.Sequences.Records;
using Station.Simulator.Hardware;
using Station.Simulator.Units;

namespace Station.Testing;

/// <summary>Four-way splitters whose truth is known, on five connectors of sim-passives.</summary>
internal sealed class SplitterBench : IAsyncDisposable
{
    public const string File = "benches/sim-passives.yaml";
    public const string Plan = "plans/example-splitter.yaml";

    private static readonly string[] Ports = ["in", "out1", "out2", "out3", "out4"];
    private static readonly double[] Hertz = [.. Enumerable.Range(1, 200).Select(i => i * 5e6)];

    private int serials;

    public Scratch Scratch { get; } = new Scratch()
        .Edit(File, "step: 2.5 MHz", "step: 5 MHz")
        .Cut(File, "load: 4204", "banks:");

    public TestStation Station { get; private set; } = null!;

    /// <summary>The pairs of connectors that are no neighbours.</summary>
    public static (int First, int Second)[] FarPairs { get; } = [(0, 2), (0, 3), (0, 4), (1, 3), (1, 4), (2, 4)];

    public static Network Splitter(Random random) =>
        PassiveDesign.Find(Ports, tapDb: null)!.Sample(defect: null, port: null, judged: [], random)(Hertz);

    /// <summary>The worst loss of a band with a level limit.</summary>
    public static double TruthOf(Network unit, Measurement read)
    {
        var trace = unit[Array.IndexOf(Ports, read.Ports[^1]), Array.IndexOf(Ports, read.Ports[0])];
        var losses = trace.Where((_, i) => Hertz[i] >= read.FromMHz * 1e6 && Hertz[i] <= read.ToMHz * 1e6)
            .Select(value => -20 * Math.Log10(value.Magnitude));
        return read.Min is null ? losses.Max() : losses.Min();
    }

    public async Task CalibrateAsync(int seed = 1)
    {
        Scratch.Edit(Plan, ", slope: -1.5 dB/octave, floor: 14 dB", "").Edit(Plan, "min: 22 dB", "min: 16 dB");
        Station = await (Scratch.Setup("sim-passives", speed: 1000, seed) with { Commissions = false }).StartAsync();
        Station.Hardware().Flaws = RfBench.Ordinary;
        await Station.Line.Upkeep.CalibrateAsync(null, "test", Now.Cancel);
    }

    public Task<UnitRecord> TestAsync(Network unit, RfFlaws flaws)
    {
        Station.Hardware().Flaws = flaws;
        return Station.TestAsync($"SP4-{++serials}", new UnitOrder(Measured: unit));
    }

    public async ValueTask DisposeAsync()
    {
        await (Station?.DisposeAsync() ?? ValueTask.CompletedTask);
        Scratch.Dispose();
    }
}
