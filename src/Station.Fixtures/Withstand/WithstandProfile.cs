namespace Station.Fixtures.Withstand;

/// <summary>
/// One cycle of the withstand tester. Its own timer ends the cycle, whatever becomes of this program.
/// </summary>
/// <param name="HighAmperes">The tester trips above this current, in the ramp too.</param>
public sealed record WithstandProfile(double Volts, double Hertz, TimeSpan Ramp, TimeSpan Dwell, double HighAmperes)
{
    /// <summary>
    /// The tester ends the dwell below this current, which shows a lost contact. Zero turns that off.
    /// </summary>
    public double LowAmperes { get; init; }
}
