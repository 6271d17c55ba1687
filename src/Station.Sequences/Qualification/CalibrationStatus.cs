using System.Security.Cryptography;
using System.Text;
using Station.Fixtures;
using Station.Fixtures.Analysers;
using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Sequences.Calibrations;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Qualification;

/// <summary>The calibration of each socket, and whether it still fits the bench.</summary>
internal sealed class CalibrationStatus
{
    /// <summary>The share of its allowed drift at which a socket warns.</summary>
    private const double WarnAtDrift = 0.7;

    private readonly Bench bench;
    private readonly IStationStore store;
    private readonly TimeProvider wallClock;
    private readonly SocketCalibration?[] calibrations;
    private readonly double[] drifts;

    public CalibrationStatus(Bench bench, Sweep? sweep, Kit? kit, IStationStore store, TimeProvider wallClock)
    {
        (this.bench, Sweep, Kit, this.store, this.wallClock) = (bench, sweep, kit, store, wallClock);
        calibrations = [.. bench.Sockets.Select(socket => store.LatestCalibration(Definition.Name, socket.Number))];
        drifts = new double[calibrations.Length];
        Wirings = [.. Definition.Sockets.Select(Fingerprint)];
    }

    public Kit? Kit { get; }

    public Sweep? Sweep { get; }

    /// <summary>
    /// For each socket, a digest of all in the configuration that its calibration depends on, the sweep aside.
    /// </summary>
    public IReadOnlyList<string> Wirings { get; }

    /// <summary>The latest of each socket, or null where it has none.</summary>
    public IReadOnlyList<SocketCalibration?> All => calibrations;

    public ClockReading Now => new(wallClock.RecordTime(), store.ClockSetBack);

    public string? AnalyserIdentity =>
        bench.Instruments.FirstOrDefault(instrument => instrument.Name == "vna")?.Identity;

    /// <summary>What is wrong with the first socket whose calibration does not serve, or null.</summary>
    public Reason? Fault => Definition.IsForFiles
        ? null
        : bench.Sockets.Select(socket => FaultOf(socket.Number)).FirstOrDefault(fault => fault is not null);

    /// <summary>The sockets that will soon need a calibration, because they have drifted.</summary>
    public IEnumerable<Reason> Warnings => drifts.Index()
        .Where(socket => socket.Item is > WarnAtDrift and <= 1)
        .Select(socket => QualificationReasons.Drifting(socket.Index + 1));

    private BenchDefinition Definition => bench.Definition;

    /// <summary>Stores a new calibration, with the wear that making it has caused, and puts it in force.</summary>
    public void Adopt(SocketCalibration calibration)
    {
        store.Save(calibration);
        calibrations[calibration.Socket - 1] = calibration;
        drifts[calibration.Socket - 1] = 0;
        store.AddWear(Definition.Name, bench.Wear.Drain());
    }

    /// <returns>Null on a bench that has nothing to calibrate.</returns>
    /// <exception cref="StationFaultException">The socket has no calibration that serves.</exception>
    public SocketCalibration? Of(int socket) =>
        FaultOf(socket) is { } fault ? throw new StationFaultException(fault) : calibrations[socket - 1];

    /// <param name="share">Of the uncertainty that drift may add, as a unit's sweeps have just shown it.</param>
    /// <exception cref="StationFaultException">That is too much.</exception>
    public void NoteDrift(int socket, double share)
    {
        drifts[socket - 1] = share;
        if (share > 1)
        {
            throw new StationFaultException(QualificationReasons.Calibration(socket, QualificationReasons.Drifted));
        }
    }

    /// <summary>Why no socket can resolve a step's limits, or null if one can.</summary>
    public Reason? Unresolved(IReadOnlyList<Step> steps)
    {
        var reasons = calibrations.Select(calibration => calibration is null || calibration.Sweep != Sweep?.ToString()
            ? null
            : steps.Select(step => step.Unresolved(calibration, Sweep?.Hertz ?? [])).OfType<Reason>().FirstOrDefault());
        return reasons.Contains(null) ? null : reasons.First();
    }

    private Reason? FaultOf(int socket)
    {
        var now = Now;
        var fault = calibrations[socket - 1] switch
        {
            _ when Definition is { Network: null, Withstand: null, Shielding: null } => null,
            null => QualificationReasons.Missing,
            { Sweep: var sweep } when sweep != Sweep?.ToString() => QualificationReasons.OtherSweep(Sweep?.ToString()),
            { Wiring: var wiring } when wiring != Wirings[socket - 1] => QualificationReasons.OtherWiring,
            { Analyser: var analyser } when (AnalyserIdentity ?? analyser) != analyser =>
                QualificationReasons.OtherAnalyser(analyser),
            { } made when made.Made().IsAheadOf(now) => QualificationReasons.DatedAhead(made.TakenAt),
            { } made when made.ExpiresAt(Definition.CalibrateEvery, now) is var expiry && expiry < now.Utc =>
                QualificationReasons.Expired(expiry),
            _ when drifts[socket - 1] > 1 => QualificationReasons.Drifted,
            _ => null,
        };

        return fault is null ? null : QualificationReasons.Calibration(socket, fault);
    }

    private string Fingerprint(SocketDefinition socket)
    {
        var trunk = Definition.Connectors
            .Select(uses => uses.Where(use => use.Key != ConnectorUse.Aux))
            .Select(uses => uses.OrderBy(use => use.Key).Select(use => $"{use.Key}:{string.Join(',', use.Value)}"))
            .Select(uses => string.Join(';', uses));
        var channel = Definition.Withstand is { Channels: > 1 } tester
            ? $",{socket.Channel}/{tester.Channels},{tester.HasLiveReadings}"
            : "";
        string?[] parts =
        [
            .. trunk,
            .. socket.Connectors.Select(relays => string.Join(',', relays)),
            $"{socket.RfCoil},{socket.WithstandCoil}{channel}",
            Kit?.Fingerprint,
            Definition.Network?.StoredCalibration,
        ];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))));
    }
}
