using Station.Sequences.Plans;
using Station.Sequences.Records;

namespace Station.Host.Reports;

internal enum LotState
{
    Passed,
    Failed,
    Scrapped,
    Held,

    /// <summary>It has no verdict, lacks a stage or a step, or is under test.</summary>
    Incomplete,

    /// <summary>It passed, but a later sample or verification failed.</summary>
    InDoubt,
}

/// <summary>The units of a work order as they stand now, and what their passes rest on.</summary>
internal sealed class Lot(RecordedPlans plans)
{
    private readonly List<(string Serial, LotState State)> units = [];
    private readonly Dictionary<(PlanReference, string Step, string? Limit), LotRequirement> requirements = [];

    public IReadOnlyList<(string Serial, LotState State)> Units => units;

    public IEnumerable<IGrouping<PlanReference, LotRequirement>> Requirements =>
        requirements.GroupBy(each => each.Key.Item1, each => each.Value);

    public HashSet<PlanReference> Plans { get; } = [];

    public SortedSet<string> Stations { get; } = new(StringComparer.Ordinal);

    /// <summary>The proofs that a bench of a passed unit could not make.</summary>
    public SortedSet<string> Unproved { get; } = new(StringComparer.Ordinal);

    /// <summary>The earlier stations that could not be asked, so that a unit may be held there.</summary>
    public SortedSet<string> Unanswered { get; } = new(StringComparer.Ordinal);

    /// <summary>The passed units whose bench failed its next verification, and has passed one since.</summary>
    public SortedSet<string> BeforeFailedVerification { get; } = new(StringComparer.Ordinal);

    public (DateTime From, DateTime To)? Period { get; private set; }

    public bool IsSimulated { get; private set; }

    public int JudgedFromFiles { get; private set; }

    /// <summary>The passed units of which a stage is known only from a later stage's record or from the MES.</summary>
    public int LackingRecords { get; private set; }

    /// <summary>Whether some passed unit left out a sampled step.</summary>
    public bool IsSampled { get; private set; }

    /// <summary>Whether some unit has passed, and nothing is open about any other.</summary>
    public bool IsCertified => Unanswered.Count == 0
        && Count(LotState.Passed) > 0
        && units.TrueForAll(unit => unit.State is LotState.Passed or LotState.Failed or LotState.Scrapped);

    public int Count(LotState state) => units.Count(unit => unit.State == state);

    /// <param name="tests">Its records under this work order.</param>
    /// <param name="passes">For a unit that has passed, the records that say so.</param>
    public void Add(string serial, LotState state, IEnumerable<UnitRecord> tests, IReadOnlyList<UnitRecord> passes)
    {
        units.Add((serial, state));
        foreach (var record in tests.Where(record => !record.IsScrap).Concat(passes))
        {
            var (from, to) = Period ?? (record.StartedAt, record.EndedAt);
            Period = (record.StartedAt < from ? record.StartedAt : from, record.EndedAt > to ? record.EndedAt : to);
            IsSimulated |= record.Simulated;
            Stations.Add(record.Station);
            Plans.Add(record.Plan);
        }

        JudgedFromFiles += passes.Any(record => record.Files is not null) ? 1 : 0;
        var stages = passes.SelectMany(pass => pass.Stages ?? []).Select(stage => stage.Name);
        LackingRecords += stages.All(stage => passes.Any(pass => pass.Covers(stage))) ? 0 : 1;
        foreach (var record in passes)
        {
            IsSampled |= record.NotMeasured is not null;
            Unproved.UnionWith(record.Unproved);
            Include(record, passes);
        }
    }

    private void Include(UnitRecord pass, IReadOnlyList<UnitRecord> passes)
    {
        foreach (var requirement in plans.RequirementsOf(pass))
        {
            // Another stage's record speaks for its own steps, perhaps under another version of the plan.
            if (requirement.Stage is { } stage && !pass.Covers(stage) && passes.Any(other => other.Covers(stage)))
            {
                continue;
            }

            var key = (pass.Plan, requirement.Step, requirement.Limits is [var first, ..] ? first.Name : null);
            if (!requirements.TryGetValue(key, out var known))
            {
                requirements[key] = known = new LotRequirement(requirement);
            }

            known.Include(pass);
        }
    }
}

/// <summary>One requirement, and how the passed units of a lot have met it.</summary>
internal sealed class LotRequirement(Requirement requirement)
{
    private readonly Dictionary<string, (Measurement Value, string Serial)> worst = [];
    private readonly HashSet<string> tested = [];

    public Requirement Requirement => requirement;

    public int UnitsTested => tested.Count;

    public IEnumerable<Measurement> WorstValues => worst.Values.Select(each => each.Value);

    /// <summary>The value of least margin, or null where no passed unit was measured.</summary>
    public (Measurement Value, string Serial)? WorstOf(Measurement limit) =>
        worst.TryGetValue(limit.Name, out var found) ? found : null;

    public void Include(UnitRecord pass)
    {
        if (requirement.StepIn(pass) is not { } step)
        {
            return;
        }

        tested.Add(pass.Serial);
        foreach (var value in pass.Measurements.Where(each => step.Measured.Contains(each.Name)))
        {
            if (WorstOf(value) is not var (before, _) || value.Margin < before.Margin)
            {
                worst[value.Name] = (value, pass.Serial);
            }
        }
    }
}
