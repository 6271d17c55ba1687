using Microsoft.Data.Sqlite;
using Station.Results.Formats;
using Station.Results.Queries;
using Station.Results.Sqlite;
using Station.Results.Statistics;
using Station.Rf.Files;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <param name="Count">The number of tests in the whole selection.</param>
/// <param name="Records">This page of them, newest first.</param>
public sealed record TestPage(int Count, IReadOnlyList<UnitRecord> Records);

/// <summary>
/// Answers the dashboards from an index in a file of its own. Storing a verdict never waits for the index, and each
/// answer first brings it up to date.
/// </summary>
public sealed class Analysis : IDisposable
{
    private const int BatchSize = 200;

    private readonly Database records;
    private readonly BlockCache cache = new();
    private readonly Lock opening = new();
    private readonly string path;
    private Database? index;

    internal Analysis(Database records, string path) => (this.records, this.path) = (records, path);

    private Database Index => Volatile.Read(ref index) ?? OpenIndexOnce();

    /// <summary>Indexes the records stored since the last call, so that pages need not wait for that.</summary>
    public void CatchUp(CancellationToken cancel)
    {
        cache.DropUnused();
        while (!cancel.IsCancellationRequested && !IsCurrent() && Index.Write(AddBatch))
        {
        }
    }

    /// <param name="zone">The trend's steps begin at its midnight.</param>
    public YieldReport Yield(Selection selection, TimeZoneInfo zone) =>
        Read(selection, tests => YieldReport.Of(tests, zone, ofUnits: false));

    /// <summary>
    /// Summarises each series over first verdicts only, because retests would count the worst units twice.
    /// </summary>
    public IReadOnlyList<SeriesSummary> Measurements(Selection selection, RuleSet rules = RuleSet.Basic) => Read(
        selection with { FirstVerdictsOnly = true },
        tests => tests.Series()
            .Select(AnalyserOf(tests, rules).Summarise)
            .Where(summary => summary.Count + summary.OnlyBounds > 0)
            .ToList());

    /// <summary>Reports on one series of the filter's plan, over first verdicts only.</summary>
    /// <returns>Null where no selected test is of that plan, or it has no such series.</returns>
    public SeriesReport? Measurement(Selection selection, string name, RuleSet rules) => Read(
        selection with { FirstVerdictsOnly = true },
        tests => tests.Series().Find(each => each.Name == name) is { } series
            ? AnalyserOf(tests, rules).Report(series)
            : null);

    public Comparison Compare(Selection subject, Selection baseline) =>
        Read(select => Comparer.Compare(select(subject), select(baseline)));

    /// <summary>What first-pass yield would have been under other limits. It stores nothing.</summary>
    /// <returns>Null where no unit is selected.</returns>
    /// <exception cref="InputException">A move makes no sense for its series.</exception>
    public WhatIfReport? WhatIf(Selection selection, IReadOnlyList<LimitMove> moves) =>
        Read(selection with { FirstVerdictsOnly = true }, tests => new WhatIf(tests, moves).Report());

    /// <summary>The work orders of a selection with the plan of each, in the order of their first tests.</summary>
    public IReadOnlyList<(string WorkOrder, string Plan)> WorkOrders(Selection selection) => Read(
        selection,
        tests => tests.Rows.Where(row => row.WorkOrder != 0)
            .DistinctBy(row => row.WorkOrder)
            .Select(row => (tests.TextOf(row.WorkOrder), tests.TextOf(row.Plan)))
            .ToList());

    public TestPage Tests(Selection selection, int skip, int take)
    {
        var (count, sequences) = Read(selection, tests => (tests.Count, tests.Blocks.AsEnumerable().Reverse()
            .SelectMany(block => block.Selected.AsEnumerable().Reverse().Select(place => block.Rows[place].Sequence))
            .Skip(skip)
            .Take(take)
            .ToList()));
        return new TestPage(count, Newest(sequences));
    }

    /// <summary>The records of some sequences that an answer has named, newest first.</summary>
    public IReadOnlyList<UnitRecord> Newest(IEnumerable<long> sequences) => [.. Fetch(sequences.Order()).Reverse()];

