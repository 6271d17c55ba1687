using Station.Results.Formats;
using Station.Results.Statistics;
using Station.Results.Storage;
using Station.Rf.Files;
using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <param name="Count">Of the whole selection.</param>
/// <param name="Records">The newest first.</param>
public sealed record TestPage(int Count, IReadOnlyList<UnitRecord> Records);

/// <summary>
/// Answers the dashboards from an index in a file of its own. Storing a verdict never waits for the index, and each
/// answer first brings it up to date.
/// </summary>
public sealed class Analysis : IDisposable
{
    private const int RecordsAtOnce = 200;

    private readonly Database records;
    private readonly Lock opening = new();
    private readonly string path;
    private Database? index;

    internal Analysis(Database records, string path) => (this.records, this.path) = (records, path);

    private Database Index
    {
        get
        {
            lock (opening)
            {
                return index ??= OpenIndex();
            }
        }
    }

    /// <summary>Takes in the records that were stored since the last time, so that no page has to wait for it.</summary>
    public void CatchUp(CancellationToken cancel)
    {
        while (!cancel.IsCancellationRequested && Index.Write(db => new Indexer(records, db).AddSome()))
        {
        }
    }

    /// <param name="zone">The trend's steps begin at its midnight.</param>
    public YieldReport Yield(Selection selection, TimeZoneInfo zone) =>
        Read(selection, tests => YieldReport.Of(tests, zone));

    /// <summary>Of first verdicts, because retests would count the worst units twice.</summary>
    public IReadOnlyList<SeriesSummary> Measurements(Selection selection, RuleSet rules = RuleSet.Basic) => Read(
        selection with { FirstVerdictsOnly = true },
        tests => tests.Series()
            .Select(new Sample(tests, rules).Summarise)
            .Where(summary => summary.Count + summary.OnlyBounds > 0)
            .ToList());

    /// <summary>One series of the filter's plan, in the same way.</summary>
    /// <returns>Null where no selected test is of that plan, or it has no such series.</returns>
    public SeriesReport? Measurement(Selection selection, string name, RuleSet rules) => Read(
        selection with { FirstVerdictsOnly = true },
        tests => tests.Series().Find(each => each.Name == name) is { } series
            ? new Sample(tests, rules).Report(series)
            : null);

    public TestPage Tests(Selection selection, int skip, int take)
    {
        var sequences = Sequences(selection);
        return new TestPage(sequences.Count, [.. Fetch(sequences.SkipLast(skip).TakeLast(take)).Reverse()]);
    }

    public void Dispose() => index?.Dispose();

    internal List<Series> Series(Selection selection) => Read(selection, tests => tests.Series());

    internal List<long> Sequences(Selection selection) =>
        Read(selection, tests => tests.Rows.Select(row => row.Sequence).ToList());

    /// <summary>In the order of storing, and only a few in memory at a time.</summary>
    internal IEnumerable<UnitRecord> Fetch(IEnumerable<long> sequences) => sequences
        .Chunk(RecordsAtOnce)
        .SelectMany(some => records.Query<string>(
            "SELECT json FROM records WHERE sequence IN (SELECT value FROM json_each(@list)) ORDER BY sequence",
            new { list = StationJson.Write(some) }))
        .Select(StationJson.Read<UnitRecord>);

    private T Read<T>(Selection selection, Func<SelectedTests, T> answer)
    {
        CatchUp(CancellationToken.None);
        var ofSerial = selection.Filter.Serial is { Length: > 0 } serial
            ? records.Query<long>("SELECT sequence FROM records WHERE serial = @serial", new { serial }).ToHashSet()
            : null;
        return Index.Read(db =>
        {
            using var snapshot = db.BeginTransaction(deferred: true);
            return answer(new SelectedTests(db, selection, ofSerial));
        });
    }

    /// <summary>An index that cannot be opened is made again: it holds nothing of its own.</summary>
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
