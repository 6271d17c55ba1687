using System.Text.Json.Serialization;
using Station.Fixtures.Profiles;
using Station.Fixtures.Reasons;

namespace Station.Sequences.Records;

/// <summary>All that is known of one test of one unit. Once stored it never changes.</summary>
public sealed record UnitRecord
{
    public required Guid Id { get; init; }

    /// <summary>Its place in the order of storing, from 1.</summary>
    public long Sequence { get; init; }

    public required string Serial { get; init; }

    public required int Attempt { get; init; }

    public required PlanReference Plan { get; init; }

    /// <summary>The stage that was tested, or several with commas between. Null for the whole plan.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Stage { get; init; }

    /// <summary>With a <see cref="Stage"/>: how every stage of the plan stood when the test ended.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<StageResult>? Stages { get; init; }

    /// <summary>With a <see cref="Stage"/>, whose own the <see cref="Outcome"/> is: the unit's verdict then.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public UnitVerdict? UnitVerdict => Stages is null ? null : UnitStanding.VerdictOf(Stages);

    /// <summary>The plan's ports, in the order of the stored traces. Older records have none.</summary>
    public IReadOnlyList<string> Ports { get; init; } = [];

    public required string Station { get; init; }

    public required string Bench { get; init; }

    /// <summary>Null where the test ended before the unit was loaded.</summary>
    public int? Socket { get; init; }

    public string? Operator { get; init; }

    public string? WorkOrder { get; init; }

    /// <summary>The MES's name for the product, where its route check gave one.</summary>
    public string? Product { get; init; }

    /// <summary>Null where the station has no route check.</summary>
    public Clearance? RouteCheck { get; init; }

    public required bool Simulated { get; init; }

    public Purpose Purpose { get; init; }

    public required DateTime StartedAt { get; init; }

    public DateTime EndedAt { get; init; }

    public Outcome Outcome { get; init; } = Outcome.Error;

    /// <summary>Null for a pass.</summary>
    public string? Reason { get; init; }

    /// <summary>The cause for programs, such as "limit.isolation". Null for a pass, and in old records.</summary>
    public string? ReasonCode => ReasonDetail?.Code;

    /// <summary>The reason with its arguments, from which it is put into other languages.</summary>
    public Reason? ReasonDetail { get; init; }

    /// <summary>The defect that the operator chose in a failed appearance check.</summary>
    public string? DefectCode { get; init; }

    /// <summary>Why the serial may not be tested again until an engineer releases it.</summary>
    public string? Hold { get; init; }

    public string? HoldCode => HoldDetail?.Code;

    public Reason? HoldDetail { get; init; }

    public IReadOnlyList<Measurement> Measurements { get; init; } = [];

    public IReadOnlyList<StepRecord> Steps { get; init; } = [];

    /// <summary>The steps that were left out on purpose, by name. Null where there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? NotMeasured { get; init; }

    /// <summary>The files that it was judged from. Null where a bench measured the unit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<FileReference>? Files { get; init; }

    public Durations Seconds { get; init; } = new(0, 0, 0);

    /// <summary>Each instrument's own account of who it is.</summary>
    public IReadOnlyDictionary<string, string?> Instruments { get; init; } = new Dictionary<string, string?>();

    /// <summary>The profile of each instrument that has one. Null in older records.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, ProfileReference>? Profiles { get; init; }

    public CalibrationReference? Calibration { get; init; }

    /// <summary>The names of the proofs that its bench had no hardware for, such as "presence".</summary>
    public IReadOnlyList<string> Unproved { get; init; } = [];

    public required string Software { get; init; }

    /// <summary>Where a unit goes that has passed its stage and needs another. Null for every other record.</summary>
    [JsonIgnore]
    public string? NextStage => Outcome == Outcome.Pass ? UnitStanding.NextOf(Stages) : null;

