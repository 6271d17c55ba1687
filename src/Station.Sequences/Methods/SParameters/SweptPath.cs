using System.Numerics;
using System.Runtime.CompilerServices;
using Station.Fixtures.Benches;
using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using Station.Sequences.Limits;

namespace Station.Sequences.Methods.SParameters;

/// <summary>One pair of connectors, swept connected and cut off, and corrected as its cables stand now.</summary>
internal sealed class SweptPath
{
    /// <summary>An rms difference this small between two sweeps means that no relay moved between them.</summary>
    private const double Unmoved = 0.01;

    private static readonly ConditionalWeakTable<PathCalibration, Tracking> Trackings = [];

    public SweptPath(PathCalibration calibration, Network cutOff, Network connected)
    {
        var tracking = Trackings.GetValue(calibration, path => Tracking.Of(path, cutOff.Hertz));
        (Calibration, Contradiction) = (calibration, tracking.Contradiction);
        Connectors = [calibration.First, calibration.Second];
        Drifts = [tracking.First.Measure(cutOff[0, 0]), tracking.Second.Measure(cutOff[1, 1])];
        LeftPower = Array.ConvertAll(Drifts, drift => drift.LeftPower());
        var terms = Drift.Apply(tracking.Terms, Drifts[0], Drifts[1]);
        (CutOff, Unit) = (terms.Correct(cutOff), terms.Correct(connected));
        IsUnmoved = [IsAlike(CutOff[0, 0], Unit[0, 0]), IsAlike(CutOff[1, 1], Unit[1, 1])];
    }

    /// <summary>A path with no cut-off sweep of its own. It has the drift and the floor of its two ends.</summary>
    /// <param name="first">A path with the same end at the analyser's port 1.</param>
    /// <param name="second">One with the same end at port 2.</param>
    public SweptPath(PathCalibration calibration, SweptPath first, SweptPath second, Network connected)
    {
        var tracking = Trackings.GetValue(calibration, path => Tracking.Of(path, connected.Hertz));
        (Calibration, Contradiction) = (calibration, tracking.Contradiction);
        Connectors = [calibration.First, calibration.Second];
        Drifts = [first.Drifts[0], second.Drifts[1]];
        LeftPower = [first.LeftPower[0], second.LeftPower[1]];
        IsUnmoved = [first.IsUnmoved[0], second.IsUnmoved[1]];
        Unit = Drift.Apply(tracking.Terms, Drifts[0], Drifts[1]).Correct(connected);
        CutOff = new Network(connected.Hertz, connected.ReferenceOhms);
        foreach (var (side, end) in new[] { first, second }.Index())
        {
            // What the other path's receiver read is referred to the unit through this path's loss.
            var (its, own) = (end.TrackingFrom(side), TrackingFrom(side));
            end.CutOff[side, side].CopyTo(CutOff[side, side], 0);
            for (var i = 0; i < CutOff.Points; i++)
            {
                CutOff[1 - side, side][i] = end.CutOff[1 - side, side][i] * its[i] / own[i];
            }
        }
    }

    /// <summary>
    /// A path with no relay to cut it off. It is taken to stand as at its calibration, and all the drift that is
    /// allowed counts in the uncertainty.
    /// </summary>
    public SweptPath(PathCalibration calibration, Network connected, UncertaintySetup figures)
        : this(calibration, AsCalibrated(calibration, connected.Hertz), connected)
    {
        double[] allowed = [.. connected.Hertz.Select(_ => 2 * Math.Pow(figures.Drift / Budget.K, 2))];
        (LeftPower, IsUnmoved) = ([allowed, allowed], [false, false]);
    }

    public PathCalibration Calibration { get; }

    /// <summary>The unit's port at each end, counted from 0. In a socket that is the connector's number.</summary>
    public int[] Connectors { get; init; }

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

    private static Network AsCalibrated(PathCalibration path, double[] hertz)
    {
        var terminated = new Network(hertz, ports: 2, referenceOhms: 75);
        path.CutOffFirst.CopyTo(terminated[0, 0], 0);
        path.CutOffSecond.CopyTo(terminated[1, 1], 0);
        path.Floor![0].CopyTo(terminated[1, 0], 0);
        path.Floor[1].CopyTo(terminated[0, 1], 0);
        return terminated;
    }

    private static bool IsAlike(Complex[] one, Complex[] other) =>
        one.Zip(other, (a, b) => Loss.Power(a - b)).Average() < Unmoved * Unmoved;

    private Complex[] TrackingFrom(int side) =>
        (side == 0 ? Calibration.Terms!.Forward : Calibration.Terms!.Reverse).Tracking;

    /// <summary>What is worked out once for each calibration.</summary>
    private sealed record Tracking(TwelveTerms Terms, DriftTracker First, DriftTracker Second, double[] Contradiction)
    {
        public static Tracking Of(PathCalibration path, double[] hertz)
        {
            var terms = path.Terms ?? TwelveTerms.None(hertz.Length);

            // Only two directions can contradict each other.
            var contradiction = hertz.Select((_, point) => path.IsOneWay ? 0 : terms.Closure(point).Magnitude - 1);
            return new Tracking(
                terms,
                new DriftTracker(hertz, path.CutOffFirst, terms.Forward.Source),
                new DriftTracker(hertz, path.CutOffSecond, terms.Reverse.Source),
                Smoothing.Mean([.. contradiction]));
        }
    }
}
