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
}
