using System.Numerics;
using Station.Rf.Networks;

namespace Station.Simulator.Hardware;

/// <summary>One way through the matrix as a two-port: lossy, and mismatched at both ends.</summary>
internal sealed record Cable(Complex[] Near, Complex[] Through, Complex[] Far)
{
    /// <summary>
    /// The same number always gives the same cable, so a calibration outlives the program that made it.
    /// </summary>
    public static Cable Numbered(int number, double[] hertz)
    {
        var random = new Random(number * 7919);
        var lossDb = random.Between(2, 2.6);
        return new Cable(
            Wave(hertz, random, _ => 20, 1e-9, 4e-9),
            Wave(hertz, random, each => lossDb + (0.9 * Math.Sqrt(each / 1e9)), 4e-9, 12e-9),
            Wave(hertz, random, _ => 20, 1e-9, 4e-9));
    }

    public static Cable Ideal(double[] hertz) =>
        new(new Complex[hertz.Length], [.. hertz.Select(_ => Complex.One)], new Complex[hertz.Length]);

    /// <summary>A reflection or a leak of about this many dB, with a phase of its own.</summary>
    public static Complex[] Stray(int number, double[] hertz, double db)
    {
        var random = new Random(number * 104729);
        var actual = db + (Math.Min(1, db / 2) * random.Between(-1, 1));
        return Wave(hertz, random, _ => actual, 1e-9, 8e-9);
    }

    private static Complex[] Wave(
        double[] hertz, Random random, Func<double, double> db, double shortest, double longest)
    {
        var phase = Phase.Random(random, shortest, longest);
        return Array.ConvertAll(hertz, each => Complex.FromPolarCoordinates(Loss.Magnitude(db(each)), phase.At(each)));
    }
}
