using System.Numerics;
using Station.Rf.Networks;

namespace Station.Simulator.Units;

/// <summary>
/// The virtual calibration kit. A kit file that describes it wrongly gives wrong results, as it would on a real bench.
/// </summary>
public static class Standards
{
    private const double Ohms = 75;

    /// <summary>Draws 8 mA at 2 kV.</summary>
    public static VirtualUnit DummyLoad() => new(hertz => new Network(hertz, 1, Ohms))
    {
        Insulation = new Insulation { Ohms = 250e3, HasNoOutputs = true },
    };

    /// <summary>A load in a solid shield, in the shape of a unit.</summary>
    public static VirtualUnit ScreenedReference() =>
        new(hertz => new Network(hertz, 1, Ohms)) { Leak = new ShieldLeak(DbAtOneGigahertz: 140, Bearing: 0) };

    /// <param name="kinds">"open", "short" or "load" for each connector.</param>
    public static VirtualUnit OnePorts(IReadOnlyList<string> kinds) => new(hertz =>
    {
        var network = new Network(hertz, kinds.Count, Ohms);
        foreach (var (port, kind) in kinds.Index())
        {
            Array.ConvertAll(hertz, each => Reflection(kind, each)).CopyTo(network[port, port], 0);
        }

        return network;
    });

    public static VirtualUnit Thru(int first, int second) => new(hertz =>
    {
        var network = new Network(hertz, Math.Max(first, second) + 1, Ohms);
        for (var i = 0; i < hertz.Length; i++)
        {
            var magnitude = Loss.Magnitude(0.05 * Math.Sqrt(hertz[i] / 1e9));
            network[first, second][i] = network[second, first][i] = magnitude * Delay(hertz[i], 500e-12);
        }

        return network;
    });

    private static Complex Reflection(string kind, double hertz) => kind switch
    {
        "open" => Delay(hertz, 2 * 50e-12) * Fringing(hertz, 40e-15),
        "short" => -Delay(hertz, 2 * 55e-12),
        _ => 0.001,
    };

    private static Complex Fringing(double hertz, double farads) =>
        Complex.FromPolarCoordinates(1, -2 * Math.Atan(Math.Tau * hertz * farads * Ohms));

    private static Complex Delay(double hertz, double seconds) =>
        Complex.FromPolarCoordinates(1, -Math.Tau * hertz * seconds);
}
