namespace Station.Fixtures.Withstand;

/// <summary>
/// One cycle of the withstand tester. Its own timer ends the cycle, whatever becomes of this program.
/// </summary>
/// <param name="HighAmperes">The tester trips above this current, in the ramp too.</param>
public sealed record WithstandProfile(double Volts, double Hertz, TimeSpan Ramp, TimeSpan Dwell, double HighAmperes)
{
    /// <summary>
    /// The dwell ends below this current, which shows a lost contact. Zero turns that off.
    /// </summary>
    public double LowAmperes { get; init; }

    /// <summary>Whether the unit's outputs are left open. Otherwise they are tied to the tester's return.</summary>
    public bool OutputsOpen { get; init; }

    /// <summary>The step in which the tester shows current. Its range follows the high limit.</summary>
    public double MeterStepAmperes => HighAmperes switch
    {
        < 0.001 => 1e-6,
        < 0.010 => 1e-5,
        _ => 1e-4,
    };
}

/// <summary>What the bench has the tester trip on, whatever the plan.</summary>
internal sealed record Detectors(double ArcAmperes, bool InterruptsGroundFaults);
