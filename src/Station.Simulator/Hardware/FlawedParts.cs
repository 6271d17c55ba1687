using System.Numerics;
using Station.Rf.Networks;
using Station.Simulator.Units;

namespace Station.Simulator.Hardware;

/// <summary>Builds <see cref="RfFlaws"/> into the paths, as the circuit elements that cause them.</summary>
internal sealed class FlawedParts(RfFlaws flaws, int seed)
{
    private const double SecondsAMetre = 4.2e-9;
    private const double DbAMetreAt1Ghz = 0.3;
    private const double LeadStretchAKelvin = 50e-6;
    private const double MatrixStretchAKelvin = 35e-6;

    /// <summary>Copper's resistivity rises by 0.39% a kelvin, and skin loss with its root.</summary>
    private const double LossAKelvin = 0.002;

    private const double DirectivityDb = 28;

    private readonly Random random = new(seed);
    private readonly Dictionary<int, (int Moves, Cable Cable)> closings = [];
    private readonly Dictionary<int, (VirtualUnit Unit, int Seed)> matings = [];

    public RfFlaws Flaws => flaws;

    /// <summary>A line that has grown longer acts as it did at a higher frequency.</summary>
    public double[] InMatrix(double[] hertz) =>
        flaws.Kelvin == 0 ? hertz : Array.ConvertAll(hertz, f => f * (1 + (MatrixStretchAKelvin * flaws.Kelvin)));

    /// <summary>All from one port of the analyser to one connector's cut-off relay.</summary>
    public Cable Path(Cable matrix, int side, int connector, double[] hertz)
    {
        if (flaws.Loss is (var lossy, var db, BehindCutOff: false) && lossy == connector)
        {
            matrix = matrix.Then(Cable.Line(hertz, _ => db, 0));
        }

        if (flaws.Notch is var (notched, share, at) && notched == connector)
        {
            var through = Array.ConvertAll(hertz, each => 1 - (share * at.Response(each)));
            matrix = matrix.Then(Cable.Ideal(hertz) with { Through = through });
        }

        if (flaws.Misrouted is var (misrouted, seconds) && misrouted == connector)
        {
            matrix = matrix.Then(Cable.Line(hertz, _ => 0, seconds));
        }

        if (flaws.LeadMetres == 0)
        {
            return matrix;
        }

        var metres = flaws.LeadMetres * (1 + (0.05 * side));
        var lead = Cable.Line(
            hertz,
            f => metres * DbAMetreAt1Ghz * Math.Sqrt(f / 1e9) * (1 + (LossAKelvin * flaws.Kelvin)),
            metres * SecondsAMetre * (1 + (LeadStretchAKelvin * flaws.Kelvin)));
        var port = Cable.Ideal(hertz) with
        {
            Near = Cable.Line(hertz, _ => DirectivityDb, 0.8e-9).Through,
            Far = Cable.Line(hertz, _ => DirectivityDb, 1.3e-9).Through,
        };
        return port.Then(lead).Then(matrix);
    }

    /// <summary>The path as its relays have closed this time.</summary>
    /// <param name="moves">Changes whenever a relay does.</param>
    public Cable Closed(Cable path, int number, int moves, double[] hertz)
    {
        if (flaws.RelayScatter == 0)
        {
            return path;
        }

        var closing = closings.GetValueOrDefault(number);
        if (closing.Moves != moves || closing.Cable?.Near.Length != hertz.Length)
        {
            var contact = Cable.Contact(hertz, random, flaws.RelayScatter);
            closings[number] = closing = (moves, path.Then(contact));
        }

        return closing.Cable;
    }

    /// <summary>Puts all that lies behind the cut-off relays in front of what is on the connectors.</summary>
    public void Mount(Network device, int socket, VirtualUnit? unit)
    {
        var hertz = device.Hertz;
        if (unit is not null && flaws.ConnectorScatter > 0)
        {
            if (matings.GetValueOrDefault(socket).Unit != unit)
            {
                matings[socket] = (unit, random.Next());
            }

            var mating = new Random(matings[socket].Seed);
            for (var port = 0; port < device.Ports; port++)
            {
                Cable.Contact(hertz, mating, flaws.ConnectorScatter).PutBefore(device, port);
            }
        }

        if (flaws.Leak is { } leak)
        {
            AddLeak(device, leak);
        }

        for (var port = 0; port < device.Ports && flaws.ChangeoverHenries > 0; port++)
        {
            Cable.Series(hertz, f => new Complex(0, Math.Tau * f * flaws.ChangeoverHenries)).PutBefore(device, port);
        }

        if (flaws.Loss is (var lossy, var db, BehindCutOff: true))
        {
            Cable.Line(hertz, _ => db, 0).PutBefore(device, lossy);
        }
    }

    private static void AddLeak(Network device, ConnectorLeak leak)
    {
        var (a, b, n) = (leak.First, leak.Second, device.Ports);
        var (volts, divisor) = (new Complex[n * n], new Complex[n * n]);
        for (var i = 0; i < device.Points; i++)
        {
            if (!leak.IsCapacitive)
            {
                var wave = Complex.FromPolarCoordinates(Loss.Magnitude(leak.Db), 1 - (device.Hertz[i] * 4e-9));
                device[a, b][i] += wave;
                device[b, a][i] += wave;
                continue;
            }

            // The voltages are V = I + S. An admittance matrix y across them makes that V (I + y V / 2)⁻¹.
            var half = new Complex(0, Loss.Magnitude(leak.Db) * device.Hertz[i] / 65e6);
            for (var cell = 0; cell < n * n; cell++)
            {
                divisor[cell] = cell / n == cell % n ? 1 : 0;
                volts[cell] = divisor[cell] + device[cell / n, cell % n][i];
            }

            for (var column = 0; column < n; column++)
            {
                var current = half * (volts[(a * n) + column] - volts[(b * n) + column]);
                divisor[(a * n) + column] += current;
                divisor[(b * n) + column] -= current;
            }

            SquareMatrix.Divide(volts, divisor, n);
            for (var cell = 0; cell < n * n; cell++)
            {
                device[cell / n, cell % n][i] = volts[cell] - (cell / n == cell % n ? 1 : 0);
            }
        }
    }
}
