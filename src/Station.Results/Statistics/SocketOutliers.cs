using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Station.Results.Statistics;

/// <summary>
/// Finds a socket that differs from the others. A difference must be both significant and large, because with a month
/// of units even a tiny one is significant.
/// </summary>
internal static class SocketOutliers
{
    private const int FewestValues = 10;
    private const double StandardErrors = 4;
    private const double ShareOfSigma = 0.5;
    private const double Chance = 1e-4;
    private const double TimesAsOften = 1.5;

    /// <summary>
    /// Whether a socket's mean is far from the median of the others' means. The median resists a second bad socket.
    /// </summary>
    public static bool MeanDiffers(Moments socket, IEnumerable<Moments> neighbours)
    {
        var others = neighbours.Where(each => each.Count >= FewestValues).ToList();
        if (socket.Count < FewestValues || others.Count == 0)
        {
            return false;
        }

        var count = others.Sum(each => each.Count);
        var sigma = Math.Sqrt((others.Sum(each => each.SumOfSquares) + socket.SumOfSquares)
            / (count + socket.Count - others.Count - 1));
        var standardError = sigma * Math.Sqrt((1.0 / socket.Count) + (Math.PI / 2 / count));
        var offset = Math.Abs(socket.Mean - others.Select(each => each.Mean).Median());
        return offset > Math.Max(StandardErrors * standardError, ShareOfSigma * sigma);
    }

    /// <summary>
    /// Whether one socket has more of all the failures than its share of all the tests explains, by a binomial tail.
    /// </summary>
    public static bool FailsMore(long failures, long tests, long allFailures, long allTests)
    {
        if (failures == 0 || tests == allTests)
        {
            return false;
        }

        var rateElsewhere = (double)(allFailures - failures) / (allTests - tests);
        var tail = SpecialFunctions.BetaRegularized(failures, allFailures - failures + 1, (double)tests / allTests);
        return tail < Chance && (double)failures / tests > TimesAsOften * rateElsewhere;
    }
}
