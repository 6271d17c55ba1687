using System.Diagnostics;

namespace Station.Benchmarks;

internal static class Figures
{
    public static double Percentile(this IEnumerable<double> values, double percent)
    {
        var sorted = values.Order().ToList();
        return sorted[(int)Math.Ceiling(percent / 100 * sorted.Count) - 1];
    }

    /// <summary>Runs a whole process, from its start to its exit.</summary>
    public static async Task<(double Seconds, Cli Call)> TimeAsync(string program, params IEnumerable<string> args)
    {
        var watch = Stopwatch.StartNew();
        using var child = new Child(program, args);
        var call = await child.EndsAsync(TimeSpan.FromHours(1));
        return (watch.Elapsed.TotalSeconds, call);
    }
}
