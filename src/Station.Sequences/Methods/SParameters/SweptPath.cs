using System.Numerics;
using System.Runtime.CompilerServices;
using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;

namespace Station.Sequences.Methods.SParameters;

/// <summary>One pair of connectors, swept cut off and then connected, and corrected as its cables stand now.</summary>
internal sealed class SweptPath
{
    /// <summary>An rms difference this small between two sweeps means that no relay moved between them.</summary>
    private const double Unmoved = 0.01;

    private static readonly ConditionalWeakTable<PathCalibration, Tracking> Trackings = [];

    public SweptPath(PathCalibration calibration, Network cutOff, Network connected)
    {
        var tracking = Trackings.GetValue(calibration, path => Tracking.Of(path, cutOff.Hertz));
        (Calibration, Contradiction) = (calibration, tracking.Contradiction);
        Drifts = [tracking.First.Measure(cutOff[0, 0]), tracking.Second.Measure(cutOff[1, 1])];
        LeftPower = Array.ConvertAll(Drifts, drift => drift.LeftPower());
        var terms = Drift.Apply(tracking.Terms, Drifts[0], Drifts[1]);
        (CutOff, Unit) = (terms.Correct(cutOff), terms.Correct(connected));
        IsUnmoved = [IsAlike(CutOff[0, 0], Unit[0, 0]), IsAlike(CutOff[1, 1], Unit[1, 1])];
    }

    public PathCalibration Calibration { get; }

    /// <summary>The connector at each port of the analyser, counted from 0.</summary>
    public int[] Connectors => [Calibration.First, Calibration.Second];

    /// <summary>Such as "1-3".</summary>
    public string Name => $"{Calibration.First + 1}-{Calibration.Second + 1}";

    /// <summary>At each port of the analyser.</summary>
    public Drift[] Drifts { get; }

    /// <summary>At each port, what <see cref="Drift.LeftPower"/> gives.</summary>
    public double[][] LeftPower { get; }

    /// <summary>The share by which the calibration's standards disagree about the thru's transmission.</summary>
    public double[] Contradiction { get; }

    public Network CutOff { get; }

    public Network Unit { get; }

    /// <summary>At each port, whether connecting the socket left its reflection as it was.</summary>
    public bool[] IsUnmoved { get; }

    private static bool IsAlike(Complex[] one, Complex[] other) =>
        one.Zip(other, (a, b) => Loss.Power(a - b)).Average() < Unmoved * Unmoved;

    /// <summary>What is worked out once for each calibration.</summary>
    private sealed record Tracking(TwelveTerms Terms, DriftTracker First, DriftTracker Second, double[] Contradiction)
    {
        public static Tracking Of(PathCalibration path, double[] hertz)
        {
            var terms = path.Terms ?? TwelveTerms.None(hertz.Length);
            return new Tracking(
                terms,
                new DriftTracker(hertz, path.CutOffFirst, terms.Forward.Source),
                new DriftTracker(hertz, path.CutOffSecond, terms.Reverse.Source),
                Smoothing.Mean([.. hertz.Select((_, point) => terms.Closure(point).Magnitude - 1)]));
        }
    }
}
