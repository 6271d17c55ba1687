using System.Runtime.InteropServices;
using Station.Results.Statistics;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <summary>Sets two selections side by side, and finds what differs by more than chance.</summary>
internal static class Comparer
{
    /// <summary>
    /// Yield, the causes and the measurements each get a third, so that many series do not drown the yield.
    /// </summary>
    private const double Risk = Chance.OfFalseAlarm / 3;

    /// <summary>The most errors that one mishap gives, as when a fixture's whole load is lost.</summary>
    private const int LargestBurst = 12;

    public static Comparison Compare(SelectedTests subjectTests, SelectedTests baselineTests)
    {
        var shared = Separate(subjectTests, baselineTests);
        var periods = (subjectTests.Period, baselineTests.Period);
        var stage = subjectTests.OnlyStage == baselineTests.OnlyStage ? subjectTests.OnlyStage : 0;
        var (subject, baseline) = (new Side(subjectTests, stage != 0), new Side(baselineTests, stage != 0));
        var yield = Contrast.Of(Aspect.FirstPassYield, null, subject.Passed, baseline.Passed) with
        {
            // Whether a change matters is seen in the failures: 99% to 98.5% is half as many again.
            Test = Difference.OfShares(subject.Failed, baseline.Failed),
        };
        var failures = Commonest(subject.Causes, baseline.Causes).ConvertAll(cause => Contrast.Of(
            Aspect.Failure, subjectTests.TextOf(cause), subject.FailedBy(cause), baseline.FailedBy(cause)));
        var errors = Commonest(subject.Codes, baseline.Codes)
            .ConvertAll(code => Errors(subjectTests.TextOf(code), code, subject, baseline));
        var (pairs, ofSeries) = Measurements(subjectTests, baselineTests);
        List<Contrast> findings =
        [
            .. Chance.Beyond([yield], each => each.Test, Risk),
            .. Chance.Beyond([.. failures, .. errors, Errors(null, null, subject, baseline)], each => each.Test, Risk)
                .OrderBy(each => each.Aspect),
            .. Chance.Beyond(ofSeries, each => each.Test, Risk),
        ];
        return new Comparison(subject.Tally, baseline.Tally, findings, failures, errors, pairs)
        {
            Shared = shared,
            Periods = periods,
            Stage = stage == 0 ? null : subjectTests.TextOf(stage),
            YieldThatWouldShow = YieldThatWouldShow(subject.Failed, baseline.Failed),
        };
    }

    /// <summary>Takes the tests that both have out of the larger, so that a part is compared with the rest.</summary>
    private static int Separate(SelectedTests one, SelectedTests other)
    {
        var (smaller, larger) = one.Count <= other.Count ? (one, other) : (other, one);
        var (before, placesIn) = (larger.Count, smaller.Blocks.ToDictionary(block => block.Number));
        var isTaken = new bool[Block.Size];
        foreach (var block in larger.Blocks.Where(block => placesIn.ContainsKey(block.Number)))
        {
            Array.Clear(isTaken);
            placesIn[block.Number].Selected.ForEach(place => isTaken[place] = true);
            block.Selected.RemoveAll(place => isTaken[place]);
        }

        larger.Tidy();
        return before - larger.Count;
    }

    private static List<int> Commonest(Dictionary<int, int> one, Dictionary<int, int> other) =>
    [
        .. one.Keys.Union(other.Keys)
            .OrderByDescending(word => one.GetValueOrDefault(word) + other.GetValueOrDefault(word)),
    ];

    /// <summary>
    /// Errors come in bursts, and a burst of six says no more than one error does. So for the test, all counts are
    /// divided by the size of the burst that the average error is in (Rao and Scott's correction).
    /// </summary>
    private static Contrast Errors(string? name, int? code, Side subject, Side baseline)
    {
        var (own, others) = (subject.Bursts(code), baseline.Bursts(code));
        var size = Math.Max(
            1, own.Concat(others).Sum(burst => (double)burst * burst) / Math.Max(1, own.Sum() + others.Sum()));
        Share Weighed(List<int> bursts, Side side) =>
            new((long)Math.Round(bursts.Sum() / size), (long)Math.Round(side.FreshTests / size));

        return Contrast.Of(Aspect.Error, name, subject.ErredBy(code), baseline.ErredBy(code)) with
        {
            Test = Difference.OfShares(Weighed(own, subject), Weighed(others, baseline)),
        };
    }

