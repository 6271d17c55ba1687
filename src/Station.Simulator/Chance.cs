using System.Numerics;

namespace Station.Simulator;

internal static class Chance
{
    public static double Between(this Random random, double low, double high) =>
        double.Lerp(low, high, random.NextDouble());

    /// <summary>Complex Gaussian noise with an rms magnitude of 1.</summary>
    public static Complex Noise(this Random random) =>
        Complex.FromPolarCoordinates(Math.Sqrt(-Math.Log(1 - random.NextDouble())), random.Between(0, Math.Tau));
}

/// <summary>The phase of a wave that starts at some angle and travels for some time.</summary>
internal readonly record struct Phase(double Radians, double DelaySeconds)
{
    public static Phase Random(Random random, double shortest, double longest) =>
        new(random.Between(0, Math.Tau), random.Between(shortest, longest));

    public double At(double hertz) => Radians - (Math.Tau * hertz * DelaySeconds);
}
