using System.Runtime.InteropServices;
using Station.Results.Formats;
using Station.Rf.Files;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <summary>One plan, as its whole tests or as one stage of it.</summary>
public sealed record Scope(string Plan, string? Stage);

/// <param name="Passed">How many of them had passed.</param>
/// <param name="Newest">The sequences of the last few.</param>
public sealed record ChangedUnits(Change Change, int Count, int Passed, IReadOnlyList<long> Newest);

/// <summary>What one moved limit does by itself.</summary>
/// <param name="Readings">The units that have this measurement, as a value or as a bound.</param>
public sealed record MoveEffect(
    Series Series, LimitMove Move, int Readings, int OnlyBounds, int MissedBefore, int MissesAfter)
{
    /// <summary>Where acceptance would end, on the scale of the series. A margin has one edge for each side.</summary>
    public IReadOnlyList<double> Edges
    {
        get
        {
            var latest = Series.Latest;
            var guard = Move.GuardsUncertainty ? latest.Uncertainty ?? 0 : Move.Guard ?? latest.GuardBand;
            double?[] edges = Series.IsOfMargins
                ? [latest.Min is null ? null : Move.Min ?? 0, latest.Max is null ? null : -Move.Max ?? 0]
                : [(Move.Min ?? latest.Min) + guard, (Move.Max ?? latest.Max) - guard];
            var offset = Series.IsOfMargins ? guard - latest.GuardBand : 0;
            return [.. edges.OfType<double>().Select(edge => edge + offset).Distinct()];
        }
    }
}

/// <summary>First-pass yield under other limits. It is a range where some units cannot be told.</summary>
/// <param name="Scopes">All that the selection has, the one reported on first.</param>
/// <param name="Changes">Each kind of change that some unit has.</param>
public sealed record WhatIfReport(
    IReadOnlyList<Scope> Scopes,
    IReadOnlyList<Series> Series,
    int Units,
    int Passed,
    IReadOnlyList<MoveEffect> Effects,
    IReadOnlyList<ChangedUnits> Changes)
{
    public int Untold => Changes.Where(IsUntold).Sum(each => each.Count);

    public double YieldBefore => (double)Passed / Units;

    /// <summary>If every unit that cannot be told were to fail.</summary>
    public double LeastYield => (double)SurePasses / Units;

    public double GreatestYield => (double)(SurePasses + Untold) / Units;

    private int SurePasses => Passed + Count(Change.Passes) - Changes.Sum(each => each.Passed);

    public int Count(Change change) => Changes.FirstOrDefault(each => each.Change == change)?.Count ?? 0;

    private static bool IsUntold(ChangedUnits units) => units.Change > Change.StillFails;
}

/// <summary>Judges the first verdicts of one scope again, from the index alone.</summary>
internal sealed class WhatIf
{
    private const int NewestShown = 10;

    private readonly SelectedTests tests;
    private readonly List<Scope> scopes;
    private readonly List<Series> series;
    private readonly List<Rejudged> moved;
    private readonly Dictionary<string, int> lengths;
    private readonly Dictionary<int, Grounds> grounds = [];

    /// <summary>
    /// Narrows the tests to one scope of the plan that has the most, because limits belong to one plan. Its whole tests
    /// come before its stages, since a filter can ask for a stage but not for the lack of one.
    /// </summary>
    /// <exception cref="InputException">A move makes no sense for its series.</exception>
    public WhatIf(SelectedTests tests, IReadOnlyList<LimitMove> moves)
    {
        var found = tests.Scopes.GroupBy(each => each.Key.Plan)
            .OrderByDescending(plan => plan.Sum(each => each.Value))
            .SelectMany(plan => plan.OrderBy(each => each.Key.Stage != 0).ThenByDescending(each => each.Value))
            .Select(each => each.Key)
            .ToList();
        if (found is [var first, _, ..])
        {
            tests.Keep((block, at) => (block.Rows[at].Plan, block.Rows[at].Stage) == first);
        }

        this.tests = tests;
        scopes = found.ConvertAll(
            each => new Scope(tests.TextOf(each.Plan), each.Stage == 0 ? null : tests.TextOf(each.Stage)));
        series = tests.Series().FindAll(IsMeasured);
        lengths = tests.Lengths();
        moved = series
            .Join(moves, each => each.Name, move => move.Series, (each, move) => new Rejudged(tests, each, move))
            .ToList();
    }

