namespace Station.Fixtures.Switching;

/// <summary>One position of one switch in one matrix.</summary>
public sealed record Relay(string Matrix, string Switch, int Position)
{
    public override string ToString() => $"{Matrix}/{Switch}={Position}";
}
