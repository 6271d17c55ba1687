using System.Numerics;
using Station.Rf.Networks;

namespace Station.Rf.Correction;

/// <summary>Weights each echo in a trace by its delay: not at all at none, and wholly at that of the path.</summary>
/// <remarks>
/// That is a derivative over frequency. It is taken from three points, so that it is exact for no delay, for half and
/// for the whole, however coarse or uneven the sweep.
/// </remarks>
internal sealed class DelayWeighting
{
    /// <summary>Points that differ by less phase than this would give mostly noise.</summary>
    private const double LeastRadians = 0.25;

    private readonly int[] points;
    private readonly Complex[] weights;

    public DelayWeighting(double[] hertz, double seconds)
    {
        (points, weights) = (new int[3 * hertz.Length], new Complex[3 * hertz.Length]);
        var reach = Math.Min(LeastRadians / (Math.Tau * seconds), (hertz[^1] - hertz[0]) / 8);
        int Beyond(int from, int direction)
        {
            var to = from + direction;
            while (to >= 0 && to < hertz.Length && Math.Abs(hertz[to] - hertz[from]) < reach)
            {
                to += direction;
            }

            return to;
        }

        for (var i = 0; i < hertz.Length; i++)
        {
            var (below, above) = (Beyond(i, -1), Beyond(i, 1));
            var one = Math.Clamp(below >= 0 ? below : Beyond(above, 1), 0, hertz.Length - 1);
            var other = Math.Clamp(above < hertz.Length ? above : Beyond(below, -1), 0, hertz.Length - 1);

            // An echo at no, half or the whole delay is 1, z or z², so this is Lagrange's derivative at z = 1.
            var a = Delay.Turn(hertz[one] - hertz[i], seconds / 2);
            var b = Delay.Turn(hertz[other] - hertz[i], seconds / 2);
            var (forA, forB) = ((1 - b) / (2 * (a - 1) * (a - b)), (1 - a) / (2 * (b - 1) * (b - a)));
            (points[3 * i], points[(3 * i) + 1], points[(3 * i) + 2]) = (i, one, other);
            (weights[3 * i], weights[(3 * i) + 1], weights[(3 * i) + 2]) = (-forA - forB, forA, forB);
        }
    }

    public Complex[] Of(Complex[] trace)
    {
        var weighted = new Complex[trace.Length];
        for (var k = 0; k < points.Length; k++)
        {
            weighted[k / 3] += weights[k] * trace[points[k]];
        }

        return weighted;
    }
}
