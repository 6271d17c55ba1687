using System.Numerics;
using Station.Fixtures.Reasons;
using Station.Rf.Networks;

namespace Station.Sequences.Steps;

internal sealed record Trace(double[] Hertz, Complex[] Values)
{
    /// <summary>Why a file's trace cannot be judged, or null. With no points, why the file has no such trace.</summary>
    public Reason? Problem { get; init; }
}

/// <summary>The standard uncertainty of one magnitude |S|, in two parts.</summary>
/// <param name="Steady">What neighbouring frequencies share.</param>
/// <param name="Noise">What each has of its own.</param>
internal readonly record struct Spread(double Steady, double Noise);

/// <summary>
/// A unit's S-parameters by the plan's ports. Built from two-port files, a parameter may have several traces or none.
/// </summary>
internal sealed class Traces
{
    private readonly List<(Network Network, int[] Ports)> parts = [];
    private readonly Dictionary<(int To, int From), List<Trace>> singles = [];

    public Traces()
    {
    }

    public Traces(Network whole) => Add(whole, [.. Enumerable.Range(0, whole.Ports)]);

    /// <summary>What the same paths read with no unit connected, where that is known.</summary>
    public Traces? Floor { get; init; }

    /// <summary>For live sweeps, the uncertainty of S(to, from) at a frequency.</summary>
    public Func<int, int, double, Spread>? Spread { get; init; }

    /// <summary>
    /// Where paths share their proofs, this proves each by itself, and gives the same traces with their own floors.
    /// </summary>
    public Func<CancellationToken, Task<Traces>>? ProveEachPathAsync { get; set; }

    /// <param name="ports">For each port of the network, the plan's port that it is.</param>
    public void Add(Network network, int[] ports) => parts.Add((network, ports));

    public void Add(int to, int from, Trace trace) =>
        singles[(to, from)] = [.. singles.GetValueOrDefault((to, from)) ?? [], trace];

    public IEnumerable<Trace> Of(int to, int from) =>
        InParts(to, from).Concat(singles.GetValueOrDefault((to, from)) ?? []);

    private IEnumerable<Trace> InParts(int to, int from) =>
        from part in parts
        let row = Array.IndexOf(part.Ports, to)
        let column = Array.IndexOf(part.Ports, @from)
        where row >= 0 && column >= 0
        select new Trace(part.Network.Hertz, part.Network[row, column]);
}
