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

    /// <summary>The share by which a ceramic capacitor has grown at 2 kV.</summary>
    public double GrowthAt2Kv { get; init; }

    public double Ohms { get; init; } = double.PositiveInfinity;

    /// <summary>Tracking begins to conduct only above some voltage, so a low-voltage check may not see it.</summary>
    public double OnsetVolts { get; init; }

    public double BreakdownAfterSeconds { get; init; } = double.PositiveInfinity;

    public double FlashoverAfterSeconds { get; init; } = double.PositiveInfinity;

    public Complex Amperes(double volts, double hertz) => new(
        stressSeconds >= BreakdownAfterSeconds ? volts / ShortOhms : Math.Max(0, volts - OnsetVolts) / Ohms,
        volts * Math.Tau * hertz * Farads * (1 + (GrowthAt2Kv * Math.Pow(volts / 2000, 2))));

    /// <returns>Whether it flashed over in this time. It does so once only.</returns>
    public bool Stress(double volts, double seconds)
    {
        var before = stressSeconds;
        stressSeconds += volts >= WeakSpotVolts ? seconds : 0;
        return before < FlashoverAfterSeconds && stressSeconds >= FlashoverAfterSeconds;
    }
}
