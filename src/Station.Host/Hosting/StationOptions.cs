using Station.Host.Simulation;

namespace Station.Host.Hosting;

/// <summary>What differs between the commands that run a station.</summary>
/// <param name="Say">Tells the user what a slow start is doing.</param>
internal sealed record StationOptions(Action<string> Say)
{
    /// <summary>The least level of the log that also goes to standard error.</summary>
    public LogLevel ConsoleLevel { get; init; } = LogLevel.Error;

    /// <summary>How the operator of a simulated bench works.</summary>
    public SimulatedOperatorOptions Operator { get; init; } = new();

    /// <summary>Whether a simulated bench gets a past, and tests units by itself.</summary>
    public bool IsDemo { get; init; }

    /// <summary>A virtual bench that outlives this station, as hardware outlives a program.</summary>
    public SimulatedBench? Hardware { get; init; }
}
