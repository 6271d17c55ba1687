using System.Numerics;
using Station.Rf.Networks;

namespace Station.Rf.Correction;

/// <summary>Finds how the cable to one connector has changed, from the reflection at its cut-off relay.</summary>
/// <remarks>
/// A cable that warms grows longer and lossier, and each echo in it moves in proportion to its delay. Three figures are
/// fitted to that: a delay, a level loss, and one that grows with the root of frequency. Another path does not fit.
/// </remarks>
public sealed class DriftTracker
{
    /// <summary>A path with a shorter round trip is taken to move as a whole.</summary>
    private const double ShortestSeconds = 1e-9;

    /// <summary>Holds the fit at "no change" where the cut-off reflects next to nothing.</summary>
    private const double Damping = 2e-4;

    /// <summary>A cut-off that reflects less power than this cannot tell a loss from a relay's scatter.</summary>
    private const double LeastPowerForLoss = 0.25;

    private const int MostIterations = 8;

    private readonly double[] hertz;
    private readonly Complex[] cutOff;
    private readonly Complex[] moving;
    private readonly DelayWeighting? weighting;
    private readonly double trackingPower;
    private readonly bool tracksLoss;

    /// <param name="cutOff">What the port read with the socket cut off, when it was calibrated.</param>
    public DriftTracker(double[] hertz, Complex[] cutOff, PortTerms port)
    {
        (this.hertz, this.cutOff, Port) = (hertz, cutOff, port);
        var seconds = hertz.Length > 3 ? Delay.Of(hertz, port.Tracking).Seconds : 0;
        weighting = seconds > ShortestSeconds ? new DelayWeighting(hertz, seconds) : null;
        moving = weighting?.Of(cutOff) ?? cutOff;
        trackingPower = port.Tracking.Average(Loss.Power);
        tracksLoss = moving.Average(Loss.Power) > LeastPowerForLoss * trackingPower;
        MovingDirectivity = Moving(port.Directivity);
        Complex[] ripple = [.. port.Tracking.Select((each, i) => each * Delay.Turn(hertz[i], -seconds))];
        TrackingShare = [.. Moving(ripple).Zip(ripple, (later, whole) => 1 + (later / whole))];
        RoundTripSeconds = weighting is null ? null : seconds;
    }

    /// <summary>Null where the terms do not show it, as when the analyser corrects by itself.</summary>
    public double? RoundTripSeconds { get; }

    internal PortTerms Port { get; }

    internal Complex[] MovingDirectivity { get; }

    /// <summary>Near 1. Echoes between the ends of the cable make it ripple.</summary>
    internal Complex[] TrackingShare { get; }

    public Drift Measure(Complex[] cutOffNow)
    {
        var (turn, level, root) = (0.0, 0.0, 0.0);
        Complex[] change = new Complex[hertz.Length], moved = [.. change], residue = [.. change];
        var damping = Damping * trackingPower * hertz.Length;
        for (var iteration = 1; ; iteration++)
        {
            // Gauss-Newton. The delay changes only the phase and the losses only the magnitude, so they fit apart.
            var (tt, t, ll, lr, rr) = (damping, -damping * turn, damping, 0.0, damping);
            var (l, r) = (-damping * level, -damping * root);
            for (var i = 0; i < hertz.Length; i++)
            {
                var x = hertz[i] / hertz[^1];
                var curve = Math.Sqrt(x) - (2.0 / 3);
                change[i] = new Complex(level + (root * curve), turn * x);
                moved[i] = Complex.Exp(change[i]) - 1;
                residue[i] = cutOffNow[i] - cutOff[i] - (moved[i] * moving[i]);
                var slope = (moved[i] + 1) * moving[i];
                var (weight, along) = (Loss.Power(slope), Complex.Conjugate(slope) * residue[i]);
                (tt, t) = (tt + (weight * x * x), t + (along.Imaginary * x));
                (ll, lr, rr) = (ll + weight, lr + (weight * curve), rr + (weight * curve * curve));
                (l, r) = (l + along.Real, r + (along.Real * curve));
            }

            var scale = tracksLoss ? 1 / ((ll * rr) - (lr * lr)) : 0;
            var (toTurn, toLevel, toRoot) = (t / tt, ((l * rr) - (r * lr)) * scale, ((r * ll) - (l * lr)) * scale);
            if (iteration == MostIterations || !(Math.Abs(toTurn) + Math.Abs(toLevel) + Math.Abs(toRoot) > 1e-5))
            {
                return new Drift(this, change, moved, residue)
                {
                    Stretch = -turn / (Math.Tau * hertz[^1] * RoundTripSeconds),
                    Explained = Math.Sqrt(moved.Zip(moving, (a, b) => Loss.Power(a * b)).Max()),
                };
            }

            (turn, level, root) = (turn + toTurn, level + toLevel, root + toRoot);
        }
    }

    /// <summary>The part of a reflection that lies behind the cable, and so moves with it.</summary>
    internal Complex[] Moving(Complex[] reflection) => weighting?.Of(reflection) ?? new Complex[reflection.Length];
}
