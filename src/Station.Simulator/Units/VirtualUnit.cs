using Station.Rf.Networks;

namespace Station.Simulator.Units;

/// <summary>
/// Something in a socket: an outlet, a calibration standard or a dummy load. It has physics and no verdict.
/// </summary>
public sealed class VirtualUnit
{
    private readonly Func<double[], Network> network;

    internal VirtualUnit(Func<double[], Network> network) => this.network = network;

    /// <summary>The truth, which the station never sees.</summary>
    public Defect? Defect { get; internal init; }

    /// <summary>The longest unbroken time for which it stood at a steady voltage.</summary>
    public (TimeSpan Time, double Volts) LongestDwell { get; internal set; }

    internal Insulation Insulation { get; set; } = new();

    internal ShieldLeak Leak { get; set; } = new(DbAtOneGigahertz: 130, Bearing: 0);

    /// <summary>Null for a passive.</summary>
    internal Equipment? Equipment { get; init; }

    internal bool IsInContact { get; private set; } = true;

    /// <summary>Opens the contact between the unit and the withstand tester. Its RF ports stay mated.</summary>
    public void LoseContact() => IsInContact = false;

    public void RegainContact() => IsInContact = true;

    /// <summary>Makes it a product with no blocking capacitor. Its defects stay.</summary>
    public VirtualUnit WithoutCapacitor()
    {
        Insulation = Insulation with { PassesDc = true, Farads = Insulation.ConnectorFarads };
        return this;
    }

    /// <summary>Makes it a product for another withstand test than 2 kV for a minute. Its defects fail that.</summary>
    public VirtualUnit RatedFor(double volts, TimeSpan dwell)
    {
        Insulation = Insulation.RatedFor(volts, dwell.TotalSeconds);
        return this;
    }

    /// <summary>
    /// Between two ports, or from one to the outer contact. Behind a blocking capacitor, each output has a winding to
    /// the outer contact. Without one, the inner conductors are joined and nothing leads to it.
    /// </summary>
    internal double DcOhms(IReadOnlyList<int> ports) => Insulation.PassesDc switch
    {
        true when ports.Count > 1 => 0.05,
        false when !ports.Contains(0) => 0.35 * ports.Count,
        _ => double.PositiveInfinity,
    };

    internal Network At(double[] hertz) => network(hertz);
}

/// <summary>A slot in the shield. It leaks more at high frequencies, and most towards one side.</summary>
internal sealed record ShieldLeak(double DbAtOneGigahertz, double Bearing)
{
    public int Ports { get; init; } = 1;

    /// <summary>Where the slot resonates, the attenuation that is left there, and how sharp the resonance is.</summary>
    public (double Hertz, double Db, double Q)? Resonance { get; init; }

    public double AttenuationDb(double hertz, double probeBearing)
    {
        var db = DbAtOneGigahertz + (10 * (1 - (hertz / 1e9)));
        if (Resonance is var (centre, deepest, q))
        {
            var detuning = q * ((hertz / centre) - (centre / hertz));
            db = Math.Min(db, deepest + (10 * Math.Log10(1 + (detuning * detuning))));
        }

        return db + (6 * (1 - Math.Cos(probeBearing - Bearing)));
    }

    /// <summary>The ports stand round the unit, and a leak drives most current onto the nearest cable.</summary>
    public double OnCableDb(double hertz, int port) => AttenuationDb(hertz, Math.Tau * port / Ports);

    /// <summary>A slot radiates mostly in one polarisation.</summary>
    public double RadiatedDb(double hertz, bool vertical) =>
        AttenuationDb(hertz, Bearing + (vertical == (Bearing < Math.PI) ? 0 : Math.PI));
}
