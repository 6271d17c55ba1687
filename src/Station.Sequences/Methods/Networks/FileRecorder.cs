using System.Security.Cryptography;
using Station.Fixtures.Benches;
using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Sequences.Plans;
using Station.Sequences.Records;

namespace Station.Sequences.Methods.Networks;

/// <summary>A verdict on saved files, with the record that it makes. The store has yet to number that.</summary>
/// <param name="Record">Null where the files make none. <see cref="FileVerdict.Record"/> then says why.</param>
public sealed record JudgedFiles(FileVerdict Verdict, UnitRecord? Record, Network? Traces);

/// <summary>Judges saved files, and writes each verdict as a record that says what it rests on.</summary>
public sealed class FileRecorder
{
    /// <summary>The bench that such records name.</summary>
    public const string Bench = "files";

    /// <summary>A larger sweep is judged like any other, but its traces are not stored.</summary>
    private const long MaxStoredValues = 500_000;

    private static readonly char[] NameSeparators = ['_', ' ', '.'];

    private readonly Plan plan;
    private readonly ReferenceChoice? reference;
    private readonly FileJudge judge;

    /// <exception cref="InputException">The plan requires a proof that no file carries.</exception>
    public FileRecorder(Plan plan, ReferenceChoice? reference)
    {
        (this.plan, this.reference) = (plan, reference);
        judge = new FileJudge(plan, reference) { KeepsSweeps = true };
        if (plan.Requires.Intersect(Proof.NotInFiles).FirstOrDefault() is { } proof)
        {
            throw new InputException(
                $"Plan {plan.Id} requires the proof \"{proof.Name}\", which no file carries, so nothing is stored");
        }
    }

    /// <summary>The station's name and its software's version, as records carry them.</summary>
    public required (string Station, string Software) Identity { get; init; }

    /// <summary>Saved readings are often named after a place or a day. Their plan's pattern is for scans.</summary>
    private bool TakesAnyName => plan.SerialPattern is null || plan.IsOfLiveReadings;

    /// <summary>
    /// The serial in a file's name. Where the plan has a pattern, a time or a remark may follow it, as in
    /// TV-17_0815.s2p.
    /// </summary>
    /// <returns>Null where the name does not begin with a serial of the plan.</returns>
    public string? SerialIn(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path).Trim();
        return Enumerable.Range(1, name.Length)
            .Where(length => length == name.Length || NameSeparators.Contains(name[length]))
            .Select(length => InPlanCase(name[..length]))
            .LastOrDefault(serial => TakesAnyName || plan.Accepts(serial));
    }

    /// <summary>In capitals where the plan's pattern wants them, as a scan would be, so that it is one unit.</summary>
    public string InPlanCase(string serial) =>
        !TakesAnyName && !plan.Accepts(serial) && plan.Accepts(serial.ToUpperInvariant())
            ? serial.ToUpperInvariant()
            : serial;

    public JudgedFiles Judge(string serial, IReadOnlyList<SavedSweep> sweeps)
    {
        var (startedAt, files) = (TimeProvider.System.RecordTime(), ReferencesTo(sweeps));
        var verdict = judge.Judge(sweeps);
        var problem = verdict switch
        {
            { Measurements: [] } => "nothing was judged",

            // An analyser may still be writing it.
            _ when files.Contains(null) || !files.SequenceEqual(ReferencesTo(sweeps)) => "it changed as it was read",
            _ => null,
        };
        if (problem is not null)
        {
            return new JudgedFiles(verdict with { Record = new(serial, false, null, null, null, problem) }, null, null);
        }

        var record = new UnitRecord
        {
            Id = Guid.CreateVersion7(),
            Serial = serial,
            Attempt = 1,
            Plan = plan.Reference,
            Ports = verdict.Ports,
            Station = Identity.Station,
            Bench = Bench,
            Simulated = false,
            StartedAt = startedAt,
            EndedAt = TimeProvider.System.RecordTime(),
            Measurements = verdict.Measurements,
            Steps = [.. verdict.Steps.Select(step => StepOf(step.Name, step.Measurements, sweeps, startedAt))],
            NotMeasured = verdict.NotJudged.Count > 0 ? verdict.NotJudged : null,
            Files = [.. files.OfType<FileReference>()],
            Unproved = [.. Proof.NotInFiles.Select(proof => proof.Name)],
            Software = Identity.Software,
        };
        var traces = verdict is { Outcome: not Outcome.Error, Sweep: { } sweep } && IsSmall(sweep) ? sweep : null;
        return new JudgedFiles(verdict with { Sweep = null }, record.With(Verdict.Of(verdict.Measurements)), traces);
    }

    private static bool IsSmall(Network sweep) =>
        (long)sweep.Ports * sweep.Ports * sweep.Hertz.Length <= MaxStoredValues;

    private static List<FileReference?> ReferencesTo(IReadOnlyList<SavedSweep> sweeps) =>
        [.. sweeps.Select(sweep => ReferenceTo(sweep.Path))];

    /// <returns>Null for a file that cannot be read, for which the judge has the words.</returns>
    private static FileReference? ReferenceTo(string path)
    {
        try
        {
            // A pipe cannot be read twice, and a device has no end.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return file is { CanSeek: true, Length: > 0 }
                ? new FileReference(Path.GetFileName(path), Convert.ToHexStringLower(SHA256.HashData(file)))
                : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>Its notes have what the command line changed, which the plan's digest does not cover.</summary>
    private StepRecord StepOf(
        string name, Measurement[] measurements, IReadOnlyList<SavedSweep> sweeps, DateTime startedAt)
    {
        var notes = plan.Parameters.ToDictionary(each => $"parameter.{each.Key}", each => each.Value);
        if (reference is not null)
        {
            notes["reference"] = reference == ReferenceChoice.AsIs ? "as-is" : "renormalise";
        }

        if (sweeps.SelectMany(sweep => sweep.Traces ?? []).ToList() is [_, ..] traces)
        {
            notes["trace"] = string.Join(',', traces);
        }

        return StepRecord.Judged(name, startedAt, Verdict.Of(measurements), measurements, notes);
    }
}
