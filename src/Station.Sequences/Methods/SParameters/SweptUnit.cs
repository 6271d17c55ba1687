using System.Numerics;
using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.SParameters;

/// <summary>A unit's corrected S-parameters, with what its paths show of their floor and their uncertainty.</summary>
internal sealed class SweptUnit
{
    private readonly double[][] crosstalkPower;

    /// <param name="read">Put together from the paths, with at least two ports.</param>
    public SweptUnit(Network read, List<SweptPath> paths, StepContext context)
    {
        var (bench, calibration, product) = (context.Bench, context.Calibration, context.Product);
        Paths = paths;
        (Whole, crosstalkPower) = Crosstalk.Remove(read, calibration.Crosstalk);
        Budget = new NetworkBudget(Whole, crosstalkPower, paths, calibration, context.Sweep, bench.Uncertainty)
        {
            UnknownLoad = read.Ports > bench.Connectors.Count ? bench.Uncertainty.IdleLoad : 0,
        };
        Network = Whole.Select([.. Enumerable.Range(0, product.Ports.Count)])
            .Labelled(calibration.ReferenceOhms)
            .Renormalised(product.ReferenceOhms);
    }

    public List<SweptPath> Paths { get; }

    /// <summary>At the kit's impedance. A one-port has a second port here, with nothing on it.</summary>
    public Network Whole { get; }

    /// <summary>With the plan's ports, at the plan's impedance.</summary>
    public Network Network { get; }

    public NetworkBudget Budget { get; }

    /// <param name="proofs">The paths whose cut-off sweeps give the floor.</param>
    public Traces ToTraces(List<SweptPath> proofs) => new(Network) { Floor = Floor(proofs), Spread = Budget.At };

    /// <summary>What the cut-off sweeps read, and what may be left of the socket's own crosstalk.</summary>
    private Traces Floor(List<SweptPath> proofs)
    {
        var floor = new Traces();
        proofs.ForEach(path => floor.Add(path.CutOff, path.Connectors));
        var left = new Network(Whole.Hertz, Whole.ReferenceOhms);
        foreach (var (cell, powers) in crosstalkPower.Index())
        {
            Array.ConvertAll(powers, power => (Complex)SocketFloor.Magnitude(power))
                .CopyTo(left[cell / Whole.Ports, cell % Whole.Ports], 0);
        }

        floor.Add(left, [.. Enumerable.Range(0, Whole.Ports)]);
        return floor;
    }
}
