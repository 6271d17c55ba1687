namespace Station.Results.Statistics;

/// <summary>Counts in bins of one round width. A bin holds its lower edge.</summary>
public sealed record Histogram(double Start, double Width, int[] Counts)
{
    private const int AboutBins = 40;

    public double EdgeOf(int bin) => Start + (bin * Width);

    /// <summary>The bins reach the limits too, so that the room left shows.</summary>
    internal static Histogram Of(ReadOnlySpan<double> values, double? min, double? max)
    {
        var moments = Moments.Of(values);
        double?[] ends = [moments.Least, moments.Greatest, min, max];
        var (least, greatest) = (ends.Min()!.Value, ends.Max()!.Value);

        // Where a limit is far away, the values would otherwise fall into a single bar.
        var span = Math.Max(moments.Greatest - moments.Least, (greatest - least) / 5);
        var width = RoundUp(span > 0 ? span / AboutBins : 1);
        var start = (Math.Floor(least / width) - 1) * width;
        var histogram = new Histogram(start, width, new int[(int)((greatest - start) / width) + 2]);
        foreach (var value in values)
        {
            histogram.Counts[histogram.BinOf(value)]++;
        }

        return histogram;
    }

    /// <summary>Settled by the edges themselves, which are what a search for the bin's units compares with.</summary>
    private int BinOf(double value)
    {
        var nearestEdge = (int)Math.Round((value - Start) / Width);
        return value >= EdgeOf(nearestEdge) ? nearestEdge : nearestEdge - 1;
    }

    private static double RoundUp(double width)
    {
        var decade = Math.Pow(10, Math.Floor(Math.Log10(width)));
        return ((double[])[1, 2, 5, 10]).Select(step => step * decade).FirstOrDefault(each => each >= width, width);
    }
}
