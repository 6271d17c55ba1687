using Station.Fixtures.Tables;

namespace Station.Fixtures.Signals;

/// <summary>One sweep of the spectrum analyser as a measuring receiver.</summary>
/// <param name="BandwidthHertz">One that <see cref="ReceiverGrant"/> has named.</param>
public sealed record Reception(double FromHertz, double ToHertz, double BandwidthHertz)
{
    /// <summary>The fewest steps between the points of a trace. An FSL has this many, and the others more.</summary>
    public const int LeastSteps = 500;

    private const double ShortestSeconds = 0.05;

    public Detector Detector { get; init; } = Detector.Peak;

    /// <summary>How long the sweep stays within one bandwidth.</summary>
    public TimeSpan Dwell { get; init; }

    /// <summary>The strongest signal that the input must take. At −40 dBm a preamplifier is used.</summary>
    public double ReferenceDbm { get; init; }

    /// <summary>Long enough for the dwell, and for a swept filter to settle. Analysers keep two digits of it.</summary>
    public TimeSpan SweepTime
    {
        get
        {
            var bandwidths = SpanHertz / BandwidthHertz;
            var seconds = Math.Max(ShortestSeconds, bandwidths * Math.Max(Dwell.TotalSeconds, 2.5 / BandwidthHertz));
            var step = Math.Pow(10, Math.Floor(Math.Log10(seconds)) - 1);
            return TimeSpan.FromMilliseconds(Math.Round(1000 * step * Math.Ceiling(Math.Round(seconds / step, 6))));
        }
    }

    internal double CentreHertz => Math.Round((FromHertz + ToHertz) / 2);

    internal double SpanHertz => Math.Round(ToHertz - FromHertz);
}

/// <summary>What an analyser can do when it is asked for a bandwidth, which depends on its options.</summary>
/// <param name="BandwidthHertz">That bandwidth, or else the next whose filter is wider.</param>
/// <param name="Detectors">With another bandwidth than the wanted one, only the peak detector.</param>
public sealed record ReceiverGrant(double BandwidthHertz, IReadOnlyList<Detector> Detectors)
{
    /// <summary>Whether the bandwidth is taken at 6 dB, as in CISPR 16-1-1, and not at 3 dB.</summary>
    public bool IsEmiFilter { get; init; }

    /// <summary>That of a Gaussian filter.</summary>
    public double NoiseBandwidthHertz => BandwidthHertz * (IsEmiFilter ? 0.75 : 1.06);
}