    /// <returns>Null where no unit is selected.</returns>
    public WhatIfReport? Report()
    {
        var (units, passed) = (0, 0);
        var changed = new List<(Change Change, long Sequence, bool Passed)>();
        foreach (var block in tests.Blocks)
        {
            var rows = block.Rows;
            foreach (var place in block.Places)
            {
                var hadPassed = rows[place].Outcome == Outcome.Pass;
                (units, passed) = (units + 1, passed + (hadPassed ? 1 : 0));
                if (ChangeOf(block, place) is not Change.None and var change)
                {
                    changed.Add((change, rows[place].Sequence, hadPassed));
                }
            }
        }

        var changes = changed.GroupBy(each => each.Change).OrderBy(group => group.Key).Select(group => new ChangedUnits(
            group.Key,
            group.Count(),
            group.Count(each => each.Passed),
            [.. group.TakeLast(NewestShown).Select(each => each.Sequence)]));
        return units == 0
            ? null
            : new WhatIfReport(scopes, series, units, passed, moved.ConvertAll(each => each.Effect), [.. changes]);
    }

    public Change ChangeOf(Block block, int place)
    {
        var (fails, cleared, doubt) = (false, 0, Change.None);
        foreach (var each in moved)
        {
            var (now, hadFailed) = each.Judge(block, place);
            fails |= now == Change.Fails;
            cleared += hadFailed && now != Change.Fails ? 1 : 0;
            doubt = now > Change.StillFails ? now : doubt;
        }

        ref readonly var row = ref block.Rows[place];
        if (row.Outcome == Outcome.Pass)
        {
            return fails ? Change.Fails : doubt;
        }

        if (cleared == 0)
        {
            return Change.None;
        }

        var why = CollectionsMarshal.GetValueRefOrAddDefault(grounds, row.Grounds, out _)
            ??= StationJson.Read<Grounds>(tests.TextOf(row.Grounds));
        if (fails || why.HasOthers || cleared < why.Misses)
        {
            return Change.StillFails;
        }

        if (why.WasCutShort || why.Steps < lengths.GetValueOrDefault(why.Version, int.MaxValue))
        {
            return Change.EndedEarly;
        }

        return doubt == Change.None ? Change.Passes : doubt;
    }

    /// <summary>A plan's series include those of its other stages and versions, which these tests lack.</summary>
    private bool IsMeasured(Series one) => tests.Blocks.Exists(block =>
        tests.Judgements(one, block) is [_, ..] cells
        && block.Selected.Exists(place => MemoryMarshal.Cast<byte, Judgement>(cells)[place].Terms != 0));

    /// <summary>One series under its moved limit. It counts what it judges.</summary>
    private sealed class Rejudged
    {
        private readonly SelectedTests tests;
        private readonly Series series;
        private readonly LimitMove move;
        private readonly Dictionary<int, (MovedLimit Limit, Terms Terms)> limits = [];
        private (Block? Block, byte[] Cells) current = (null, []);
        private int readings, onlyBounds, missedBefore, missesAfter;

        public Rejudged(SelectedTests tests, Series series, LimitMove move)
        {
            (this.tests, this.series, this.move) = (tests, series, move);
            var (latest, slopes) = (series.Latest, series.IsOfMargins);
            if ((move.Min is not null && latest.Min is null) || (move.Max is not null && latest.Max is null))
            {
                throw new InputException($"{series.Title} has no such limit to move");
            }

            var (min, max) = slopes
                ? (latest.Min + (move.Min ?? 0), latest.Max + (move.Max ?? 0))
                : (move.Min ?? latest.Min, move.Max ?? latest.Max);
            if (max - min < 2 * (move.Guard ?? latest.GuardBand))
            {
                throw new InputException($"No value can meet this limit of {series.Title}");
            }
        }

        public MoveEffect Effect => new(series, move, readings, onlyBounds, missedBefore, missesAfter);

        /// <returns><see cref="Change.None"/> for a unit without this measurement, which no limit can touch.</returns>
        public (Change Now, bool HadFailed) Judge(Block block, int place)
        {
            if (!ReferenceEquals(current.Block, block))
            {
                current = (block, tests.Judgements(series, block));
            }

            var cell = current.Cells.Length > 0 ? MemoryMarshal.Cast<byte, Judgement>(current.Cells)[place] : default;
            if (cell.Terms == 0)
            {
                return (Change.None, false);
            }

            if (!limits.TryGetValue(cell.Terms, out var known))
            {
                var terms = StationJson.Read<Terms>(tests.TextOf(cell.Terms));
                limits[cell.Terms] = known = (new MovedLimit(terms, move, series.IsOfMargins), terms);
            }

            var now = known.Limit.Judge(cell.Value);
            readings++;
            onlyBounds += known.Terms.Bound is null ? 0 : 1;
            missedBefore += known.Limit.HadFailed ? 1 : 0;
            missesAfter += now == Change.Fails ? 1 : 0;
            return (now, known.Limit.HadFailed);
        }
    }
}
