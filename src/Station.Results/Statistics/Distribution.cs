namespace Station.Results.Statistics;

/// <summary>One sample's values, as they are set beside another's.</summary>
/// <param name="Strays">Values far from the rest, as of broken units. They count in no mean.</param>
/// <param name="Sorted">The values, or a fair draw of them where they are many.</param>
public sealed record Distribution(int Count, int Strays, double Mean, double? Deviation, double[] Sorted);

/// <summary>
/// Two samples of one measurement, and the tests of whether they differ in level and in spread. Neither test assumes a
/// normal distribution, and a few broken units sway neither.
/// </summary>
internal sealed record TwoSamples(Distribution One, Distribution Other, Difference Level, Difference Spread)
{
    /// <summary>With this many on each side, the least shift that matters is eleven standard errors.</summary>
    private const int MostDrawn = 4000;

    private const double LeastTimesAsWide = 1.25;

    /// <summary>Both need at least one value.</summary>
    public static TwoSamples Of(ReadOnlySpan<double> one, ReadOnlySpan<double> other)
    {
        var (a, b) = (SortedDraw(one, MostDrawn), SortedDraw(other, MostDrawn));
        var reach = Math.Max(Reach(a), Reach(b)) is > 0 and var some ? some : double.PositiveInfinity;
        var (bulk, otherBulk) = (Moments.Near(Median(a), reach, one), Moments.Near(Median(b), reach, other));
        var (ranks, otherRanks) = Ranks(a, b);
        var level = Difference.OfMeans(ranks, otherRanks) with
        {
            Matters = Difference.OfMeans(bulk, otherBulk).Matters
                && (bulk.Mean > otherBulk.Mean) == (ranks.Mean > otherRanks.Mean),
        };

        // Brown and Forsythe's test: the mean distance from the median.
        var (distances, otherDistances) = (Distances(a, reach), Distances(b, reach));
        var (wide, narrow) = distances.Mean > otherDistances.Mean ? (bulk, otherBulk) : (otherBulk, bulk);
        var spread = Difference.OfMeans(distances, otherDistances) with
        {
            Matters = wide.Deviation > LeastTimesAsWide * narrow.Deviation,
        };
        return new TwoSamples(Describe(one.Length, bulk, a), Describe(other.Length, otherBulk, b), level, spread);
    }

    /// <summary>One sample that has nothing to stand beside.</summary>
    public static Distribution Alone(ReadOnlySpan<double> values) => Of(values, values).One;

    /// <summary>
    /// One value from each of so many equal stretches. A fixed stride could fall on the same socket every time, so the
    /// place is random, but seeded, so that a page says the same when it is opened again.
    /// </summary>
    public static double[] SortedDraw(ReadOnlySpan<double> values, int most)
    {
        var random = new Random(1);
        var drawn = new double[Math.Min(values.Length, most)];
        for (var i = 0L; i < drawn.Length; i++)
        {
            var (from, to) = (i * values.Length / drawn.Length, (i + 1) * values.Length / drawn.Length);
            drawn[i] = values[random.Next((int)from, (int)to)];
        }

        Array.Sort(drawn);
        return drawn;
    }

    private static double Median(double[] sorted) => sorted[sorted.Length / 2];

    /// <summary>
    /// Five sigmas, as the middle half of the values gives them. Where those are all one rounded figure, the middle 80%
    /// take their place.
    /// </summary>
    private static double Reach(double[] sorted)
    {
        double Width(int tail) => sorted[^(1 + (sorted.Length / tail))] - sorted[sorted.Length / tail];

        return Width(4) > 0 ? 3.75 * Width(4) : 2 * Width(10);
    }

    private static Moments Distances(double[] sorted, double reach) =>
        Moments.Of(Array.ConvertAll(sorted, value => Math.Min(reach, Math.Abs(value - Median(sorted)))));

    /// <summary>Each sample's ranks among both. Equal values share the mean of theirs.</summary>
    private static (Moments, Moments) Ranks(double[] a, double[] b)
    {
        var (ofA, ofB) = (new double[a.Length], new double[b.Length]);
        for (int i = 0, j = 0; i < a.Length || j < b.Length;)
        {
            var (fromA, fromB) = (i, j);
            var value = j == b.Length || (i < a.Length && a[i] < b[j]) ? a[i] : b[j];
            (i, j) = (Past(value, a, i), Past(value, b, j));
            var rank = (fromA + fromB + 1 + i + j) / 2.0;
            ofA.AsSpan(fromA..i).Fill(rank);
            ofB.AsSpan(fromB..j).Fill(rank);
        }

        return (Moments.Of(ofA), Moments.Of(ofB));
    }

    private static int Past(double value, double[] sorted, int at)
    {
        while (at < sorted.Length && sorted[at] == value)
        {
            at++;
        }

        return at;
    }

    private static Distribution Describe(int count, Moments bulk, double[] sorted) =>
        new(count, count - bulk.Count, bulk.Mean, bulk.Count > 1 ? bulk.Deviation : null, sorted);
}
