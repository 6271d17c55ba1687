namespace Station.Simulator.Units;

/// <summary>What can be wrong with a unit.</summary>
public enum Defect
{
    InsertionLoss,
    Isolation,
    ReturnLoss,
    Shielding,
    Leakage,
    Breakdown,
    Flashover,

    /// <summary>Equipment gives off too much. A passive has none of the defects from here on.</summary>
    Emission,
    Immunity,

    /// <summary>A system's carriers fall off too far towards the top of the band.</summary>
    Level,
    Noise,
    Response,
    Distortion,
}
