using System.Numerics;

namespace Station.Simulator.Units;

/// <summary>A blocking capacitor and the ways in which it can give in.</summary>
internal sealed record Insulation
{
    /// <summary>Between the inner and the outer contact of a bare outlet: 2 µA at 2 kV.</summary>
    public const double ConnectorFarads = 3e-12;

    /// <summary>The test of GD/J 094-2020, 5.5, which every defect fails unless it is rated for another.</summary>
    private const double UsualVolts = 2000;
    private const double UsualSeconds = 60;
    private const double ShortOhms = 100;

    private double stressSeconds;

    public double Farads { get; init; }

    /// <summary>
    /// Whether there is no blocking capacitor. The figures are then those between the inner and the outer contact.
    /// </summary>
    public bool PassesDc { get; init; }

    /// <summary>Whether it lies between the inner and the outer contact of one port, as a dummy load does.</summary>
    public bool HasNoOutputs { get; init; }

    /// <summary>The share by which a ceramic capacitor has grown at 2 kV.</summary>
    public double GrowthAt2Kv { get; init; }

    public double Ohms { get; init; } = double.PositiveInfinity;

    /// <summary>Tracking begins to conduct only above some voltage, so a low-voltage check may not see it.</summary>
    public double OnsetVolts { get; init; }

    public double BreakdownAfterSeconds { get; init; } = double.PositiveInfinity;

    public double FlashoverAfterSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>Below this, a weak spot does not age.</summary>
    private double WeakSpotVolts { get; init; } = 0.95 * UsualVolts;

    /// <summary>The same weakness in a product that must stand another voltage, for another time.</summary>
    public Insulation RatedFor(double volts, double seconds) => this with
    {
        Ohms = Ohms * volts / UsualVolts,
        OnsetVolts = OnsetVolts * volts / UsualVolts,
        WeakSpotVolts = WeakSpotVolts * volts / UsualVolts,
        BreakdownAfterSeconds = BreakdownAfterSeconds * seconds / UsualSeconds,
        FlashoverAfterSeconds = FlashoverAfterSeconds * seconds / UsualSeconds,
    };

    public Complex Amperes(double volts, double hertz) => new(
        stressSeconds >= BreakdownAfterSeconds ? volts / ShortOhms : Math.Max(0, volts - OnsetVolts) / Ohms,
        volts * Math.Tau * hertz * Farads * (1 + (GrowthAt2Kv * Math.Pow(volts / 2000, 2))));

    /// <summary>What it draws with its outputs open, or tied to the tester's return.</summary>
    public Complex Amperes(double volts, double hertz, bool areOutputsOpen) => (PassesDc, areOutputsOpen) switch
    {
        (true, false) => volts / ShortOhms,
        (false, true) when !HasNoOutputs => new Complex(0, volts * Math.Tau * hertz * ConnectorFarads),
        _ => Amperes(volts, hertz),
    };

    /// <returns>Whether it flashed over in this time. It does so once only.</returns>
    public bool Stress(double volts, double seconds)
    {
        var before = stressSeconds;
        stressSeconds += volts >= WeakSpotVolts ? seconds : 0;
        return before < FlashoverAfterSeconds && stressSeconds >= FlashoverAfterSeconds;
    }
}
