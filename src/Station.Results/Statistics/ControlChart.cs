using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Station.Results.Statistics;

public enum ChartKind
{
    /// <summary>Individuals and moving range.</summary>
    Individuals,

    /// <summary>X̄ and R.</summary>
    MeansAndRanges,

    /// <summary>X̄ and s.</summary>
    MeansAndDeviations,
}

/// <summary>The location or the spread panel of a control chart, with its limits at three sigma.</summary>
public sealed record ChartLine(double[] Points, double Centre, double Lower, double Upper);

/// <summary>
/// A Shewhart chart of values in production order. A subgroup is a fixed number of consecutive values.
/// </summary>
/// <param name="Skipped">How many of the oldest values were too few for a subgroup.</param>
/// <param name="Sigma">The short-term deviation of single values.</param>
public sealed record ControlChart(
    ChartKind Kind, int SubgroupSize, int Skipped, double Sigma, ChartLine Level, ChartLine Spread)
{
    private const int UsualSubgroup = 5;
    private const int MostIndividuals = 100;
    private const int MostPoints = 300;

    private delegate double Statistic(ReadOnlySpan<double> subgroup);

    /// <summary>Chooses the chart that shows these values, two or more, in a readable number of points.</summary>
    internal static ControlChart For(ReadOnlySpan<double> values) => values.Length switch
    {
        <= MostIndividuals => OfIndividuals(values),
        <= UsualSubgroup * MostPoints => OfRanges(values, UsualSubgroup),
        _ => OfDeviations(values, (values.Length + MostPoints - 1) / MostPoints),
    };

    /// <summary>
    /// The within-subgroup sigma for Cpk. It uses small subgroups, because a chart's larger ones would count drift as
    /// short-term spread.
    /// </summary>
    internal static double SigmaWithin(ReadOnlySpan<double> values)
    {
        if (values.Length <= MostIndividuals)
        {
            return OfIndividuals(values).Sigma;
        }

        var (count, skipped) = Math.DivRem(values.Length, UsualSubgroup);
        var sum = 0.0;
        for (var at = skipped; at < values.Length; at += UsualSubgroup)
        {
            sum += Range(values.Slice(at, UsualSubgroup));
        }

        return sum / count / RangeOfNormals(UsualSubgroup).Mean;
    }

    internal static ControlChart OfDeviations(ReadOnlySpan<double> values, int size)
    {
        var deviations = OfEachSubgroup(values, size, subgroup => Moments.Of(subgroup).Deviation);
        var c4 = Math.Sqrt(2.0 / (size - 1))
            * Math.Exp(SpecialFunctions.GammaLn(size / 2.0) - SpecialFunctions.GammaLn((size - 1) / 2.0));
        return Of(ChartKind.MeansAndDeviations, values, size, deviations, (c4, Math.Sqrt(1 - (c4 * c4))));
    }

    private static ControlChart OfRanges(ReadOnlySpan<double> values, int size) =>
        Of(ChartKind.MeansAndRanges, values, size, OfEachSubgroup(values, size, Range), RangeOfNormals(size));

    private static ControlChart OfIndividuals(ReadOnlySpan<double> values)
    {
        var ranges = new double[values.Length - 1];
        for (var i = 0; i < ranges.Length; i++)
        {
            ranges[i] = Range(values.Slice(i, 2));
        }

        return Of(ChartKind.Individuals, values, size: 1, ranges, RangeOfNormals(2));
    }

    /// <param name="expected">The mean and the deviation of the spreads, were sigma 1.</param>
    private static ControlChart Of(
        ChartKind kind,
        ReadOnlySpan<double> values,
        int size,
        double[] spreads,
        (double Mean, double Deviation) expected)
    {
        var means = OfEachSubgroup(values, size, subgroup => Moments.Of(subgroup).Mean);
        var (centre, usualSpread) = (means.Average(), spreads.Average());
        var sigma = usualSpread / expected.Mean;
        var (levelReach, spreadReach) = (3 * sigma / Math.Sqrt(size), 3 * sigma * expected.Deviation);
        return new ControlChart(
            kind,
            size,
            values.Length % size,
            sigma,
            new ChartLine(means, centre, centre - levelReach, centre + levelReach),
            new ChartLine(spreads, usualSpread, Math.Max(0, usualSpread - spreadReach), usualSpread + spreadReach));
    }

    /// <summary>The constants d2 and d3, rounded as the tables have them.</summary>
    private static (double Mean, double Deviation) RangeOfNormals(int size) =>
        size == UsualSubgroup ? (2.326, 0.8640855) : (1.128, 0.8525033);

    private static double[] OfEachSubgroup(ReadOnlySpan<double> values, int size, Statistic statistic)
    {
        var (count, skipped) = Math.DivRem(values.Length, size);
        var results = new double[count];
        for (var i = 0; i < count; i++)
        {
            results[i] = statistic(values.Slice(skipped + (i * size), size));
        }

        return results;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Range(ReadOnlySpan<double> values)
    {
        var (least, greatest) = (values[0], values[0]);
        foreach (var value in values)
        {
            (least, greatest) = (double.MinNative(least, value), double.MaxNative(greatest, value));
        }

        return greatest - least;
    }
}
