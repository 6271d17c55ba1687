using System.Numerics;
using Station.Rf.Networks;

namespace Station.Rf.Correction;

/// <summary>
/// How the cable between one port of the analyser and one connector has changed since its calibration.
/// </summary>
public sealed class Drift
{
    /// <summary>The share of a correction to the directivity that is wrong, as not all of a path warms alike.</summary>
    private const double WrongShare = 0.1;

    /// <summary>The reflection that is left for each radian of change, where the path's echoes are known.</summary>
    private const double LeftARadian = 0.01;

    /// <summary>Where they are not, they cannot be moved. They are taken to be this strong.</summary>
    private const double UsualEcho = 0.15;

    private readonly DriftTracker tracker;
    private readonly Complex[] moved;

    internal Drift(DriftTracker tracker, Complex[] change, Complex[] moved, Complex[] residue)
    {
        (this.tracker, Change, this.moved) = (tracker, change, moved);
        Unexplained = Math.Sqrt(residue.Max(Loss.Power));
        Residue = [.. residue.Zip(tracker.Port.Tracking, Complex.Divide)];
    }

    /// <summary>The logarithm of the change in a round trip: nepers and radians.</summary>
    public Complex[] Change { get; }

    /// <summary>What is new in the cut-off's reflection and is no drift, as it would read at the connector.</summary>
    public Complex[] Residue { get; }

    /// <summary>The greatest change in the raw reading that is no drift.</summary>
    public double Unexplained { get; }

    /// <summary>The greatest change in the raw reading that is drift.</summary>
    public double Explained { get; internal init; }

    /// <summary>The share by which the delay has grown, where that is known.</summary>
    public double? Stretch { get; internal init; }

    /// <summary>The loss that the path has gained, one way, where that is most.</summary>
    public double LossDb => -10 / Math.Log(10) * Change.MaxBy(each => Math.Abs(each.Real)).Real;

    /// <summary>The terms as they stand now, with the drift of each port of the analyser.</summary>
    public static TwelveTerms Apply(TwelveTerms terms, Drift first, Drift second)
    {
        var (one, other) = (first.OneWay(), second.OneWay());
        DirectionTerms Moved(DirectionTerms direction, Drift source, Drift receiver, Complex[] way) => new(
            new PortTerms(
                source.Add(direction.Source.Directivity, source.tracker.MovingDirectivity),
                source.Apply(direction.Source.SourceMatch),
                Product(direction.Source.Tracking, way, way)),
            receiver.Apply(direction.LoadMatch),
            Product(direction.Tracking, one, other),
            direction.Crosstalk);

        return new TwelveTerms(Moved(terms.Forward, first, second, one), Moved(terms.Reverse, second, first, other));
    }

    /// <summary>A reflection that is seen along this cable, as it stands now.</summary>
    public Complex[] Apply(Complex[] reflection) => Add(reflection, tracker.Moving(reflection));

    /// <summary>
    /// The power of the error in a reflection that the correction for this drift is expected to leave.
    /// </summary>
    public double[] LeftPower()
    {
        var powers = new double[moved.Length];
        for (var i = 0; i < powers.Length; i++)
        {
            var echoes = Loss.Power(tracker.MovingDirectivity[i]) / Loss.Power(tracker.Port.Tracking[i]);
            var change = Loss.Power(Change[i]);
            powers[i] = Stretch is null
                ? change * UsualEcho * UsualEcho
                : change * ((WrongShare * WrongShare * echoes) + (LeftARadian * LeftARadian));
        }

        return Smoothing.Mean(powers);
    }

    private static Complex[] Product(Complex[] a, Complex[] b, Complex[] c)
    {
        var product = new Complex[a.Length];
        for (var i = 0; i < a.Length; i++)
        {
            product[i] = a[i] * b[i] * c[i];
        }

        return product;
    }

    private Complex[] OneWay() =>
        [.. Change.Zip(tracker.TrackingShare, (change, share) => Complex.Exp(0.5 * change * share))];

    private Complex[] Add(Complex[] reflection, Complex[] moving)
    {
        var now = new Complex[reflection.Length];
        for (var i = 0; i < now.Length; i++)
        {
            now[i] = reflection[i] + (moved[i] * moving[i]);
        }

        return now;
    }
}
