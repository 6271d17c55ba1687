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

    /// <summary>A matched line with this loss in dB, by frequency.</summary>
    public static Cable Line(double[] hertz, Func<double, double> db, double seconds) => Ideal(hertz) with
    {
        Through = Array.ConvertAll(
            hertz, each => Complex.FromPolarCoordinates(Loss.Magnitude(db(each)), -Math.Tau * each * seconds)),
    };

    /// <summary>An impedance in the centre conductor.</summary>
    public static Cable Series(double[] hertz, Func<double, Complex> ohms)
    {
        var reflection = Array.ConvertAll(hertz, each => ohms(each) / (ohms(each) + 150));
        return new Cable(reflection, Array.ConvertAll(reflection, each => 1 - each), reflection);
    }

    /// <summary>
    /// One closing of a contact: a step that is half as large at low frequencies, and a trace of loss.
    /// </summary>
    public static Cable Contact(double[] hertz, Random random, double rmsAt1Ghz)
    {
        var (step, loss) = (rmsAt1Ghz * random.Noise(), 0.1 * rmsAt1Ghz * random.Noise().Real);
        var near = Array.ConvertAll(hertz, each => step * (0.5 + (0.5 * each / 1e9)));
        return new Cable(
            near,
            Array.ConvertAll(near, each => (Complex)(Math.Sqrt(1 - Loss.Power(each)) - loss)),
            Array.ConvertAll(near, each => -Complex.Conjugate(each)));
    }

    /// <summary>This, with another joined to its far end.</summary>
    public Cable Then(Cable next)
    {
        var joined = new Cable(new Complex[Near.Length], new Complex[Near.Length], new Complex[Near.Length]);
        for (var i = 0; i < Near.Length; i++)
        {
            var bounce = 1 / (1 - (Far[i] * next.Near[i]));
            joined.Near[i] = Near[i] + (Through[i] * Through[i] * next.Near[i] * bounce);
            joined.Through[i] = Through[i] * next.Through[i] * bounce;
            joined.Far[i] = next.Far[i] + (next.Through[i] * next.Through[i] * Far[i] * bounce);
        }

        return joined;
    }

    /// <summary>Joins the far end to one port of a device, whose port the near end then is.</summary>
    public void PutBefore(Network device, int port)
    {
        var others = Enumerable.Range(0, device.Ports).Where(other => other != port).ToArray();
        for (var i = 0; i < Near.Length; i++)
        {
            var bounce = 1 / (1 - (Far[i] * device[port, port][i]));
            foreach (var to in others)
            {
                foreach (var from in others)
                {
                    device[to, from][i] += device[to, port][i] * Far[i] * bounce * device[port, from][i];
                }
            }

            foreach (var other in others)
            {
                device[other, port][i] *= Through[i] * bounce;
                device[port, other][i] *= Through[i] * bounce;
            }

            device[port, port][i] = Near[i] + (Through[i] * Through[i] * device[port, port][i] * bounce);
        }
    }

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
