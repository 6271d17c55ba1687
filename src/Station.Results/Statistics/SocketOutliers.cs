using MathNet.Numerics.Statistics;

namespace Station.Results.Statistics;

/// <summary>
/// Finds a socket, or a station, that differs from the others. A difference must be both significant and large, because
/// with a month of units even a tiny one is significant.
/// </summary>
internal static class SocketOutliers
{
    /// <summary>Leaves each flag a chance of 1 in 10,000.</summary>
    public const int UsualComparisons = 100;

    private const double ShareOfSigma = 0.5;
    private const double TimesAsOften = 1.5;

    /// <summary>
    /// Whether a socket's mean is far from the median of the others' means. The median resists a second bad socket.
    /// </summary>
    /// <param name="comparisons">How many flags the page could raise. They share its risk of a false alarm.</param>
    public static bool MeanDiffers(Moments socket, IEnumerable<Moments> neighbours, int comparisons = UsualComparisons)
    {
        var others = neighbours.Where(each => each.Count >= Difference.FewestValues).ToList();
        if (socket.Count < Difference.FewestValues || others.Count == 0)
        {
            return false;
        }

        // A median is as certain as a mean of 2/π as many values. Each socket has the same say in it, however few.
        var count = others.Count * others.Count / others.Sum(each => 1.0 / each.Count)
            * (others.Count > 2 ? 2 / Math.PI : 1);
        var freedom = others.Sum(each => each.Count - 1) + socket.Count - 1;
        var sigma = Math.Sqrt((others.Sum(each => each.SumOfSquares) + socket.SumOfSquares) / freedom);

        // Its own spread counts where that is larger, so that a stray or two among skewed values flag nothing.
        var error = double.Hypot(Math.Max(sigma, socket.Deviation) / Math.Sqrt(socket.Count), sigma / Math.Sqrt(count));
        var offset = Math.Abs(socket.Mean - others.Select(each => each.Mean).Median());
        return offset > ShareOfSigma * sigma
            && Difference.BeyondT(offset / error, freedom) < Chance.OfFalseAlarm / comparisons;
    }

    /// <summary>Whether one socket has more of all the failures than its share of all the tests explains.</summary>
    /// <param name="comparisons">How many flags the page could raise. They share its risk of a false alarm.</param>
    public static bool FailsMore(
        long failures, long tests, long allFailures, long allTests, int comparisons = UsualComparisons)
    {
        var (own, elsewhere) = (new Share(failures, tests), new Share(allFailures - failures, allTests - tests));

        // Only one direction is flagged, so only one tail counts.
        return own.Rate > TimesAsOften * elsewhere.Rate
            && Difference.OfShares(own, elsewhere).P / 2 < Chance.OfFalseAlarm / comparisons;
    }
}
