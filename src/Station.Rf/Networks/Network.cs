using System.Numerics;

namespace Station.Rf.Networks;

/// <summary>S-parameters of an N-port over frequency. Ports count from 0.</summary>
public sealed class Network
{
    private readonly Complex[][] parameters;

    /// <summary>A network of zeros, for the caller to fill.</summary>
    public Network(double[] hertz, IReadOnlyList<double> referenceOhms)
    {
        Hertz = hertz;
        ReferenceOhms = referenceOhms;
        parameters = new Complex[Ports * Ports][];
        for (var i = 0; i < parameters.Length; i++)
        {
            parameters[i] = new Complex[hertz.Length];
        }
    }

    public Network(double[] hertz, int ports, double referenceOhms)
        : this(hertz, [.. Enumerable.Repeat(referenceOhms, ports)])
    {
    }

    private Network(Network same, double referenceOhms)
    {
        Hertz = same.Hertz;
        ReferenceOhms = [.. Enumerable.Repeat(referenceOhms, same.Ports)];
        parameters = same.parameters;
    }

    public double[] Hertz { get; }

    public IReadOnlyList<double> ReferenceOhms { get; }

    public int Ports => ReferenceOhms.Count;

    public int Points => Hertz.Length;

    /// <summary>S(to, from) at every frequency.</summary>
    public Complex[] this[int to, int from] => parameters[(to * Ports) + from];

    /// <summary>The same figures, declared to be for this reference impedance.</summary>
    public Network Labelled(double ohms) => new(this, ohms);

    /// <summary>The same device, described for another reference impedance at every port.</summary>
    public Network Renormalised(double ohms)
    {
        if (ReferenceOhms.All(reference => reference == ohms))
        {
            return this;
        }

        // S' = K (S - R) (I - R S)^-1 K^-1, with r the new reference's reflection in the old and k = (1 - r²)^-½.
        var n = Ports;
        var r = ReferenceOhms.Select(old => (ohms - old) / (ohms + old)).ToArray();
        var k = r.Select(each => 1 / Math.Sqrt(1 - (each * each))).ToArray();
        var result = new Network(Hertz, n, ohms);
        var (top, bottom) = (new Complex[n * n], new Complex[n * n]);
        for (var point = 0; point < Points; point++)
        {
            for (var i = 0; i < n * n; i++)
            {
                var (row, column) = Math.DivRem(i, n);
                var s = parameters[i][point];
                var identity = row == column ? 1 : 0;
                top[i] = k[row] * (s - (identity * r[row]));
                bottom[i] = k[row] * (identity - (r[row] * s));
            }

            SquareMatrix.Divide(top, bottom, n);
            result.SetMatrix(point, top);
        }

        return result;
    }

    /// <summary>
    /// The network at other frequencies, linear in magnitude and phase, and held level beyond its ends.
    /// </summary>
    public Network At(double[] hertz)
    {
        var result = new Network(hertz, ReferenceOhms);
        for (var point = 0; point < hertz.Length; point++)
        {
            var (below, above, share) = Interpolation.Locate(Hertz, hertz[point]);
            for (var i = 0; i < parameters.Length; i++)
            {
                var (a, b) = (parameters[i][below], parameters[i][above]);
                result.parameters[i][point] = Complex.FromPolarCoordinates(
                    double.Lerp(a.Magnitude, b.Magnitude, share),
                    a.Phase + (share * Math.IEEERemainder(b.Phase - a.Phase, Math.Tau)));
            }
        }

        return result;
    }

    /// <summary>Keeps the given ports, in the given order. The others count as ideally terminated.</summary>
    public Network Select(IReadOnlyList<int> ports)
    {
        var result = new Network(Hertz, [.. ports.Select(port => ReferenceOhms[port])]);
        for (var i = 0; i < result.parameters.Length; i++)
        {
            this[ports[i / ports.Count], ports[i % ports.Count]].CopyTo(result.parameters[i], 0);
        }

        return result;
    }

    internal void SetMatrix(int point, ReadOnlySpan<Complex> rowByRow)
    {
        for (var i = 0; i < parameters.Length; i++)
        {
            parameters[i][point] = rowByRow[i];
        }
    }
}
