using System.Security.Cryptography;
using System.Text;
using Station.Fixtures;
using Station.Fixtures.Analysers;
using Station.Fixtures.Benches;
using Station.Sequences.Calibrations;
using Station.Sequences.Verifications;

namespace Station.Sequences.Lines;

public enum BlockerKind
{
    Instrument,
    Safety,
    Storage,
    Calibration,
    Verification,
    Sockets,
}

/// <summary>Something that stops production, and what to do about it.</summary>
public sealed record Blocker(BlockerKind Kind, string Message);

/// <summary>Whether a measurement on this bench could be trusted now.</summary>
internal sealed class Readiness
{
    private readonly Cell cell;
    private readonly SocketCalibration?[] calibrations;

    public Readiness(Cell cell, Kit? kit)
    {
        (this.cell, Kit) = (cell, kit);
        Sweep = cell.Plans.SweepOn(Bench);
        calibrations = [.. Bench.Sockets.Select(socket => cell.Store.LatestCalibration(Bench.Name, socket.Number))];
        Verification = cell.Store.LatestVerification(Bench.Name);
        Wirings = [.. Bench.Sockets.Select(Fingerprint)];
    }

    public Kit? Kit { get; }

    public Sweep? Sweep { get; }

    /// <summary>
    /// For each socket, a digest of all in the configuration that its calibration depends on, the sweep aside.
    /// </summary>
    public IReadOnlyList<string> Wirings { get; }

    public IReadOnlyList<SocketCalibration?> Calibrations => calibrations;

    public Verification? Verification { get; set; }

    /// <summary>A verification from before this moment no longer counts.</summary>
    public DateTime VerifiedAfter { get; set; }

    public string? AnalyserIdentity =>
        cell.Bench.Instruments.FirstOrDefault(instrument => instrument.Name == "vna")?.Identity;

    private BenchDefinition Bench => cell.Bench.Definition;

    public void Adopt(SocketCalibration calibration)
    {
        cell.Store.Save(calibration);
        calibrations[calibration.Socket - 1] = calibration;
    }

    public SocketCalibration CalibrationOf(int socket) =>
        CalibrationFault(socket) is { } fault ? throw new StationFaultException(fault) : calibrations[socket - 1]!;

    public IEnumerable<Blocker> Blockers()
    {
        var problems = cell.Bench.Instruments.Select(instrument => instrument.Problem).OfType<string>().ToList();
        (BlockerKind Kind, string? Message)[] checks =
        [
            .. problems.Select(problem => (BlockerKind.Instrument, (string?)problem)),
            (BlockerKind.Safety, SafetyFault(problems)),
            (BlockerKind.Storage, StorageFault()),
            (BlockerKind.Calibration, FirstCalibrationFault()),
            (BlockerKind.Verification, VerificationFault()),
            (BlockerKind.Sockets, SocketsFault()),
        ];
        return checks
            .Where(check => check.Message is not null)
            .Select(check => new Blocker(check.Kind, check.Message!));
    }

    private string? SafetyFault(List<string> instrumentProblems)
    {
        if (cell.Bench.Hazard is not { } hazard)
        {
            return null;
        }

        return instrumentProblems.Contains(hazard)
            ? "The bench is not known to be safe. Keep out of it until the instruments answer."
            : $"The bench is not known to be safe: {hazard}";
    }

    private string? StorageFault() =>
        cell.Recorder.Problem is { } problem ? $"A record cannot be written: {problem}" : null;

    private string? SocketsFault() => cell.Bench.Sockets.All(socket => cell.Sockets.WhyStopped(socket) is not null)
        ? cell.Sockets.WhyStopped(cell.Bench.Sockets[0])
        : null;

    private string? FirstCalibrationFault() =>
        Bench.Sockets.Select(socket => CalibrationFault(socket.Number)).FirstOrDefault(fault => fault is not null);

    private string? CalibrationFault(int socket)
    {
        var fault = calibrations[socket - 1] switch
        {
            null => "is missing",
            { Sweep: var sweep } when sweep != Sweep?.ToString() =>
                $"was made for another sweep than the bench and its plans now need ({Sweep})",
            { Wiring: var wiring } when wiring != Wirings[socket - 1] => "was made with other wiring or another kit",
            { Analyser: var analyser } when (AnalyserIdentity ?? analyser) != analyser =>
                $"was made with another analyser ({analyser})",
            { TakenAt: var takenAt } when takenAt + Bench.CalibrateEvery < cell.Now =>
                $"expired on {takenAt + Bench.CalibrateEvery:u}",
            _ => null,
        };
        return fault is null ? null : $"The calibration of socket {socket} {fault}. Run \"station calibrate\".";
    }

    private string? VerificationFault() => Verification switch
    {
        _ when Bench.Verification is null => null,
        { Passed: false } failed =>
            $"The last verification failed: {failed.Findings[0]}. Repair the bench, then verify it again.",
        { } last when last.At >= VerifiedAfter && calibrations.All(each => each?.TakenAt <= last.At) => null,
        _ => "Verification is due. Start it on the operator page, or run \"station verify\".",
    };

    private string Fingerprint(SocketDefinition socket)
    {
        var trunk = Bench.Connectors
            .Select(uses => uses.OrderBy(use => use.Key).Select(use => $"{use.Key}:{string.Join(',', use.Value)}"))
            .Select(uses => string.Join(';', uses));
        string?[] parts =
        [
            .. trunk,
            .. socket.Connectors.Select(relays => string.Join(',', relays)),
            $"{socket.RfCoil},{socket.WithstandCoil}",
            Kit?.Fingerprint,
            Bench.Network?.StoredCalibration,
        ];
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))));
    }
}
