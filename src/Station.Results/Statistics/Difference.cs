using MathNet.Numerics;

namespace Station.Results.Statistics;

/// <summary>How many of some units or tests, such as those that failed.</summary>
public readonly record struct Share(long Count, long Among)
{
    public double? Rate => Among > 0 ? (double)Count / Among : null;
}

/// <summary>
/// A test of whether two samples differ. <see cref="Chance"/> decides among all those of a page which ones to report.
/// </summary>
/// <param name="P">How often two samples of one process would differ as much, either way.</param>
/// <param name="Matters">Whether it is large enough to act on. With a month of units, a tiny one has a small P.</param>
internal readonly record struct Difference(double P, bool Matters)
{
    /// <summary>Fewer values say too little about their own spread.</summary>
    public const int FewestValues = 10;

    /// <summary>A shift of this many sigmas moves Cpk by 0.08.</summary>
    public const double LeastSigmas = 0.25;

    private const double LeastTimesAsOften = 1.2;
    private const double LeastPoints = 0.01;

    public static Difference None => new(1, false);

    /// <summary>Fisher's exact test, as twice the smaller tail.</summary>
    public static Difference OfShares(Share one, Share other)
    {
        if (one.Rate is not { } rate || other.Rate is not { } otherRate)
        {
            return None;
        }

        var (high, low) = (Math.Max(rate, otherRate), Math.Min(rate, otherRate));
        var tail = rate > otherRate ? UpperTail(one, other) : UpperTail(other, one);
        return new Difference(Math.Min(1, 2 * tail), high > LeastTimesAsOften * low || high - low >= LeastPoints);
    }

    /// <summary>
    /// A t test with the larger of Welch's and the pooled standard error, and the smaller sample's degrees of freedom.
    /// On skewed or coarsely rounded values each error alone is often too small, but not in the same samples.
    /// </summary>
    public static Difference OfMeans(Moments one, Moments other)
    {
        var fewer = Math.Min(one.Count, other.Count);
        if (fewer < FewestValues || one.Mean == other.Mean)
        {
            return None;
        }

        var sigma = Math.Sqrt((one.SumOfSquares + other.SumOfSquares) / (one.Count + other.Count - 2));
        var pooled = sigma * Math.Sqrt((1.0 / one.Count) + (1.0 / other.Count));
        var welch = double.Hypot(one.Deviation / Math.Sqrt(one.Count), other.Deviation / Math.Sqrt(other.Count));
        var shift = Math.Abs(one.Mean - other.Mean);
        return new Difference(BeyondT(shift / Math.Max(pooled, welch), fewer - 1), shift >= LeastSigmas * sigma);
    }

    /// <summary>Both tails of Student's distribution.</summary>
    public static double BeyondT(double t, double freedom) =>
        SpecialFunctions.BetaRegularized(freedom / 2, 0.5, freedom / (freedom + (t * t)));

    /// <summary>The hypergeometric chance that so many or more of all the cases fall to the first sample.</summary>
    private static double UpperTail(Share high, Share low)
    {
        static double LnWays(long among, long count) => SpecialFunctions.BinomialLn((int)among, (int)count);

        var cases = high.Count + low.Count;
        var term = Math.Exp(
            LnWays(high.Among, high.Count) + LnWays(low.Among, low.Count) - LnWays(high.Among + low.Among, cases));
        var sum = 0.0;
        for (var count = high.Count; term > sum * 1e-12; count++)
        {
            sum += term;
            term *= (double)(high.Among - count) * (cases - count) / (count + 1) / (low.Among - cases + count + 1);
        }

        return sum;
    }
}