    /// <summary>Where each side is of one product, a measurement is matched by its name alone.</summary>
    private static (List<SeriesPair>, List<Contrast>) Measurements(SelectedTests subject, SelectedTests baseline)
    {
        subject.KeepFirstVerdicts();
        baseline.KeepFirstVerdicts();
        var (own, others) = (subject.Series(), baseline.Series());
        var byName = new[] { own, others }.All(side => side.DistinctBy(series => series.Plan).Count() == 1);
        (string?, string, string) Key(Series series) => (byName ? null : series.Plan, series.Name, series.Latest.Unit);

        var (a, b) = (new SeriesValues(subject), new SeriesValues(baseline));
        var (pairs, contrasts) = (new List<SeriesPair>(), new List<Contrast>());
        foreach (var series in own.UnionBy(others, Key))
        {
            var ofA = own.Find(each => Key(each) == Key(series));
            var ofB = others.Find(each => Key(each) == Key(series));
            a.Gather(ofA);
            b.Gather(ofB);
            var both = a.AreMostlyValues && b.AreMostlyValues ? TwoSamples.Of(a.Values, b.Values) : null;
            if (both is var (one, other, level, spread))
            {
                contrasts.Add(new(Aspect.Level, null, one.Mean, other.Mean) { Series = series, Test = level });
                contrasts.Add(
                    new(Aspect.Spread, null, one.Deviation, other.Deviation) { Series = series, Test = spread });
                var strays = Contrast.Of(
                    Aspect.Strays, null, new(one.Strays, one.Count), new(other.Strays, other.Count));
                contrasts.AddRange(one.Strays + other.Strays > 0 ? [strays with { Series = series }] : []);
            }

            if (a.AtFloor + b.AtFloor > 0)
            {
                var floor = Contrast.Of(Aspect.AtFloor, null, new(a.AtFloor, a.Readings), new(b.AtFloor, b.Readings));
                contrasts.Add(floor with { Series = series });
            }

            if (a.Readings + b.Readings > 0)
            {
                pairs.Add(new SeriesPair(series, SideOf(ofA, a, both?.One), SideOf(ofB, b, both?.Other)));
            }
        }

        return (pairs, contrasts);
    }

    private static SeriesSide SideOf(Series? series, SeriesValues found, Distribution? values) => new(
        series,
        found.Readings,
        found.OnlyBounds,
        values ?? (found.AreMostlyValues ? TwoSamples.Alone(found.Values) : null));

    /// <summary>Finds by halving the fewest failures of the subject that would be a finding.</summary>
    private static double? YieldThatWouldShow(Share subject, Share baseline)
    {
        bool Shows(long failures) =>
            Difference.OfShares(subject with { Count = failures }, baseline) is { P: <= Risk, Matters: true };

        var (hidden, shown) = ((long)(subject.Among * baseline.Rate ?? 0), subject.Among);
        if (!Shows(shown))
        {
            return null;
        }

        while (shown - hidden > 1)
        {
            var middle = (hidden + shown) / 2;
            (hidden, shown) = Shows(middle) ? (hidden, middle) : (middle, shown);
        }

        return 1 - ((double)shown / subject.Among);
    }

    /// <summary>One selection's counts. A unit counts once, with its first verdict.</summary>
    private sealed class Side
    {
        /// <summary>Each error that does not follow one of the same unit, with its place among the tests.</summary>
        private readonly List<(long At, int Code)> freshErrors = [];

        public Side(SelectedTests tests, bool isOfStage)
        {
            var retests = tests.Retests(isOfStage);
            var first = isOfStage ? Marks.FirstOfStage : Marks.FirstOfUnit;
            foreach (var block in tests.Blocks)
            {
                var rows = block.Rows;
                foreach (var place in block.Places)
                {
                    ref readonly var row = ref rows[place];
                    Tally.Count(row, row.Has(first), retests.Of(row.Sequence));
                    if (row.Outcome == Outcome.Fail && row.Has(first))
                    {
                        CollectionsMarshal.GetValueRefOrAddDefault(Causes, row.Cause, out _)++;
                    }
                    else if (row.Outcome == Outcome.Error)
                    {
                        CollectionsMarshal.GetValueRefOrAddDefault(Codes, row.Code, out _)++;
                        freshErrors.AddRange(row.Has(Marks.AfterError) ? [] : [(Tally.Tests, row.Code)]);
                    }
                }
            }
        }

        public Tally Tally { get; } = new();

        public Dictionary<int, int> Causes { get; } = [];

        public Dictionary<int, int> Codes { get; } = [];

        public long FreshTests => Tally.FreshErrors.Among;

        public Share Passed => new(Tally.FirstPasses, Tally.Units);

        public Share Failed => new(Tally.Units - Tally.FirstPasses, Tally.Units);

        public Share FailedBy(int cause) => new(Causes.GetValueOrDefault(cause), Tally.Units);

        public Share ErredBy(int? code) =>
            new(code is { } one ? Codes.GetValueOrDefault(one) : Tally.Errors, Tally.Tests);

        /// <summary>The sizes of the runs of errors that have at most one other test between neighbours.</summary>
        public List<int> Bursts(int? code)
        {
            var (bursts, last) = (new List<int>(), long.MinValue);
            foreach (var (at, _) in freshErrors.Where(error => error.Code == (code ?? error.Code)))
            {
                if (at > last + 2 || bursts[^1] == LargestBurst)
                {
                    bursts.Add(0);
                }

                bursts[^1]++;
                last = at;
            }

            return bursts;
        }
    }
}
