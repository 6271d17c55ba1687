using Station.Results.Formats;
using Station.Results.Storage;
using Station.Rf.Networks;

namespace Station.Results.Queries;

/// <summary>Which records are wanted. What is null does not narrow the choice.</summary>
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

/// <summary>Yield counts pass and fail records only. A unit is a serial under one plan.</summary>
/// <param name="FirstPassYield">The share of units whose first verdict in the period is a pass.</param>
/// <param name="FinalYield">The same for the last verdict. Both are null where there are no units.</param>
public sealed record Yield(
    long Units, double? FirstPassYield, double? FinalYield, long Retested, long Errors, long Aborted);

/// <summary>Reads production records.</summary>
public sealed class ResultQueries
{
    private readonly Database database;

    internal ResultQueries(Database database) => this.database = database;

    public ResultPage Page(long after, int limit, ResultFilter? filter = null)
    {
        var (where, values) = Conditions(filter ?? new ResultFilter());
        (values["after"], values["limit"]) = (after, limit);
        var rows = database.Query<(long Sequence, string Json)>(
            $"SELECT sequence, json FROM records WHERE sequence > @after AND {where} ORDER BY sequence LIMIT @limit",
            values);
        return new ResultPage(rows.ConvertAll(row => row.Json), rows.Count > 0 ? rows[^1].Sequence : after);
    }

    /// <returns>The record's JSON, or null.</returns>
    public string? Find(Guid id) =>
        database.Query<string>("SELECT json FROM records WHERE id = @id", new { id = id.ToString() }).FirstOrDefault();

    public Network? Traces(Guid id) => database
        .Query<byte[]>("SELECT data FROM traces WHERE record_id = @id", new { id = id.ToString() })
        .Select(TraceBlob.Unpack)
        .FirstOrDefault();

    public IReadOnlyList<(string Plan, string Outcome, long Count)> Counts() =>
        database.Query<(string, string, long)>("SELECT plan, outcome, count(*) FROM records GROUP BY plan, outcome");

    public Yield Yield(ResultFilter? filter = null)
    {
        var (where, values) = Conditions(filter ?? new ResultFilter());
        var (units, first, last, retested, errors, aborted) = database.Query<(long, long, long, long, long, long)>(
            $"""
            WITH period AS (SELECT sequence, serial, plan, outcome FROM records WHERE {where}),
            units AS (
              SELECT min(sequence) = min(sequence) FILTER (WHERE outcome = 'pass') AS first,
                     max(sequence) = max(sequence) FILTER (WHERE outcome = 'pass') AS last,
                     count(*) > 1 AS retested
              FROM period WHERE outcome IN ('pass', 'fail') GROUP BY serial, plan)
            SELECT count(*), total(first), total(last), total(retested),
                   (SELECT count(*) FROM period WHERE outcome = 'error'),
                   (SELECT count(*) FROM period WHERE outcome = 'aborted')
            FROM units
            """,
            values).Single();
        double? Share(long count) => units > 0 ? (double)count / units : null;
        return new Yield(units, Share(first), Share(last), retested, errors, aborted);
    }

    /// <summary>Only the conditions in use go into the SQL, so that the right index can serve it.</summary>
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
