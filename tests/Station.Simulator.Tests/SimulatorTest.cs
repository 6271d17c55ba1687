using Station.Host.Simulation;
using Station.Simulator.Units;

namespace Station.Simulator.Tests;

/// <summary>A virtual bench with one good unit under a shut guard, and no station.</summary>
public abstract class SimulatorTest : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<Wire> wires = [];
    private SimulatedBench? bench;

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
        var until = Bench.Clock.Now + seconds;
        for (var left = until - Bench.Clock.Now; left > 0; left = until - Bench.Clock.Now)
        {
            Bench.Clock.Speed = Math.Max(left, 0.01) * 5;
            Thread.Sleep(2);
        }

        Bench.Clock.Speed = 1e-6;
    }

    private SimulatedBench Build()
    {
        bench = new SimulatedBench(scratch.Setup().Bench, speed: 1e-6, seed: 1);
        bench.Hardware.Hands.Place(1, Outlets.Make(["in", "tv", "dp"], null, new Random(1)));
        bench.Hardware.Hands.ShutGuard(1, pressStart: false);
        return bench;
    }
}
