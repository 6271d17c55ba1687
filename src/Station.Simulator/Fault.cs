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

    /// <summary>The guard's switch is taped shut, and the operator leaves the guard open.</summary>
    GuardTaped,

    /// <summary>The contactor stays in when the guard opens.</summary>
    ContactorWelded,

    /// <summary>The start button is stuck, and bounces for 80 ms as the guard shuts.</summary>
    StartStuck,

    /// <summary>Someone starts the tester from its panel just as the guard locks.</summary>
    HipotStartedByHand,

    /// <summary>Someone has put the tester's step on a scanner channel, whose terminal is outside the guard.</summary>
    HipotScannerChannel,

    /// <summary>Someone has left five steps in the tester, and its ground-fault interrupter off.</summary>
    HipotLeftoverSteps,

    /// <summary>Someone has nulled 30 µA on the tester's panel.</summary>
    HipotNulled,

    /// <summary>The tester's current meter is off by 20 to 50 µA, either way.</summary>
    HipotMeterOffset,

    /// <summary>From a moment in the dwell, the tester's meters and timer repeat their last values.</summary>
    HipotMetersFrozen,

    /// <summary>The tester resets in the dwell, as a flashover can make it, and loses its settings.</summary>
    HipotReset,

    /// <summary>The tester ends the dwell with a result that no manual lists.</summary>
    HipotUnknownWord,

    /// <summary>One bit of one current reading is flipped on the serial line.</summary>
    HipotBitFlip,

    /// <summary>The unit's outer contact stays on the analyser's chassis, so its current returns by earth.</summary>
    OuterEarthed,

    /// <summary>The tester loses the unit for one second of the dwell.</summary>
    HvContactDrops,

    /// <summary>The tester reaches the unit in every short check, and in no dwell.</summary>
    HvMissesDwell,

    /// <summary>The I/O module answers nothing for five seconds of the dwell.</summary>
    IoSilent,

    /// <summary>The same after the withstand test, and meanwhile the unit is swapped for an untested one.</summary>
    UnitSwapped,

    /// <summary>The presence sensor drops out once more, just after the unit is loaded.</summary>
    SensorBounce,

    /// <summary>The presence sensor drops out for 0.3 s of the dwell.</summary>
    SensorBlink,

    /// <summary>The tester resets in the dwell, keeps its settings, and shows the pass of an earlier cycle.</summary>
    HipotResetToPass,

    /// <summary>Someone turns the arc detector off at the tester's panel.</summary>
    HipotSettingsChanged,

    /// <summary>The operator confirms one connection without touching anything, even the last unit.</summary>
    CableLeft,

    /// <summary>The operator leaves one cable off, once.</summary>
    CableOff,

    /// <summary>The operator leaves one idle port without its load, once.</summary>
    LoadForgotten,

    /// <summary>The operator puts one cable on another port, once, and what belongs there in its place.</summary>
    WrongPort,

    /// <summary>The analyser does not measure S11, and gives 0 dB at 0° in its place.</summary>
    VnaFiller,

    /// <summary>The spectrum analyser's input is burnt out, so it shows its own noise and nothing else.</summary>
    ReceiverDead,

    /// <summary>An amplifier or a system gets no power.</summary>
    UnitUnpowered,

    /// <summary>A tester with several channels leaves the unit's out of the dwell, and shows its last result.</summary>
    ChannelSkipped,

    /// <summary>It ends the dwell early on the unit's channel alone, and calls that a pass.</summary>
    ChannelStopsEarly,
}
