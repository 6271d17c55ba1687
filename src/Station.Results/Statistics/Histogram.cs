namespace Station.Results.Statistics;

/// <summary>Counts in bins of equal, round width. A bin includes its lower edge.</summary>
public sealed record Histogram(double Start, double Width, int[] Counts)
{
    private const int AboutBins = 60;

    public double EdgeOf(int bin) => Start + (bin * Width);

    /// <summary>Builds a histogram whose bins also span the limits, so that the margin is visible.</summary>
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

    /// <summary>
    /// Finds a value's bin by comparing it with the edges, exactly as the search for a bin's units does.
    /// </summary>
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
