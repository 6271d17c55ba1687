using Station.Sequences.Plans;
using Station.Sequences.Prompts;
using Station.Simulator.Units;

namespace Station.Host.Simulation;

/// <summary>How the simulated operator works.</summary>
internal sealed record SimulatedOperatorOptions
{
    public static readonly TimeSpan UsualTimeForUnit = TimeSpan.FromSeconds(6);

    /// <summary>Whether it judges appearance, types values and confirms connections. Otherwise a person does.</summary>
    public bool Answers { get; init; } = true;

    /// <summary>Whether it puts the analyser's cables on units. Otherwise those prompts wait for other hands.</summary>
    public bool Connects { get; init; } = true;

    /// <summary>Whether it takes finished units out before their sockets are wanted.</summary>
    public bool Tidies { get; init; } = true;

    /// <summary>How long it takes to unload, scan, load and inspect one unit.</summary>
    public TimeSpan TimeForUnit { get; init; } = UsualTimeForUnit;

    /// <summary>The unit to load for a scanned serial.</summary>
    public Func<string, Plan, UnitOrder> Order { get; init; } =
        (serial, plan) => new UnitOrder(UnitOrder.DefectNamedIn(serial, plan));

    /// <summary>Told of each production unit before it is loaded.</summary>
    public Action<Guid, VirtualUnit>? Loading { get; init; }

    /// <summary>What it puts on the connectors for a calibration's prompt, if not the simulator's own kit.</summary>
    public Func<Prompt, VirtualUnit>? Standards { get; init; }

    /// <summary>Where it gets units to scan by itself. Without this it handles what someone else scans.</summary>
    public Production? Supply { get; init; }
}
