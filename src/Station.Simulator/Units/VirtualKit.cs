using System.Numerics;
using Station.Rf.Networks;
using Station.Simulator.Hardware;

namespace Station.Simulator.Units;

/// <summary>Standards as a factory has them: a jumper for a thru, a load that is not perfect, and adapters.</summary>
internal sealed record VirtualKit
{
    public double JumperDbAt1Ghz { get; init; } = 0.4;

    public double JumperSeconds { get; init; } = 1.4e-9;

    public double JumperOhms { get; init; } = 77;

    /// <summary>The reflection that the load has beyond its nominal one, at 1 GHz.</summary>
    public Complex LoadError { get; init; }

    /// <summary>A connector of the other sex, whose standards are so much longer.</summary>
    public (int Connector, double Seconds)? OtherSex { get; init; }

    /// <summary>The same, with a resistance in the contact at one connector.</summary>
    public static VirtualUnit Loosened(VirtualUnit standards, int connector, double ohms) => new(hertz =>
    {
        var network = standards.At(hertz);
        Cable.Series(hertz, _ => ohms).PutBefore(network, connector);
        return network;
    });

    public VirtualUnit OnePorts(IReadOnlyList<string> kinds) => new(hertz =>
    {
        var network = Standards.OnePorts(kinds).At(hertz);
        foreach (var (port, _) in kinds.Index().Where(each => each.Item == "load"))
        {
            var reflection = network[port, port];
            for (var i = 0; i < hertz.Length; i++)
            {
                reflection[i] += LoadError * (0.5 + (0.5 * hertz[i] / 1e9));
            }
        }

        if (OtherSex is var (connector, seconds))
        {
            Cable.Line(hertz, _ => 0, seconds).PutBefore(network, connector);
        }

        return network;
    });

    /// <summary>A lossy line whose impedance is not quite 75 ohms.</summary>
    public VirtualUnit Thru(int first, int second) => new(hertz =>
    {
        var network = new Network(hertz, Math.Max(first, second) + 1, 75);
        var step = (JumperOhms - 75) / (JumperOhms + 75);
        var line = Cable.Line(hertz, f => JumperDbAt1Ghz * Math.Sqrt(f / 1e9), JumperSeconds).Through;
        for (var i = 0; i < hertz.Length; i++)
        {
            var echoes = 1 - (step * step * line[i] * line[i]);
            network[first, first][i] = network[second, second][i] = step * (1 - (line[i] * line[i])) / echoes;
            network[first, second][i] = network[second, first][i] = line[i] * (1 - (step * step)) / echoes;
        }

        return network;
    });
}
