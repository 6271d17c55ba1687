using Station.Fixtures.Reasons;
using Station.Rf.Networks;
using Station.Sequences.Limits;
using Station.Sequences.Steps;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.SParameters;

/// <summary>The least and the greatest loss of one trace within one band, or why the trace cannot show them.</summary>
/// <param name="IsEmpty">
/// The trace is absent, or is zero or another filler, which is how analysers save what they did not measure.
/// </param>
internal sealed record BandScan(Point Least, Point Greatest, Reason? Problem = null, bool IsEmpty = false)
{
    /// <summary>The precision of a frequency that is kept in 32 bits or written with seven digits.</summary>
    private const double RoundingShare = 1e-6;

    /// <summary>The loss at every point of the band and at its edges, in order. It is worked out on demand.</summary>
    public Func<List<Point>> Points { get; private init; } = () => [];

    /// <summary>For a live sweep, the uncertainty of its magnitude at a frequency.</summary>
    public Func<double, Spread>? Spread { get; init; }

    public static BandScan Of(Trace trace, BandLimit band, double maxStepHertz)
    {
        if (trace.Problem is not null)
        {
            return Invalid(trace.Problem) with { IsEmpty = trace.Hertz.Length == 0 };
        }

        trace = Reaching(trace, band);
        var (hertz, values) = trace;
        var first = Array.FindIndex(hertz, each => each >= band.FromHertz - BandLimit.SameHertz);
        var last = Array.FindLastIndex(hertz, each => each <= band.ToHertz + BandLimit.SameHertz);

        // Where no point lies on an edge, the neighbour outside the band is needed too.
        var from = first >= 0 && hertz[first] > band.FromHertz + BandLimit.SameHertz ? first - 1 : first;
        var to = last >= 0 && hertz[last] < band.ToHertz - BandLimit.SameHertz ? last + 1 : last;
        if (from < 0 || to < 0 || to >= hertz.Length)
        {
            return Invalid(SweepReasons.NotCovered(ToTheHertz(hertz[0]), ToTheHertz(hertz[^1])));
        }

        var (zeros, ones) = (0, 0);
        for (var i = from; i <= to; i++)
        {
            if (i > from && hertz[i] - hertz[i - 1] > maxStepHertz + BandLimit.SameHertz)
            {
                return Invalid(
                    SweepReasons.Gap(Megahertz(hertz[i - 1]), Megahertz(hertz[i]), Megahertz(maxStepHertz)));
            }

            if (!Loss.IsNumber(values[i]))
            {
                return Invalid(SweepReasons.NotANumber(Megahertz(hertz[i])));
            }

            zeros += Loss.IsZero(values[i]) ? 1 : 0;
            ones += Filler.IsUnity(values[i]) ? 1 : 0;
        }

        var points = to - from + 1;
        if (zeros == points)
        {
            return Invalid(SweepReasons.AllZero) with { IsEmpty = true };
        }

        if (zeros > points / 2)
        {
            return Invalid(SweepReasons.MostlyZero(zeros, points));
        }

        if (ones > Math.Max(points / 2, 1))
        {
            return Invalid(SweepReasons.Filler(0)) with { IsEmpty = ones == points };
        }

        Point[] lowerEdge = from < first ? [Between(trace, from, band.FromHertz)] : [];
        Point[] upperEdge = to > last ? [Between(trace, last, band.ToHertz)] : [];
        Point[] candidates = [.. lowerEdge, .. first <= last ? Extremes(trace, first, last) : [], .. upperEdge];
        var inside = Enumerable.Range(first, last - first + 1).Select(i => new Point(Loss.Db(values[i]), hertz[i]));
        return new BandScan(candidates.MinBy(each => each.Value), candidates.MaxBy(each => each.Value))
        {
            Points = () => [.. lowerEdge, .. inside, .. upperEdge],
        };
    }

    private static BandScan Invalid(Reason problem) => new(default, default, problem);

    private static string ToTheHertz(double hertz) => FormattableString.Invariant($"{hertz / 1e6:0.######} MHz");

    /// <summary>
    /// Moves an end of the sweep onto the band's edge where it misses by rounding alone. An analyser that steps in
    /// whole hertz loses up to one at each point.
    /// </summary>
    private static Trace Reaching(Trace trace, BandLimit band)
    {
        bool IsRounding(double missed, double edge) =>
            missed > BandLimit.SameHertz && missed <= Math.Max(trace.Hertz.Length, edge * RoundingShare);

        if (IsRounding(trace.Hertz[0] - band.FromHertz, band.FromHertz))
        {
            trace = trace with { Hertz = [band.FromHertz, .. trace.Hertz.AsSpan(1)] };
        }

        return IsRounding(band.ToHertz - trace.Hertz[^1], band.ToHertz)
            ? trace with { Hertz = [.. trace.Hertz.AsSpan(..^1), band.ToHertz] }
            : trace;
    }

    /// <summary>Compares powers, which spares a logarithm for every point.</summary>
    private static Point[] Extremes(Trace trace, int first, int last)
    {
        var (strongest, weakest) = (first, first);
        var (most, least) = (double.NegativeInfinity, double.PositiveInfinity);
        for (var i = first; i <= last; i++)
        {
            var power = Loss.Power(trace.Values[i]);
            if (power > most)
            {
                (strongest, most) = (i, power);
            }

            if (power < least)
            {
                (weakest, least) = (i, power);
            }
        }

        return [new(Loss.DbOfPower(most), trace.Hertz[strongest]), new(Loss.DbOfPower(least), trace.Hertz[weakest])];
    }

    private static Point Between(Trace trace, int below, double edge)
    {
        var share = (edge - trace.Hertz[below]) / (trace.Hertz[below + 1] - trace.Hertz[below]);
        return new Point(double.Lerp(Loss.Db(trace.Values[below]), Loss.Db(trace.Values[below + 1]), share), edge);
    }
}
