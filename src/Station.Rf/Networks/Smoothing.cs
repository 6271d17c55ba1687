using System.Numerics;

namespace Station.Rf.Networks;

/// <summary>Tells what changes slowly along a trace from its noise.</summary>
public static class Smoothing
{
    /// <summary>The mean of each value and so many neighbours on either side, or a twentieth of the trace.</summary>
    public static double[] Mean(double[] values, int? neighbours = null)
    {
        var reach = neighbours ?? Math.Max(1, values.Length / 20);
        var sums = new double[values.Length + 1];
        for (var i = 0; i < values.Length; i++)
        {
            sums[i + 1] = sums[i] + values[i];
        }

        var means = new double[values.Length];
        for (var i = 0; i < means.Length; i++)
        {
            var (first, end) = (Math.Max(0, i - reach), Math.Min(values.Length, i + reach + 1));
            means[i] = (sums[end] - sums[first]) / (end - first);
        }

        return means;
    }

    /// <summary>
    /// The power of the noise on a slow trace, from its second differences. It grows with each point's IF bandwidth.
    /// </summary>
    public static double[] NoisePower(Complex[] trace, double[] bandwidthsHertz)
    {
        var perHertz = new double[trace.Length];
        for (var i = 0; i < trace.Length && trace.Length > 2; i++)
        {
            var at = Math.Clamp(i, 1, trace.Length - 2);
            perHertz[i] = Loss.Power(trace[at - 1] - (2 * trace[at]) + trace[at + 1])
                / (bandwidthsHertz[at - 1] + (4 * bandwidthsHertz[at]) + bandwidthsHertz[at + 1]);
        }

        return [.. Mean(perHertz).Zip(bandwidthsHertz, (density, bandwidth) => density * bandwidth)];
    }
}
