using System.Numerics;
using System.Text.Json.Serialization;
using Station.Rf.Correction;
using Station.Rf.Networks;

namespace Station.Sequences.Calibrations;

/// <summary>All that is known about the errors of one socket, and what it was measured with.</summary>
public sealed record SocketCalibration
{
    public required Guid Id { get; init; }

    public required string Bench { get; init; }

    public required int Socket { get; init; }

    public required DateTime TakenAt { get; init; }

    /// <summary>How far the clock had been set back by then, in all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public TimeSpan ClockSetBack { get; init; }

    public string? By { get; init; }

    /// <summary>A digest of the relays and the kit.</summary>
    public required string Wiring { get; init; }

    public string? Sweep { get; init; }

    /// <summary>The analyser's answer to *IDN?, with its serial number.</summary>
    public string? Analyser { get; init; }

    public double ReferenceOhms { get; init; }

    public IReadOnlyList<PathCalibration> Paths { get; init; } = [];

    /// <summary>The reflection of each connector's idle load.</summary>
    public IReadOnlyList<Complex[]> Loads { get; init; } = [];

    /// <summary>The leaks between its connectors that stood out of the noise.</summary>
    public IReadOnlyList<Crosstalk> Crosstalk { get; init; } = [];

    /// <summary>
    /// The power of the reflection by which a mating differed from the mean, over frequency. Null unless a load was
    /// seen twice on each connector.
    /// </summary>
    public double[]? MatingPower { get; init; }

    /// <summary>The probes, the clamp and the antenna. An older calibration has none.</summary>
    public IReadOnlyList<SensorCalibration> Sensors { get; init; } = [];

    /// <summary>What the withstand tester sees with no socket connected.</summary>
    public double BusFarads { get; init; }

    /// <summary>What it sees with this socket connected and empty.</summary>
    public double StrayFarads { get; init; }

    /// <summary>Whether a parallel tester was seen to keep one channel's trip when the others were stopped.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool KeepsTripThroughStop { get; init; }
}

/// <summary>The path from the analyser's two ports to two connectors, counted from 0.</summary>
/// <param name="Terms">Null where the analyser corrects by itself.</param>
/// <param name="CutOffFirst">
/// What port 1 reads with the socket cut off, by which the path is known again. With no relay for that, on a load.
/// </param>
public sealed record PathCalibration(
    int First, int Second, TwelveTerms? Terms, Complex[] CutOffFirst, Complex[] CutOffSecond)
{
    public ThruKnowledge Thru { get; init; }

    /// <summary>Whether both directions have the terms of port 1, because the unit is turned round.</summary>
    public bool IsOneWay { get; init; }

    /// <summary>Where no relay cuts the socket off: S21 and S12 of one raw sweep between two loads.</summary>
    public Complex[][]? Floor { get; init; }

    internal Network Correct(Network read) => Terms?.Correct(read) ?? read;
}

/// <summary>How the thru of a calibration was known, from the best to the worst.</summary>
public enum ThruKnowledge
{
    Described,
    Solved,

    /// <summary>Its transmission was solved for, but the path is too short to show its mismatch.</summary>
    TakenAsMatched,
}
