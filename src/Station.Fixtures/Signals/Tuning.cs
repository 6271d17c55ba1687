namespace Station.Fixtures.Signals;

/// <summary>How the spectrum analyser listens for the generator at one frequency.</summary>
/// <param name="BandwidthHertz">The resolution bandwidth. An analyser that lacks it uses its narrowest.</param>
/// <param name="TolerancePpm">How far apart the two instruments' frequency references may be.</param>
public sealed record Tuning(
    double Hertz, double BandwidthHertz = Tuning.UsualBandwidthHertz, double TolerancePpm = Tuning.UsualTolerancePpm)
{
    public const double UsualBandwidthHertz = 1000;

    /// <summary>Two plain crystals of 5 ppm each.</summary>
    public const double UsualTolerancePpm = 10;

    private const double SpanStepHertz = 100;

    /// <summary>The resolution bandwidths that are used, from the widest.</summary>
    public static IReadOnlyList<double> BandwidthsHertz { get; } = [UsualBandwidthHertz, 300, 100, 30, 10];

    /// <summary>What a swept filter needs to settle at every point. An analyser that uses an FFT is faster.</summary>
    public TimeSpan SweepTime => TimeSpan.FromSeconds(2.5 * SpanHertz / (BandwidthHertz * BandwidthHertz));

    /// <summary>Holds the whole filter wherever the generator may be.</summary>
    internal double SpanHertz => SpanStepHertz * Math.Ceiling(
        Math.Max(5 * BandwidthHertz, 2 * ((Hertz * TolerancePpm / 1e6) + BandwidthHertz)) / SpanStepHertz);
}
