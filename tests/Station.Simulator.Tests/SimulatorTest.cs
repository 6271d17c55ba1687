using Station.Host.Simulation;
using Station.Simulator.Units;

namespace Station.Simulator.Tests;

/// <summary>A virtual bench with one good unit under a shut guard, and no station.</summary>
public abstract class SimulatorTest : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<Wire> wires = [];
    private SimulatedBench? bench;
    private ClockHold? standing;

    private protected SimulatedBench Bench => bench ?? Build();

    public void Dispose()
    {
        wires.ForEach(wire => wire.Dispose());
        bench?.Dispose();
        scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected void Use(string old, string model) => scratch.Edit("benches/sim-single.yaml", old, model);

    private protected Wire Connect(string instrument)
    {
        wires.Add(new Wire(Bench.Hardware.PortOf(instrument)));
        return wires[^1];
    }

    /// <summary>
    /// Moves bench time on. It stands still otherwise, so what a test sees does not depend on the machine.
    /// </summary>
    private protected void Pass(double seconds)
    {
        var next = Bench.Hardware.HoldAt(Moment.FromNow(seconds));
        standing!.Release();
        standing = next;
        next.ReachedAsync().GetAwaiter().GetResult();
    }

    private SimulatedBench Build()
    {
        bench = new SimulatedBench(scratch.Setup().Bench, speed: 1000, seed: 1);
        standing = bench.Hardware.HoldAt(Moment.FromNow(0));
        bench.Hardware.Hands.Place(1, Outlets.Make(["in", "tv", "dp"], null, new Random(1)));
        bench.Hardware.Hands.ShutGuard(1, pressStart: false);
        return bench;
    }
}
