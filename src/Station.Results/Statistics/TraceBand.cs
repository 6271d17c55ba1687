using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Station.Rf.Networks;

namespace Station.Results.Statistics;

/// <summary>A run of points at which a trace lies clearly outside a band.</summary>
/// <param name="Furthest">The point at which it lies furthest from the band's median, in dB.</param>
public sealed record Departure(int First, int Last, int Furthest);

/// <summary>Where many traces of loss lie at each of their points. NaN stands for a point without a value.</summary>
public sealed class TraceBand
{
    /// <summary>Fewer units give no band.</summary>
    public const int FewestToDraw = 5;

    /// <summary>Fewer units say too little of their spread to call another unit different.</summary>
    public const int FewestToJudge = 10;

    /// <summary>For each point. A unit has thousands, and neighbours go together.</summary>
    private const double Chance = 1e-6;

    /// <summary>A single point outside is noise.</summary>
    private const int ShortestRun = 3;

    /// <summary>The values at each point, in rising order.</summary>
    private readonly double[][] columns;

    /// <param name="fewest">A point with fewer values has none.</param>
    public TraceBand(IReadOnlyList<double[]> traces, int points, int fewest = FewestToDraw)
    {
        columns = new double[points][];
        for (var point = 0; point < points; point++)
        {
            var at = point;
            var column = traces.Select(trace => trace[at]).Where(double.IsFinite).ToArray();
            Array.Sort(column);
            columns[point] = column.Length < fewest ? [] : column;
        }

        Lowest = Array.ConvertAll(columns, SortedArrayStatistics.Minimum);
        Median = Array.ConvertAll(columns, SortedArrayStatistics.Median);
        Highest = Array.ConvertAll(columns, SortedArrayStatistics.Maximum);
    }

    public double[] Lowest { get; }

    public double[] Median { get; }

    public double[] Highest { get; }

    /// <summary>Whether some point has values enough for <see cref="DepartureOf"/>.</summary>
    public bool CanJudge => Array.Exists(columns, column => column.Length >= FewestToJudge);

    /// <summary>
    /// The run that lies furthest out, or null. One good unit in a hundred lies outside the band of two hundred others
    /// at any point, so a point must also miss their prediction interval. That is taken both in |S|, in which noise is
    /// even, and in dB, in which parts spread evenly.
    /// </summary>
    public Departure? DepartureOf(double[] trace)
    {
        var factors = columns.Select(column => column.Length).Where(count => count >= FewestToJudge).Distinct()
            .ToDictionary(n => n, n => StudentT.InvCDF(0, 1, n - 1, 1 - Chance) * Math.Sqrt(1 + (1.0 / n)));
        bool IsOut(int at) => factors.TryGetValue(columns[at].Length, out var factor)
            && (trace[at] < Lowest[at] || trace[at] > Highest[at])
            && Misses(trace[at], columns[at], factor)
            && Misses(Loss.Magnitude(trace[at]), Array.ConvertAll(columns[at], Loss.Magnitude), factor);

        double Distance(int at) => Math.Abs(trace[at] - Median[at]);

        var runs = new List<Departure>();
        for (var (first, at) = (0, 0); at <= trace.Length; at++)
        {
            if (at == trace.Length || !IsOut(at))
            {
                if (at - first >= ShortestRun)
                {
                    runs.Add(new Departure(first, at - 1, Enumerable.Range(first, at - first).MaxBy(Distance)));
                }

                first = at + 1;
            }
        }

        return runs.MaxBy(run => Distance(run.Furthest));
    }

    private static bool Misses(double value, double[] others, double factor)
    {
        var (mean, deviation) = ArrayStatistics.MeanStandardDeviation(others);
        return Math.Abs(value - mean) > factor * deviation;
    }
}
