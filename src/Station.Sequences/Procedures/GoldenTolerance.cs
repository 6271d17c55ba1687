using Station.Fixtures.Benches;
using Station.Rf.Networks;
using Station.Sequences.Records;

namespace Station.Sequences.Procedures;

/// <summary>
/// How far a value of the golden unit may be from its stored value. A connector adds a small reflection, so return
/// loss and isolation repeat in |S|, and in dB the less the better the unit is. Either allowance suffices.
/// </summary>
/// <param name="Expected">The stored value, in dB.</param>
/// <param name="Db">The allowance in dB, or 0.</param>
/// <param name="Magnitude">The allowance in |S|, or 0.</param>
public sealed record GoldenTolerance(double Expected, double Db, double Magnitude)
{
    /// <summary>A difference this small in |S| is noise.</summary>
    private const double NoiseMagnitude = 2e-4;

    /// <summary>
    /// The difference of two values has √2 times the uncertainty, so this is 4.2 standard deviations.
    /// </summary>
    private const double Uncertainties = 3;

    private const double WidestIsolation = 0.01;

    public double LowDb => Math.Min(Expected - Db, Loss.Db(Loss.Magnitude(Expected) + Magnitude));

    /// <summary>Null where no loss is too high, because the allowance exceeds the stored |S|.</summary>
    public double? HighDb => Loss.Magnitude(Expected) - Magnitude is > 0 and var least
        ? Math.Max(Expected + Db, Loss.Db(least))
        : null;

    /// <returns>Null for a reading that is not in dB, which has only its own limit to meet.</returns>
    public static GoldenTolerance? Of(Measurement measurement, double expected, VerificationSetup setup)
    {
        var alsoDb = setup.AllowsDbForAll ? setup.ToleranceDb : 0;
        return measurement switch
        {
            { Unit: not "dB" } => null,
            { Quantity: "shielding" or "screening" } => new(expected, setup.ShieldingToleranceDb, 0),
            { Quantity: "return-loss" } => new(expected, alsoDb, setup.ReflectionTolerance),
            { Quantity: "isolation" } or { Quantity: "insertion-loss", Max: null } =>
                new(expected, alsoDb, setup.IsolationTolerance ?? ByUncertainty(measurement)),
            _ => new(expected, setup.ToleranceDb, NoiseMagnitude),
        };
    }

    /// <summary>A shield that reads at a higher noise floor than before may be as good as ever.</summary>
    public static bool Matches(Measurement measurement, double expected, VerificationSetup setup) =>
        Of(measurement, expected, setup) is not { } tolerance
        || Math.Abs(tolerance.ShareUsedBy(measurement.Value!.Value)) <= 1
        || (measurement is { Quantity: "shielding" or "screening", Bound: Bound.Lower }
            && measurement.Value < expected);

    /// <summary>From −1 to 1 within the tolerance, and negative under the stored value.</summary>
    public double ShareUsedBy(double db)
    {
        static double Share(double difference, double allowed) =>
            allowed > 0 ? Math.Abs(difference) / allowed : double.PositiveInfinity;

        var inMagnitude = Share(Loss.Magnitude(db) - Loss.Magnitude(Expected), Magnitude);
        return Math.CopySign(Math.Min(Share(db - Expected, Db), inMagnitude), db - Expected);
    }

    /// <summary>
    /// How much of a mating shows between two ports depends on the unit, and the uncertainty knows that.
    /// </summary>
    private static double ByUncertainty(Measurement measurement)
    {
        var db = measurement.Value!.Value;
        var uncertainty = Loss.Magnitude(db - (measurement.Uncertainty ?? 0)) - Loss.Magnitude(db);
        return Math.Clamp(Uncertainties * uncertainty, NoiseMagnitude, WidestIsolation);
    }
}
