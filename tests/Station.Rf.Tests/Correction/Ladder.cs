using System.Numerics;
using Station.Rf.Correction;
using Station.Rf.Networks;

namespace Station.Rf.Tests.Correction;

/// <summary>A two-port as a chain matrix at 75 ohms (Pozar, Microwave Engineering, tables 4.1 and 4.2).</summary>
internal sealed record Ladder(Complex A, Complex B, Complex C, Complex D)
{
    private const double Ohms = 75;

    public Ladder Reversed => new(D, B, C, A);

    public Complex S21 => 2 / (A + B + C + D);

    public static Ladder operator *(Ladder x, Ladder y) => new(
        (x.A * y.A) + (x.B * y.C), (x.A * y.B) + (x.B * y.D), (x.C * y.A) + (x.D * y.C), (x.C * y.B) + (x.D * y.D));

    public static Ladder Coil(double hertz, double henries) => new(1, new(0, Math.Tau * hertz * henries / Ohms), 0, 1);

    public static Ladder Stray(double hertz, double farads) => new(1, 0, new(0, Math.Tau * hertz * farads * Ohms), 1);

    public static Ladder Line(double hertz, double seconds, double dbAt1Ghz, double ohms = Ohms)
    {
        var length = new Complex(dbAt1Ghz / 8.686 * Math.Sqrt(hertz / 1e9), Math.Tau * hertz * seconds);
        var (cosh, sinh) = (Complex.Cosh(length), Complex.Sinh(length));
        return new(cosh, sinh * ohms / Ohms, sinh * Ohms / ohms, cosh);
    }

    /// <summary>What an analyser reads of a circuit, when the port that does not drive reflects this much.</summary>
    public static Network Sweep(double[] hertz, Func<double, Ladder> circuit, double idleReflection)
    {
        var read = new Network(hertz, 2, Ohms);
        for (var i = 0; i < hertz.Length; i++)
        {
            var (whole, end) = (circuit(hertz[i]), Complex.FromPolarCoordinates(idleReflection, -hertz[i] * 2e-8));
            foreach (var (from, driven) in new[] { whole, whole.Reversed }.Index())
            {
                read[from, from][i] = driven.Ending(end);
                read[1 - from, from][i] = driven.S21 / (1 - (end * driven.Reversed.Ending(0)));
            }
        }

        return read;
    }

    public static PortTerms Calibrate(double[] hertz, Func<double, Ladder> path) => PortTerms.Solve(
    [
        .. from standard in new Complex[] { 1, -1, 0 }
           select (Array.ConvertAll(hertz, _ => standard), Array.ConvertAll(hertz, f => path(f).Ending(standard))),
    ]);

    /// <summary>The reflection at the input, with this one at the output.</summary>
    public Complex Ending(Complex reflection)
    {
        var (volts, amperes) = (1 + reflection, 1 - reflection);
        var (v, i) = ((A * volts) + (B * amperes), (C * volts) + (D * amperes));
        return (v - i) / (v + i);
    }
}
