using System.Numerics;
using Station.Rf.Correction;
using Station.Rf.Networks;

namespace Station.Rf.Tests.Correction;

public sealed class TerminationsTests
{
    // A splitter with 30 dB of isolation, and loads of about 30 dB.
    private static readonly Complex[,] Splitter =
    {
        { new(0.05, 0.02), 0.68, new(0, 0.66) },
        { 0.68, -0.07, new(0, 0.0316) },
        { new(0, 0.66), new(0, 0.0316), 0.1 },
    };

    private static readonly Complex[] Loads = [0.0316, new(0, -0.03), new(-0.02, 0.02)];

    [Fact]
    public void Idle_load_of_30_dB_moves_isolation_by_3_dB_and_is_removed_exactly()
    {
        var pairs = Measure(Loads);

        var (network, disagreement) = Terminations.Remove(pairs, [.. Loads.Select(load => new[] { load })]);

        Assert.InRange(Loss.Db(pairs[2].Sweep[1, 0][0]), 26.5, 27);
        Assert.InRange(disagreement, 0, 1e-12);
        Assert.All(Enumerable.Range(0, 9), i =>
            Assert.InRange((network[i / 3, i % 3][0] - Splitter[i / 3, i % 3]).Magnitude, 0, 1e-12));
    }

    [Fact]
    public void Missing_load_makes_two_sweeps_disagree()
    {
        var pairs = Measure([Loads[0], Loads[1], 1]);

        var (_, disagreement) = Terminations.Remove(pairs, [.. Loads.Select(load => new[] { load })]);

        Assert.InRange(disagreement, 0.3, 1);
    }

    /// <summary>The textbook formula for a three-port with one port k loaded: Sij + Sik Γ Skj / (1 − Skk Γ).</summary>
    private static List<(int First, int Second, Network Sweep)> Measure(Complex[] loads) =>
    [
        .. new[] { (0, 1), (0, 2), (1, 2) }.Select(pair =>
        {
            int[] ports = [pair.Item1, pair.Item2];
            var k = 3 - ports.Sum();
            var sweep = new Network([1e6], 2, 75);
            for (var cell = 0; cell < 4; cell++)
            {
                var (i, j) = (ports[cell / 2], ports[cell % 2]);
                var byWayOfLoad = Splitter[i, k] * loads[k] * Splitter[k, j] / (1 - (Splitter[k, k] * loads[k]));
                sweep[cell / 2, cell % 2][0] = Splitter[i, j] + byWayOfLoad;
            }

            return (ports[0], ports[1], sweep);
        }),
    ];
}
