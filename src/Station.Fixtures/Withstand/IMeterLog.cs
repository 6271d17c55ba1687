namespace Station.Fixtures.Withstand;

/// <summary>Judges the live readings of one cycle, on one channel or on several.</summary>
internal interface IMeterLog
{
    /// <summary>How long after the ramp a meter may take to show the full voltage.</summary>
    TimeSpan LongestLag { set; }

    /// <summary>The channels to read next.</summary>
    IReadOnlyList<int> Due { get; }

    bool HasReachedVoltage { get; }

    /// <summary>Whether the last two readings were at full voltage and agree.</summary>
    bool IsSteady { get; }

    /// <summary>Told the bench timestamp of the start, once the cycle is seen running.</summary>
    void Begin(long started)
    {
    }

    /// <param name="asked">For how long the cycle had been seen running when the question went out.</param>
    /// <param name="answered">The same for the answer.</param>
    /// <param name="mayBeOver">Whether the dwell may have ended, so that the voltage is free to fall.</param>
    /// <returns>How the cycle must end because of this reading, or null if it may go on.</returns>
    RunEnd? Take(Output output, TimeSpan asked, TimeSpan answered, bool mayBeOver);

    /// <summary>Checks a result that says "pass" against the readings, and adds their extremes to it.</summary>
    WithstandRun Confirm(WithstandRun pass);
}
