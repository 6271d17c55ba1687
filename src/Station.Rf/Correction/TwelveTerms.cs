using System.Numerics;
using Station.Rf.Networks;
using static Station.Rf.Networks.SquareMatrix;

namespace Station.Rf.Correction;

/// <summary>The 12-term error model of one two-port path.</summary>
public sealed record TwelveTerms(DirectionTerms Forward, DirectionTerms Reverse)
{
    /// <summary>The terms of an analyser that makes no errors, or corrects them by itself.</summary>
    public static TwelveTerms None(int points)
    {
        Complex[] zeros = new Complex[points], ones = [.. Enumerable.Repeat(Complex.One, points)];
        var direction = new DirectionTerms(new PortTerms(zeros, zeros, ones), zeros, ones, zeros);
        return new TwelveTerms(direction, direction);
    }

    /// <summary>
    /// The thru's transmission as the reflection standards show it, over that which it was said to have. It is 1 in a
    /// calibration that does not contradict itself, because only eleven of the terms are free.
    /// </summary>
    public Complex Closure(int point)
    {
        Complex Through(PortTerms port, Complex load) =>
            port.Tracking[point] + (port.Directivity[point] * (load - port.SourceMatch[point]));

        return Complex.Sqrt(Forward.Tracking[point] * Reverse.Tracking[point]
            / (Through(Forward.Source, Reverse.LoadMatch[point]) * Through(Reverse.Source, Forward.LoadMatch[point])));
    }

    public Network Correct(Network read)
    {
        var actual = new Network(read.Hertz, read.ReferenceOhms);
        var (f, r) = (Forward, Reverse);
        var (m11, m21, m12, m22) = (read[0, 0], read[1, 0], read[0, 1], read[1, 1]);
        var (s11, s21, s12, s22) = (actual[0, 0], actual[1, 0], actual[0, 1], actual[1, 1]);
        for (var i = 0; i < read.Points; i++)
        {
            // The waves that leave the device (b) and enter it (a), for each direction; then S = B · A⁻¹.
            var b11 = (m11[i] - f.Source.Directivity[i]) * Reciprocal(f.Source.Tracking[i]);
            var b21 = (m21[i] - f.Crosstalk[i]) * Reciprocal(f.Tracking[i]);
            var b12 = (m12[i] - r.Crosstalk[i]) * Reciprocal(r.Tracking[i]);
            var b22 = (m22[i] - r.Source.Directivity[i]) * Reciprocal(r.Source.Tracking[i]);
            var (a11, a21) = (1 + (f.Source.SourceMatch[i] * b11), f.LoadMatch[i] * b21);
            var (a12, a22) = (r.LoadMatch[i] * b12, 1 + (r.Source.SourceMatch[i] * b22));
            var scale = Reciprocal((a11 * a22) - (a12 * a21));
            s11[i] = ((b11 * a22) - (b12 * a21)) * scale;
            s21[i] = ((b21 * a22) - (b22 * a21)) * scale;
            s12[i] = ((b12 * a11) - (b11 * a12)) * scale;
            s22[i] = ((b22 * a11) - (b21 * a12)) * scale;
        }

        return actual;
    }
}
