using System.Text.Json.Serialization;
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
    DateTime? ToUtc = null)
{
    /// <summary>
    /// A stage, or <see cref="StageResult.All"/>. A page of results holds every record that covers the stage, and
    /// without one only those that speak for their unit. A yield is of the tests of just that stage.
    /// </summary>
    public string? Stage { get; init => field = string.IsNullOrEmpty(value) ? null : value.ToLowerInvariant(); }

    internal string? OneStage => Stage == StageResult.All ? null : Stage;
}

/// <param name="Records">Each as the JSON that was stored.</param>
/// <param name="Next">Where the next page begins.</param>
public sealed record ResultPage(IReadOnlyList<string> Records, long Next);

/// <summary>The headline figures of a yield report. The yields are null where there are no units.</summary>
public sealed record Yield(
    long Units, double? FirstPassYield, double? FinalYield, long Retested, long Errors, long Aborted)
{
    /// <summary>The stage that it counts. Null where it counts whole units.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Stage { get; init; }

    /// <summary>Units that have passed a stage and have no verdict here. They are not among the units.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public long Incomplete { get; init; }

    /// <summary>Beside the figures of whole units, those of each stage that was tested by itself, if any was.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Yield>? Stages { get; init; }
}

/// <summary>Reads production records.</summary>
public sealed class ResultQueries
{
    /// <summary>The outcome under which <see cref="Counts"/> gives the passes that leave a unit incomplete.</summary>
    public const string Incomplete = "incomplete";

    private const string InStage = "SELECT 1 FROM stage_records WHERE sequence = records.sequence";
    private const string SpeaksForUnit = $"NOT EXISTS ({InStage} AND NOT speaks_for_unit)";
    private const string IsTest = "sequence NOT IN (SELECT sequence FROM scraps)";

    private const string SerialsSql = """
        SELECT serial, max(running) FROM (
          SELECT serial, 0 AS running FROM records WHERE sequence IN (
            SELECT sequence FROM records INDEXED BY records_in_order WHERE work_order = @workOrder)
          UNION ALL SELECT json ->> 'serial', 1 FROM open_runs WHERE json ->> 'workOrder' = @workOrder)
        GROUP BY serial ORDER BY serial
        """;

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
        var ofStage = (values["stage"] = filter?.Stage) switch
        {
            null => SpeaksForUnit,
            StageResult.All => "true",
            _ => $"EXISTS ({InStage} AND instr(',' || stage || ',', ',' || @stage || ','))",
        };
        var index = string.IsNullOrEmpty(filter?.Serial) ? "records_in_order" : "records_by_serial";
        var rows = database.Query<(long Sequence, string Json)>(
            $"""
            SELECT sequence, json FROM records WHERE sequence IN (
              SELECT sequence FROM records INDEXED BY {index}
              WHERE sequence > @after AND {where} AND {ofStage} ORDER BY sequence LIMIT @limit)
            ORDER BY sequence
            """,
            values);
        var records = rows.ConvertAll(row => filter?.Stage is null ? StageJson.AsUnitRecord(row.Json) : row.Json);
        return new ResultPage(records, rows.Count > 0 ? rows[^1].Sequence : after);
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
            $"SELECT outcome, count(*) FROM records WHERE ended_at >= @from AND {IsTest} GROUP BY outcome",
            new { from = StationJson.Time(utc) })
        .ToDictionary(row => Enum.Parse<Outcome>(row.Outcome, ignoreCase: true), row => row.Count);

    /// <summary>Every serial with a test under a work order, those that are under test now included.</summary>
    public IReadOnlyList<(string Serial, bool IsUnderTest)> SerialsOf(string workOrder) =>
        database.Query<(string, bool)>(SerialsSql, new { workOrder });

    public Network? Traces(Guid id) => database
        .Query<byte[]>("SELECT data FROM traces WHERE record_id = @id", new { id = id.ToString() })
        .Select(TraceBlob.Unpack)
        .FirstOrDefault();

    /// <summary>How many tests there are of each plan and outcome.</summary>
    public IReadOnlyList<(string Plan, string Outcome, long Count)> Counts() => database.Query<(string, string, long)>(
        $"""
        SELECT plan, iif(outcome <> 'pass' OR {SpeaksForUnit}, outcome, '{Incomplete}'), count(*)
        FROM records WHERE {IsTest} GROUP BY 1, 2
        """);

    public Yield Yield(ResultFilter? filter = null) => yieldOf(filter ?? new ResultFilter());

    /// <summary>
    /// Builds the WHERE clause from the fields that are set and no others, so that SQLite can use an index.
    /// </summary>
    internal static (string Sql, Dictionary<string, object?> Values) Conditions(ResultFilter filter)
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
