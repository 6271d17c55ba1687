namespace Station.Sequences.Prompts;

public enum Handling
{
    SwitchOn,
    SwitchOff,

    /// <summary>The analyser's lead goes to the transducer.</summary>
    ConnectAnalyser,

    /// <summary>The generator's lead goes to the transducer's pilot.</summary>
    ConnectPilot,

    /// <summary>The generator's lead goes to the unit.</summary>
    ConnectFeed,

    /// <summary>The generator's lead is joined to the transducer's, with no unit between.</summary>
    JoinLeads,

    /// <summary>The transducer comes off the unit, and gets a load.</summary>
    Unplug,

    /// <summary>The transducer goes to its place on the unit.</summary>
    Place,

    /// <summary>The transducer or the unit is moved about, to find the highest level.</summary>
    Search,
}

/// <summary>What the operator must do to the set-up for a live reading.</summary>
public sealed record Arrangement(Handling Handling, string Transducer)
{
    /// <summary>For <see cref="Handling.Place"/>: the plan's words for it, such as the port.</summary>
    public IReadOnlyDictionary<string, string> Place { get; init; } = new Dictionary<string, string>();
}
