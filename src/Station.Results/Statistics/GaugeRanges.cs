namespace Station.Results.Statistics;

/// <summary>Gauge R&amp;R by averages and ranges, which customers' paper forms still ask for.</summary>
internal static class GaugeRanges
{
    /// <summary>K1 = 1/d2, for two and three trials.</summary>
    private static readonly double[] OfManyRanges = [0.8862, 0.5908];

    /// <summary>K2 and K3 = 1/d2*, for a single range of one to ten values.</summary>
    private static readonly double[] OfOneRange =
        [0, 0.7071, 0.5231, 0.4467, 0.4030, 0.3742, 0.3534, 0.3375, 0.3249, 0.3146];

    /// <param name="readings">By part, appraiser and trial.</param>
    /// <returns>Null for a study beyond the method's tables.</returns>
    public static GaugeSigmas? Of(double[][][] readings)
    {
        var (parts, appraisers, trials) = (readings.Length, readings[0].Length, readings[0][0].Length);
        if (trials - 2 >= OfManyRanges.Length || Math.Max(parts, appraisers) > OfOneRange.Length)
        {
            return null;
        }

        var repeatability = readings.SelectMany(part => part).Average(Range) * OfManyRanges[trials - 2];
        var betweenAppraisers = Range(AppraiserMeans(readings)) * OfOneRange[appraisers - 1];
        var variance = Math.Pow(betweenAppraisers, 2) - (Math.Pow(repeatability, 2) / (parts * trials));
        return new GaugeSigmas(
            repeatability, Math.Sqrt(Math.Max(0, variance)), Range(PartMeans(readings)) * OfOneRange[parts - 1]);
    }

    public static double[] PartMeans(double[][][] readings) =>
        Array.ConvertAll(readings, part => part.Average(cell => cell.Average()));

    public static double[] AppraiserMeans(double[][][] readings) =>
        [.. readings[0].Select((_, appraiser) => readings.Average(part => part[appraiser].Average()))];

    private static double Range(double[] values) => values.Max() - values.Min();
}
