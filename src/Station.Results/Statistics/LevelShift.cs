using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Station.Results.Statistics;

/// <summary>The short-term variance of a series, and its degrees of freedom.</summary>
public readonly record struct Scatter(double Variance, double Freedom)
{
    /// <summary>From successive differences about their mean, so that a steady drift adds nothing to it.</summary>
    public static Scatter Of(IReadOnlyList<double> values) => values.Count < 3
        ? default
        : new Scatter(
            values.Zip(values.Skip(1), (one, next) => next - one).Variance() / 2, (values.Count - 2) * 2 / 3.0);

    public static Scatter Pooled(IReadOnlyList<Scatter> all) => all.Sum(each => each.Freedom) is > 0 and var freedom
        ? new Scatter(all.Sum(each => each.Variance * each.Freedom) / freedom, freedom)
        : default;
}

/// <summary>
/// Finds a series of check readings whose level has moved away from zero. The readings are shares of a tolerance. A
/// move must be both significant and large, because a quiet reading shows even the room's temperature.
/// </summary>
public static class LevelShift
{
    public const int FewestValues = 6;

    /// <summary>How many of the latest values give the present level.</summary>
    public const int Latest = 3;

    private const double LeastShare = 0.25;

    /// <summary>That any of the series which are looked at together is flagged by chance.</summary>
    private const double Chance = 0.002;

    /// <summary>How many of the earliest values give the former level.</summary>
    public static int Earliest(int count) => Math.Max(Latest, count / 3);

    /// <param name="pooled">The scatter of this series and its like. The series' own counts if it is wider.</param>
    /// <param name="spansCalibrations">
    /// A calibration keeps the error of its own matings until the next, which adds a reading's variance to each level.
    /// </param>
    /// <param name="seriesLookedAt">Among which the chance of a false alarm is shared.</param>
    public static bool HasMoved(
        IReadOnlyList<double> shares, Scatter pooled, bool spansCalibrations, int seriesLookedAt)
    {
        if (shares.Count < FewestValues)
        {
            return false;
        }

        var early = Earliest(shares.Count);
        var (before, now) = (shares.Take(early).Median(), shares.TakeLast(Latest).Median());
        var move = now - before;
        var variance = Math.Max(pooled.Variance, Scatter.Of(shares).Variance)
            * ((Math.PI / 2 / early) + (Math.PI / 2 / Latest) + (spansCalibrations ? 2 : 0));
        var tail = 1 - StudentT.CDF(0, 1, pooled.Freedom, Math.Abs(move) / Math.Sqrt(Math.Max(variance, 1e-12)));

        // A level that comes closer to zero, or whose last value is back where it was, has been mended.
        return Math.Abs(move) >= LeastShare
            && Math.Abs(now) > Math.Abs(before)
            && (shares[^1] - before) / move > 0.5
            && 2 * tail * seriesLookedAt < Chance;
    }
}
