namespace Station.Sequences.Records;

/// <summary>In rising order of precedence: of several outcomes, the greatest stands.</summary>
public enum Outcome
{
    Pass,

    /// <summary>Someone stopped the test.</summary>
    Aborted,

    /// <summary>The station could not measure. This says nothing about the unit.</summary>
    Error,
    Fail,
}
