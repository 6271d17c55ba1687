using System.Numerics;

namespace Station.Simulator.Units;

/// <summary>A blocking capacitor and the ways in which it can give in.</summary>
internal sealed class Insulation
{
    /// <summary>Below this, a weak spot does not age.</summary>
    private const double WeakSpotVolts = 1900;
    private const double ShortOhms = 100;

    private double stressSeconds;

    public double Farads { get; init; }

    public double Ohms { get; init; } = double.PositiveInfinity;

    /// <summary>Tracking begins to conduct only above some voltage, so a low-voltage check may not see it.</summary>
    public double OnsetVolts { get; init; }

    public double BreakdownAfterSeconds { get; init; } = double.PositiveInfinity;

    public double FlashoverAfterSeconds { get; init; } = double.PositiveInfinity;

    public Complex Amperes(double volts, double hertz) => new(
        stressSeconds >= BreakdownAfterSeconds ? volts / ShortOhms : Math.Max(0, volts - OnsetVolts) / Ohms,
        volts * Math.Tau * hertz * Farads);

    /// <returns>Whether it flashed over in this time. It does so once only.</returns>
    public bool Stress(double volts, double seconds)
    {
        var before = stressSeconds;
        stressSeconds += volts >= WeakSpotVolts ? seconds : 0;
        return before < FlashoverAfterSeconds && stressSeconds >= FlashoverAfterSeconds;
    }
}
