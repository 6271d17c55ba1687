namespace Station.Sequences.Steps;

/// <summary>What a plan says about its product, as its steps need to know it.</summary>
internal sealed record ProductSpec(IReadOnlyList<string> Ports, PortGroups Groups)
{
    public required double ReferenceOhms { get; init; }

    /// <summary>The product's own range, to which its limits are cut.</summary>
    public required (double From, double To)? RangeHertz { get; init; }

    /// <summary>The widest step between two points of a sweep that still covers a band.</summary>
    public required double MaxStepHertz { get; init; }

    /// <summary>Whether gain shows that a measurement is wrong.</summary>
    public required bool IsPassive { get; init; }
}
