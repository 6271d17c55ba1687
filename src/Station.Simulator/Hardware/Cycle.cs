namespace Station.Simulator.Hardware;

internal enum Ending
{
    None,
    Pass,
    High,
    OverRange,
    Low,
    Arc,
    GroundFault,
    Stopped,
    Interlock,
    Reset,

    /// <summary>A reset after which the settings and the last pass come back from the tester's memory.</summary>
    ResetToPass,

    /// <summary>A result that no manual lists.</summary>
    Unlisted,
}

/// <summary>
/// A tester's settings in volts, amperes and seconds. Zero turns the low limit, the arc limit or the timer off.
/// </summary>
internal sealed record Cycle(
    double Volts, double Hertz, double Ramp, double Dwell, double High, double Low, double Arc)
{
    public int[] Channels { get; init; } = [1];

    /// <summary>Whether the other channels run on when one has failed.</summary>
    public bool GoesOnAfterFailure { get; init; }

    /// <summary>Whether the low limit counts only at the end of the dwell.</summary>
    public bool JudgesLowAtEnd { get; init; }

    /// <summary>What someone has told the tester to take off every reading.</summary>
    public double NulledAmperes { get; init; }

    public bool InterruptsGroundFaults { get; init; }
}

/// <summary>What can be done to a tester other than over its link.</summary>
internal interface ITesterPanel
{
    /// <summary>Does what this fault says that someone did at the panel, as far as this model allows it.</summary>
    void Misuse(Fault fault);

    /// <summary>Frees the keys from remote control, as the LOCAL key does.</summary>
    void GoLocal();

    /// <param name="time">When the key was pressed.</param>
    /// <returns>The cycle that the START key begins, or null where the key does nothing now.</returns>
    Cycle? PressStart(double time);

    /// <summary>Loses the settings, as after a power cut.</summary>
    void Forget();

    /// <summary>Told of the end of each cycle, for a model that keeps its results apart from its meters.</summary>
    void OnEnd(Ending ending)
    {
    }
}
