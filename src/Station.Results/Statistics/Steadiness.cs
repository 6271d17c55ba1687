namespace Station.Results.Statistics;

/// <summary>
/// Whether a level has moved over time by more than chance. Run rules cannot say: on a chart of 300 points a steady
/// process sets off several.
/// </summary>
internal static class Steadiness
{
    private const int MostStretches = 8;
    private const int ValuesInAStretch = 25;
    private const int MostDrawn = 500;
    private const double ShareOfSigma = 0.5;

    /// <summary>Cuts the values into stretches, and tests the highest against the lowest.</summary>
    /// <param name="values">In production order.</param>
    /// <param name="risk">Of a false alarm. All the pairs of stretches share it.</param>
    /// <returns>The mean of the later stretch less that of the earlier, or null where chance explains it.</returns>
    public static double? ShiftIn(ReadOnlySpan<double> values, double risk)
    {
        if (values.Length < 2 * Difference.FewestValues)
        {
            return null;
        }

        var count = Math.Clamp(values.Length / ValuesInAStretch, 2, MostStretches);
        var stretches = new List<(int Place, double[] Values)>();
        for (var i = 0; i < count; i++)
        {
            var (from, to) = ((long)i * values.Length / count, (i + 1L) * values.Length / count);
            stretches.Add((i, TwoSamples.SortedDraw(values[(int)from..(int)to], MostDrawn)));
        }

        var byLevel = stretches.OrderBy(each => MiddleMean(each.Values)).ToList();
        var (low, high) = (byLevel[0], byLevel[^1]);
        var (earlier, later, level, _) = low.Place < high.Place
            ? TwoSamples.Of(low.Values, high.Values)
            : TwoSamples.Of(high.Values, low.Values);
        var sigma = double.Hypot(earlier.Deviation ?? 0, later.Deviation ?? 0) / Math.Sqrt(2);
        var shift = later.Mean - earlier.Mean;
        return level.P <= risk / (count * (count - 1) / 2) && Math.Abs(shift) > ShareOfSigma * sigma ? shift : null;
    }

    private static double MiddleMean(double[] sorted) =>
        Moments.Of(sorted.AsSpan((sorted.Length / 4)..^(sorted.Length / 4))).Mean;
}