    /// <summary>
    /// Whether a reader that knows nothing of stages may take the outcome for the unit's. A stage's record is such only
    /// as a fail, a hold, or the pass that completes the unit.
    /// </summary>
    [JsonIgnore]
    public bool SpeaksForUnit => Stage is null || (HasVerdict && NextStage is null);

    /// <summary>Whether it records that an engineer scrapped the unit, and no test.</summary>
    [JsonIgnore]
    public bool IsScrap => ReasonCode == Scrap.Code;

    /// <summary>Whether the operator took the scan back, as for a label that was scanned by mistake.</summary>
    [JsonIgnore]
    public bool IsCancelledScan => ReasonCode == RecordReasons.ScanCancelled.Code;

    /// <summary>Whether it was judged from files that cannot show every step of its plan.</summary>
    [JsonIgnore]
    public bool IsFromPartialFiles => Files is not null && NotMeasured is not null;

    /// <summary>A hold counts, because it casts doubt on an earlier pass.</summary>
    internal bool HasVerdict => Outcome is Outcome.Pass or Outcome.Fail || Hold is not null;

    /// <summary>A test of the whole plan covers every stage.</summary>
    public bool Covers(string stage) => Stage?.Split(',').Contains(stage) != false;

    /// <summary>Enters the outcome among the <see cref="Stages"/>, once nothing more can change it.</summary>
    internal UnitRecord Settled() => Stages is null ? this : this with { Stages = StageLedger.After(this) };

    internal UnitRecord With(Verdict verdict) =>
        this with { Outcome = verdict.Outcome, Reason = verdict.Reason?.Text, ReasonDetail = verdict.Reason };

    /// <summary>A record that has a hold keeps it. A null reason changes nothing.</summary>
    internal UnitRecord HeldFor(Reason? reason) =>
        Hold is null ? this with { Hold = reason?.Text, HoldDetail = reason } : this;
}

public enum Purpose
{
    Production,

    /// <summary>A reference unit. Its record is kept apart from results, yield and the MES.</summary>
    Verification,

    /// <summary>A part in a gauge study, kept apart in the same way.</summary>
    Study,
}

public enum Clearance
{
    /// <summary>The MES said that this serial may be tested here.</summary>
    Accepted,

    /// <summary>The MES could not be asked, and the configuration let the unit through.</summary>
    Unchecked,
}

public sealed record PlanReference(string Id, string Revision, string Sha256);

/// <summary>A saved sweep or table of readings, with the digest of its bytes.</summary>
public sealed record FileReference(string Name, string Sha256)
{
    /// <summary>Another serial that was lately judged from the very same bytes, which no two sweeps give.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SameAs { get; init; }
}

public sealed record CalibrationReference(Guid Id, DateTime TakenAt);

/// <summary>Bench seconds from scan to verdict, and how many of them went on waiting.</summary>
public sealed record Durations(double Cycle, double WaitingForOperator, double WaitingForInstrument);

/// <param name="Seconds">Bench seconds, without the waits.</param>
/// <param name="Measured">The names of the measurements that it made.</param>
/// <param name="Readings">Raw figures, each with its unit in its name.</param>
public sealed record StepRecord(
    string Name,
    DateTime StartedAt,
    double Seconds,
    Outcome Outcome,
    string? Reason,
    IReadOnlyList<string> Measured,
    IReadOnlyDictionary<string, double> Readings,
    IReadOnlyDictionary<string, string> Notes)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? ReasonCode => ReasonDetail?.Code;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Reason? ReasonDetail { get; init; }

    /// <summary>A step that was judged with no bench, and so took no time and has no raw readings.</summary>
    internal static StepRecord Judged(
        string name, DateTime at, Verdict verdict, Measurement[] measurements, Dictionary<string, string> notes)
    {
        var (outcome, reason) = verdict;
        string[] measured = [.. measurements.Select(each => each.Name)];
        return new StepRecord(name, at, 0, outcome, reason?.Text, measured, new Dictionary<string, double>(), notes)
        {
            ReasonDetail = reason,
        };
    }
}