    public void Dispose() => index?.Dispose();

    /// <summary>For programs, which get a stage's yield in place of the units' only where they ask for it.</summary>
    internal Yield HeadlineYield(ResultFilter filter)
    {
        static Yield Of(Tally tally, string? stage) =>
            new(tally.Units, tally.FirstPassYield, tally.FinalYield, tally.Retested, tally.Errors, tally.Aborted)
            {
                Stage = stage,
            };

        var ofUnits = filter.OneStage is null;
        var report = Read(new Selection(filter), tests => YieldReport.Of(tests, TimeZoneInfo.Utc, ofUnits));
        return ofUnits && report.Stages.Count > 0
            ? Of(report.Total, stage: null) with
            {
                Incomplete = report.Incomplete,
                Stages = [.. report.Stages.Select(each => Of(each.Tally, each.Stage))],
            }
            : Of(report.Total, filter.OneStage);
    }

    internal List<Series> Series(Selection selection) => Read(selection, tests => tests.Series());

    internal bool HasStages(Selection selection) =>
        Read(selection, tests => tests.Scopes.Keys.Any(scope => scope.Stage != 0));

    internal List<long> Sequences(Selection selection) =>
        Read(selection, tests => tests.Rows.Select(row => row.Sequence).ToList());

    /// <summary>Reads records in sequence order, a batch at a time to bound memory.</summary>
    internal IEnumerable<UnitRecord> Fetch(IEnumerable<long> sequences) => sequences
        .Chunk(BatchSize)
        .SelectMany(some => records.Query<string>(
            "SELECT json FROM records WHERE sequence IN (SELECT value FROM json_each(@list)) ORDER BY sequence",
            new { list = StationJson.Write(some) }))
        .Select(StationJson.Read<UnitRecord>);

    private static SeriesAnalyser AnalyserOf(SelectedTests tests, RuleSet rules) =>
        new(tests, rules, tests.Series().Count);

    private T Read<T>(Selection selection, Func<SelectedTests, T> answer) => Read(select => answer(select(selection)));

    /// <summary>Every selection that the answer makes sees the same state of the index.</summary>
    private T Read<T>(Func<Func<Selection, SelectedTests>, T> answer)
    {
        CatchUp(CancellationToken.None);
        return Index.Read(db =>
        {
            using var snapshot = db.BeginTransaction(deferred: true);
            return answer(selection => new SelectedTests(db, cache, selection, SequencesOf(selection.Filter.Serial)));
        });
    }

    private HashSet<long>? SequencesOf(string? serial) => serial is { Length: > 0 }
        ? [.. records.Query<long>("SELECT sequence FROM records WHERE serial = @serial", new { serial })]
        : null;

    private bool AddBatch(SqliteConnection db) => new Indexer(records, db).AddBatch();

    /// <summary>Whether the index ends with the newest record. It only reads, so it waits for no writer.</summary>
    private bool IsCurrent() =>
        Index.Query<string>("SELECT last_id FROM blocks ORDER BY number DESC LIMIT 1").FirstOrDefault()
        == records.Query<string>("SELECT id FROM records ORDER BY sequence DESC LIMIT 1").FirstOrDefault();

    private Database OpenIndexOnce()
    {
        if (!opening.TryEnter(TimeSpan.FromSeconds(Database.LockTimeoutSeconds)))
        {
            throw new StoreException($"{path}: database is locked by an earlier write");
        }

        try
        {
            return index ??= OpenIndex();
        }
        finally
        {
            opening.Exit();
        }
    }

    /// <summary>
    /// Opens the index, or recreates it if that fails. All that it holds can be rebuilt from the records.
    /// </summary>
    private Database OpenIndex()
    {
        var migrations = SqlScripts.Of("analysis");
        try
        {
            return new Database(path, migrations);
        }
        catch (Exception e) when (e is StoreException or InputException)
        {
            Array.ForEach([path, $"{path}-wal", $"{path}-shm"], File.Delete);
            return new Database(path, migrations);
        }
    }
}
