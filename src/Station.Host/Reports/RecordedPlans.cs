using System.Collections.Concurrent;
using Station.Host.Languages;
using Station.Results.Storage;
using Station.Sequences.Plans;
using Station.Sequences.Records;

namespace Station.Host.Reports;

/// <summary>The plans as they stood when each record was made, whatever has become of their files.</summary>
internal sealed class RecordedPlans(PlanVersions versions)
{
    private readonly ConcurrentDictionary<PlanReference, Plan?> read = [];

    /// <returns>Null where the station never had this version's text.</returns>
    public Plan? Of(PlanReference plan) => read.TryGetValue(plan, out var known) ? known
        : versions.Find(plan.Sha256) is { } text ? read.GetOrAdd(plan, Requirement.PlanIn(text, plan.Id))
        : null;

    /// <summary>The product's title, with the plan's id, revision and digest.</summary>
    public string ProductOf(PlanReference reference, Translator words)
    {
        var plan = Of(reference);
        var title = (Translator.Current == Translator.Chinese ? plan?.ChineseTitle : null) ?? plan?.Title;
        var digest = string.Concat(reference.Sha256.Take(8));
        var version = $"{reference.Id}, {words[$"revision {reference.Revision}"]}, {digest}";
        return title is null ? version : $"{title} ({version})";
    }

    public IReadOnlyList<Requirement> RequirementsOf(UnitRecord record) =>
        Of(record.Plan) is { Blanks.Count: 0 } plan ? Requirement.Of(plan) : Requirement.Of(record);
}
