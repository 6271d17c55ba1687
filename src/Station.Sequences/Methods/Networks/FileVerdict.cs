using System.Text.Json.Serialization;
using Station.Rf.Networks;
using Station.Sequences.Methods.Readings;
using Station.Sequences.Records;

namespace Station.Sequences.Methods.Networks;

/// <param name="NotJudged">The plan's steps that a file cannot show, and the bands where it has no reading.</param>
public sealed record FileVerdict(
    string File,
    string Plan,
    Outcome Outcome,
    string? Reason,
    IReadOnlyList<Measurement> Measurements,
    IReadOnlyList<string> NotJudged)
{
    private const JsonIgnoreCondition IfAbsent = JsonIgnoreCondition.WhenWritingDefault;

    /// <summary>The cause for programs, as in a record.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public string? ReasonCode { get; init; }

    /// <summary>For saved readings, the range of those that were judged.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public Coverage? Covers { get; init; }

    /// <summary>Which of the ports and channels that the plan expects have readings.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public IReadOnlyList<Checklist>? Expected { get; init; }

    /// <summary>For a survey, the samples over its upper threshold.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public IReadOnlyList<SurveyLeak>? Leaks { get; init; }

    /// <summary>What was assumed or left out in reading the file, and why.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public IReadOnlyList<string>? Notes { get; init; }

    /// <summary>Something about how the file was read that changes no figure.</summary>
    [JsonIgnore]
    public string? Warning { get; init; }

    /// <summary>The values that the plan's parameters had.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public IReadOnlyDictionary<string, string>? Parameters { get; init; }

    /// <summary>With "--store", what became of it.</summary>
    [JsonIgnore(Condition = IfAbsent)]
    public Filing? Record { get; init; }

    /// <summary>The measurements again, under the name of the step that made them.</summary>
    internal IReadOnlyList<(string Name, Measurement[] Measurements)> Steps { get; init; } = [];

    /// <summary>The plan's ports, or for a plan with none those of the files.</summary>
    internal IReadOnlyList<string> Ports { get; init; } = [];

    /// <summary>The unit's sweep with its ports in that order, where it was asked for and one file holds it.</summary>
    internal Network? Sweep { get; init; }
}

/// <summary>What was done with a verdict that was to be stored.</summary>
/// <param name="IsNew">False where it was not stored, or had been before.</param>
/// <param name="Id">Its record, new or old.</param>
/// <param name="Problem">Why it has no record, or null.</param>
public sealed record Filing(string? Serial, bool IsNew, Guid? Id, long? Sequence, int? Attempt, string? Problem);
