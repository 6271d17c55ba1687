namespace Station.Simulator;

/// <summary>
/// What can be wrong with the station. A fault comes with a unit, and is repaired when that unit is taken out.
/// </summary>
public enum Fault
{
    /// <summary>The sensor sees a unit, but nothing is mated.</summary>
    EmptySocket,

    /// <summary>The tester does not reach the unit, from the start or from a moment in the dwell.</summary>
    HvOpenContact,

    /// <summary>The changeover relay stays in the withstand position once it has been there.</summary>
    HvRelayWelded,

    /// <summary>The tester does nothing on a start, and keeps its last result.</summary>
    HipotStartIgnored,

    /// <summary>The tester ends the dwell early and calls it a pass.</summary>
    HipotStopsEarly,
    HipotLowVoltage,
    GuardOpens,
    ProbeDead,

    /// <summary>The generator says that its output is on, and gives nothing.</summary>
    GeneratorOff,
    NoiseFloorHigh,

    /// <summary>One switch stops moving, and reads back as commanded.</summary>
    MatrixStuck,
    VnaNan,
    VnaStaleTrace,
    LateReply,
    LinkDrop,
}
