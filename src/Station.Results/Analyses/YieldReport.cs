using System.Runtime.InteropServices;
using Station.Results.Statistics;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

public sealed record TrendPoint(Period Period, Tally Tally);

public sealed record CauseCount(string Cause, int Tests);

/// <param name="LatestSequence">The newest of these errors, whose reason says in words what the code means.</param>
public sealed record CodeCount(string Code, int Tests, long LatestSequence)
{
    /// <summary>Stands for the errors in records that are older than the codes.</summary>
    public const string None = "none";
}

/// <param name="FailsMore">Whether more units fail in it than chance explains.</param>
/// <param name="ErrsMore">The same for station errors.</param>
public sealed record SocketYield(int Socket, Tally Tally, bool FailsMore, bool ErrsMore);

public sealed record StageYield(string Stage, Tally Tally);

/// <param name="UnitsPerHour">Over the time in which tests ended at most ten minutes apart.</param>
/// <param name="Failures">Each failed test under its reason, the commonest first.</param>
/// <param name="Errors">Each station error under its step.</param>
public sealed record YieldReport(
    Tally Total,
    double? UnitsPerHour,
    IReadOnlyList<TrendPoint> Trend,
    IReadOnlyList<CauseCount> Failures,
    IReadOnlyList<CauseCount> Errors,
    IReadOnlyList<SocketYield> Sockets)
{
    private const int MostTrendPoints = 48;
    private const long LongestGapMs = 600_000;

    private static readonly long[] TrendSeconds = [5, 15, 60, 300, 900, 3600, 4 * 3600, 86_400, 7 * 86_400];

    /// <summary>Each station error under its reason code, the commonest first.</summary>
    public IReadOnlyList<CodeCount> ErrorCodes { get; private init; } = [];

    /// <summary>The stage whose verdicts it counts, because every test is of that one. Null for whole units.</summary>
    public string? Stage { get; private init; }

    /// <summary>Each stage that was tested by itself.</summary>
    public IReadOnlyList<StageYield> Stages { get; private init; } = [];

    /// <summary>Units that have passed a stage and have no verdict here.</summary>
    public long Incomplete { get; private init; }

    /// <param name="ofUnits">Counts whole units even where every test is of one stage.</param>
    internal static YieldReport Of(SelectedTests tests, TimeZoneInfo zone, bool ofUnits)
    {
        var (originMs, stepMs) = TrendScale(tests, zone);
        var (stages, incomplete) = (StagesIn(tests), tests.Incomplete());
        var isOfStage = !ofUnits && tests.OnlyStage != 0;
        var (retests, first) = (tests.Retests(isOfStage), isOfStage ? Marks.FirstOfStage : Marks.FirstOfUnit);
        var (total, pace, failures, errors) = (new Tally(), default(Pace), new List<int>(), new List<TestRow>());
        var (trend, sockets) = (new Dictionary<long, Tally>(), new Dictionary<long, Tally>());
        foreach (var block in tests.Blocks)
        {
            var rows = block.Rows;
            foreach (var place in block.Places)
            {
                ref readonly var row = ref rows[place];
                var (isFirst, fate) = (row.Has(first), retests.Of(row.Sequence));
                total.Count(row, isFirst, fate);
                pace.Count(row, isFirst);
                TallyOf(trend, row.EndedMs - ((row.EndedMs - originMs) % stepMs)).Count(row, isFirst, fate);
                TallyOf(sockets, row.Socket).Count(row, isFirst, fate);
                if (row is { Outcome: Outcome.Fail, Cause: not 0 })
                {
                    failures.Add(row.Cause);
                }
                else if (row.Outcome == Outcome.Error)
                {
                    errors.Add(row);
                }
            }
        }

        // Some tests end before their unit is in a socket.
        sockets.Remove(0);
        var tallies = sockets.Values.ToList();
        return new YieldReport(
            total,
            pace.UnitsPerHour,
            [.. trend.OrderBy(each => each.Key).Select(each => new TrendPoint(PeriodOf(each.Key, stepMs), each.Value))],
            Pareto(failures, tests),
            Pareto(errors.Select(row => row.Cause), tests),
            [.. sockets.OrderBy(each => each.Key).Select(each => Compare((int)each.Key, each.Value, tallies))])
        {
            ErrorCodes =
            [
                .. errors.GroupBy(row => row.Code)
                    .Select(code => new CodeCount(tests.TextOf(code.Key), code.Count(), code.Last().Sequence))
                    .OrderByDescending(code => code.Tests),
            ],
            Stage = isOfStage ? stages[0].Stage : null,
            Stages = stages,
            Incomplete = incomplete.Count == 0 ? 0 : tests.Rows.Count(row => incomplete.Contains(row.Sequence)),
        };
    }

    private static List<StageYield> StagesIn(SelectedTests tests)
    {
        if (tests.Scopes.Keys.All(scope => scope.Stage == 0))
        {
            return [];
        }

        var (tallies, retests) = (new Dictionary<long, Tally>(), tests.Retests(ofStages: true));
        foreach (var row in tests.Rows.Where(row => row.Stage != 0))
        {
            TallyOf(tallies, row.Stage).Count(row, row.IsFirstVerdict, retests.Of(row.Sequence));
        }

        return [.. tallies.Keys.Order().Select(word => new StageYield(tests.TextOf((int)word), tallies[word]))];
    }

    private static Tally TallyOf(Dictionary<long, Tally> tallies, long key) =>
        CollectionsMarshal.GetValueRefOrAddDefault(tallies, key, out _) ??= new Tally();

    private static Period PeriodOf(long fromMs, long lengthMs) =>
        new(TestRow.TimeOf(fromMs), TestRow.TimeOf(fromMs + lengthMs));

    /// <summary>
    /// Chooses the trend's step, a round length, and its origin, the plant's midnight before the first test.
    /// </summary>
    private static (long OriginMs, long StepMs) TrendScale(SelectedTests tests, TimeZoneInfo zone)
    {
        var times = default(Moments);
        foreach (var block in tests.Blocks)
        {
            var rows = block.Rows;
            foreach (var place in block.Places)
            {
                times.Add(rows[place].EndedMs);
            }
        }

        var first = TestRow.TimeOf((long)times.Least);
        var midnight = first - TimeZoneInfo.ConvertTimeFromUtc(first, zone).TimeOfDay;
        var spanSeconds = (times.Greatest - times.Least) / 1000;
        var seconds = TrendSeconds.FirstOrDefault(step => spanSeconds / step < MostTrendPoints, TrendSeconds[^1]);
        return (TestRow.Milliseconds(midnight), seconds * 1000);
    }

    private static List<CauseCount> Pareto(IEnumerable<int> causes, SelectedTests tests) =>
    [
        .. causes.CountBy(cause => cause)
            .OrderByDescending(count => count.Value)
            .Select(count => new CauseCount(tests.TextOf(count.Key), count.Value)),
    ];

    private static SocketYield Compare(int socket, Tally own, List<Tally> all)
    {
        bool HasMore(Func<Tally, Share> bad) => SocketOutliers.FailsMore(
            bad(own).Count,
            bad(own).Among,
            all.Sum(each => bad(each).Count),
            all.Sum(each => bad(each).Among),
            comparisons: Math.Max(SocketOutliers.UsualComparisons, 2 * all.Count));

        return new SocketYield(
            socket,
            own,
            HasMore(tally => new Share(tally.Units - tally.FirstPasses, tally.Units)),
            HasMore(tally => tally.FreshErrors));
    }

    /// <summary>Counts units over the bench time in which tests follow each other without a pause.</summary>
    private struct Pace
    {
        private long units;
        private double workingMs;
        private long lastMs;

        public readonly double? UnitsPerHour =>
            workingMs > 0 ? units / TimeSpan.FromMilliseconds(workingMs).TotalHours : null;

        public void Count(in TestRow row, bool isUnit)
        {
            if (row.EndedMs - lastMs is >= 0 and <= LongestGapMs and var gapMs)
            {
                workingMs += gapMs * row.Speed;
                units += isUnit ? 1 : 0;
            }

            lastMs = row.EndedMs;
        }
    }
}
