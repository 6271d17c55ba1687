namespace Station.Fixtures.Withstand;

public enum RunEnd
{
    /// <summary>The voltage was seen to hold for as long as was asked.</summary>
    Completed,
    HighCurrent,
    LowCurrent,
    Arc,

    /// <summary>The tester stopped for a cause that says nothing about the unit.</summary>
    Stopped,

    /// <summary>The tester gave a code that this driver does not know. It may be a failure.</summary>
    Unexplained,

    /// <summary>Another name for <see cref="Completed"/>. It has nothing to do with a hold on a unit.</summary>
    Held = Completed,
}

/// <summary>How a cycle of the withstand tester ended.</summary>
/// <param name="Amperes">The highest current seen, or the current at the trip. The fixture's own is included.</param>
/// <param name="Dwell">The time at full voltage, by the tester's timer. Zero where the cycle ended in the ramp.</param>
/// <param name="Code">The tester's own word for the end.</param>
public sealed record WithstandRun(RunEnd End, double Volts, double Amperes, TimeSpan Dwell, string Code)
{
    /// <summary>For a whole dwell that held, the least current seen at full voltage.</summary>
    public double LeastAmperes { get; init; }

    public bool Tripped => End is RunEnd.HighCurrent or RunEnd.Arc;
}
