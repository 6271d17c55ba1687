using Station.Results.Formats;
using Station.Results.Sqlite;
using Station.Rf.Networks;
using Station.Sequences.Records;

namespace Station.Results.Queries;

/// <summary>A filter on records. A null field matches every record.</summary>
/// <param name="FromUtc">Records that ended at or after this.</param>
/// <param name="ToUtc">Records that ended before this.</param>
public sealed record ResultFilter(
    string? Serial = null,
    string? Plan = null,
    string? Outcome = null,
    string? WorkOrder = null,
    int? Socket = null,
    DateTime? FromUtc = null,
    DateTime? ToUtc = null);

/// <param name="Records">Each as the JSON that was stored.</param>
/// <param name="Next">Where the next page begins.</param>
public sealed record ResultPage(IReadOnlyList<string> Records, long Next);

/// <summary>The headline figures of a yield report. The yields are null where there are no units.</summary>
public sealed record Yield(
    long Units, double? FirstPassYield, double? FinalYield, long Retested, long Errors, long Aborted);

/// <summary>Reads production records.</summary>
public sealed class ResultQueries
{
    private readonly Database database;
    private readonly Func<ResultFilter, Yield> yieldOf;

    /// <param name="yieldOf">Computes yields, which come from the analysis index and not from this database.</param>
    internal ResultQueries(Database database, Func<ResultFilter, Yield> yieldOf) =>
        (this.database, this.yieldOf) = (database, yieldOf);

    /// <summary>The sequence number of the newest record, or 0.</summary>
    public long LastSequence => database.Query<long>("SELECT coalesce(max(sequence), 0) FROM records").Single();

    public ResultPage Page(long after, int limit, ResultFilter? filter = null)
    {
        var (where, values) = Conditions(filter ?? new ResultFilter());
        (values["after"], values["limit"]) = (after, limit);
        var index = string.IsNullOrEmpty(filter?.Serial) ? "records_in_order" : "records_by_serial";
        var rows = database.Query<(long Sequence, string Json)>(
            $"""
            SELECT sequence, json FROM records WHERE sequence IN (
              SELECT sequence FROM records INDEXED BY {index}
              WHERE sequence > @after AND {where} ORDER BY sequence LIMIT @limit)
            ORDER BY sequence
            """,
            values);
        return new ResultPage(rows.ConvertAll(row => row.Json), rows.Count > 0 ? rows[^1].Sequence : after);
    }

    /// <returns>The record's JSON, or null.</returns>
    public string? Find(Guid id) =>
        database.Query<string>("SELECT json FROM records WHERE id = @id", new { id = id.ToString() }).FirstOrDefault();

    /// <summary>Finds a record of any kind: production, a reference unit or a gauge study's part.</summary>
    public UnitRecord? AnyRecord(Guid id) => database
        .Query<string>(
            "SELECT json FROM records WHERE id = @id UNION ALL SELECT json FROM reference_records WHERE id = @id",
            new { id = id.ToString() })
        .Select(StationJson.Read<UnitRecord>)
        .FirstOrDefault();

    /// <summary>How many tests of each outcome have ended since a moment.</summary>
    public IReadOnlyDictionary<Outcome, long> OutcomesSince(DateTime utc) => database
        .Query<(string Outcome, long Count)>(
            "SELECT outcome, count(*) FROM records WHERE ended_at >= @from GROUP BY outcome",
            new { from = StationJson.Time(utc) })
        .ToDictionary(row => Enum.Parse<Outcome>(row.Outcome, ignoreCase: true), row => row.Count);

    public Network? Traces(Guid id) => database
        .Query<byte[]>("SELECT data FROM traces WHERE record_id = @id", new { id = id.ToString() })
        .Select(TraceBlob.Unpack)
        .FirstOrDefault();

    public IReadOnlyList<(string Plan, string Outcome, long Count)> Counts() =>
        database.Query<(string, string, long)>("SELECT plan, outcome, count(*) FROM records GROUP BY plan, outcome");

    public Yield Yield(ResultFilter? filter = null) => yieldOf(filter ?? new ResultFilter());

    /// <summary>
    /// Builds the WHERE clause from the fields that are set and no others, so that SQLite can use an index.
    /// </summary>
    private static (string Sql, Dictionary<string, object?> Values) Conditions(ResultFilter filter)
    {
        (string Test, object? Value)[] all =
        [
            ("serial =", filter.Serial),
            ("plan =", filter.Plan),
            ("outcome =", filter.Outcome),
            ("work_order =", filter.WorkOrder),
            ("socket =", filter.Socket),
            ("ended_at >=", filter.FromUtc is { } from ? StationJson.Time(from) : null),
            ("ended_at <", filter.ToUtc is { } to ? StationJson.Time(to) : null),
        ];
        var used = all.Where(each => each.Value is not (null or "")).Index().ToList();
        return (
            string.Join(" AND ", used.Select(each => $"{each.Item.Test} @p{each.Index}").Append("true")),
            used.ToDictionary(each => $"p{each.Index}", each => each.Item.Value));
    }
}
