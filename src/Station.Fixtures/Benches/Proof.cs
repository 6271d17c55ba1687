using Station.Fixtures.Reasons;

namespace Station.Fixtures.Benches;

/// <summary>
/// Evidence for a verdict that takes hardware which a bench may not have. A bench without it still tests, and says so
/// in every record.
/// </summary>
public sealed class Proof
{
    private readonly Func<BenchDefinition, bool> isLacking;

    private Proof(string name, Reason shows, Reason hardware, Func<BenchDefinition, bool> isLacking) =>
        (Name, Shows, Hardware, this.isLacking) = (name, shows, hardware, isLacking);

    public static IReadOnlyList<Proof> All { get; } =
    [
        new("presence", ProofReasons.Presence, ProofReasons.Sensor,
            bench => bench.Sockets.Any(socket => !socket.HasSensor)),
        new("connection", ProofReasons.Connection, ProofReasons.Matrix,
            bench => bench.IsCabledByHand),
        new("path", ProofReasons.Path, ProofReasons.CutOffRelay,
            bench => bench is { Network: not null, HasCutOff: false }),
        new("floor", ProofReasons.Floor, ProofReasons.CutOffRelay,
            bench => bench is { Network: not null, HasCutOff: false }),
        new("calibration", ProofReasons.Calibration, ProofReasons.KitAndBothWays,
            bench => bench.Network is { StoredCalibration: not null } or { IsOneWay: true }),
        new("chain", ProofReasons.Chain, ProofReasons.Pilots,
            bench => bench.Receiver?.Transducers.Any(transducer => transducer.Pilot is null) == true),
        new("guard", ProofReasons.Guard, ProofReasons.GuardOnIo,
            bench => bench.HasLoneTester),
        new("live-readings", ProofReasons.LiveReadings, ProofReasons.TesterWithMeters,
            bench => bench.Withstand is { HasLiveReadings: false }),
        new("contact", ProofReasons.Contact, ProofReasons.OutputsRelay,
            bench => bench.Withstand is { OutputsAlwaysOpen: true }
                && bench.Sockets.Any(socket => socket.OpenOutputsCoil is null)),
    ];

    /// <summary>Those that a saved file lacks, whatever bench it was measured on.</summary>
    public static IReadOnlyList<Proof> NotInFiles { get; } =
        [.. All.Where(proof => proof.Name is "presence" or "connection" or "path" or "floor" or "calibration")];

    /// <summary>Its name in records and plans. It never changes.</summary>
    public string Name { get; }

    /// <summary>What it shows, beginning with "that".</summary>
    public Reason Shows { get; }

    /// <summary>What a bench needs to make it.</summary>
    public Reason Hardware { get; }

    /// <summary>Null for a name from a later version.</summary>
    public static Proof? Named(string name) => All.FirstOrDefault(proof => proof.Name == name);

    internal bool IsLackingOn(BenchDefinition bench) => isLacking(bench);
}
