using Station.Rf.Networks;
using Station.Sequences.Limits;

namespace Station.Sequences.Methods.Shielding;

/// <summary>
/// A sharp resonance may lie between two points of a sweep. The inverse of its power is a parabola over frequency, so
/// three points give its depth.
/// </summary>
internal static class Resonance
{
    /// <summary>The most that a resonance is taken to be deeper than its nearest point.</summary>
    private const double DeepestDb = 6;

    /// <summary>The reading at one point, or if that is the top of a sharp peak, the peak's own.</summary>
    public static Leak Deepened(List<Leak> sweep, int point)
    {
        if (point == 0 || point == sweep.Count - 1)
        {
            return sweep[point];
        }

        var (left, middle, right) = (sweep[point - 1], sweep[point], sweep[point + 1]);
        double Inverse(Leak leak) => Math.Pow(10, (leak.AttenuationDb - middle.AttenuationDb) / 10);

        var (low, high) = (Inverse(left), Inverse(right));
        var isSharpPeak = Math.Min(low, high) >= 1 && Math.Max(low, high) >= 2;
        var isEven = Math.Abs(((left.Hertz + right.Hertz) / 2) - middle.Hertz) <= BandLimit.SameHertz;
        if (!isSharpPeak || !isEven || new[] { left, middle, right }.Any(each => each.Doubt != null || each.IsBound))
        {
            return middle;
        }

        var vertex = 1 - ((low - high) * (low - high) / (8 * (low + high - 2)));
        var deeperDb = Math.Min(Loss.DbOfPower(vertex), DeepestDb);
        return middle with
        {
            AttenuationDb = middle.AttenuationDb - deeperDb,
            CommonDb = double.Hypot(middle.CommonDb, deeperDb / 2),
        };
    }
}
