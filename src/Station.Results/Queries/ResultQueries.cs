using Station.Results.Formats;
using Station.Results.Storage;
using Station.Rf.Networks;

namespace Station.Results.Queries;

/// <param name="Records">Each as the JSON that was stored.</param>
/// <param name="Next">Where the next page begins.</param>
public sealed record ResultPage(IReadOnlyList<string> Records, long Next);

/// <summary>Yield counts pass and fail records only. A unit is a serial under one plan.</summary>
/// <param name="FirstPassYield">The share of units whose first verdict in the period is a pass. Null with no units.</param>
/// <param name="FinalYield">The same for the last verdict.</param>
public sealed record Yield(long Units, double? FirstPassYield, double? FinalYield, long Retested, long Errors, long Aborted);

/// <summary>Reads production records.</summary>
public sealed class ResultQueries
{
    private readonly Database database;

    internal ResultQueries(Database database) => this.database = database;

    public ResultPage Page(long after, int limit, string? serial)
    {
        var rows = database.Query<(long Sequence, string Json)>(
            $"SELECT sequence, json FROM records WHERE sequence > @after {(serial is null ? "" : "AND serial = @serial")} ORDER BY sequence LIMIT @limit",
            new { after, limit, serial });
        return new ResultPage(rows.ConvertAll(row => row.Json), rows.Count > 0 ? rows[^1].Sequence : after);
    }

    /// <returns>The record's JSON, or null.</returns>
    public string? Find(Guid id) => database.Query<string>("SELECT json FROM records WHERE id = @id", new { id = id.ToString() }).FirstOrDefault();

    public Network? Traces(Guid id) =>
        database.Query<byte[]>("SELECT data FROM traces WHERE record_id = @id", new { id = id.ToString() }) is [var blob] ? TraceBlob.Unpack(blob) : null;

    public IReadOnlyList<(string Plan, string Outcome, long Count)> Counts() =>
        database.Query<(string, string, long)>("SELECT plan, outcome, count(*) FROM records GROUP BY plan, outcome");

    public Yield Yield(DateTime? fromUtc, DateTime? toUtc, string? plan)
    {
        var (units, first, last, retested, errors, aborted) = database.Query<(long, long, long, long, long, long)>(
            """
            WITH period AS (
              SELECT sequence, serial, plan, outcome FROM records
              WHERE ended_at >= @from AND ended_at < @to AND (@plan IS NULL OR plan = @plan)),
            units AS (
              SELECT min(sequence) = min(sequence) FILTER (WHERE outcome = 'pass') AS first,
                     max(sequence) = max(sequence) FILTER (WHERE outcome = 'pass') AS last,
                     count(*) > 1 AS retested
              FROM period WHERE outcome IN ('pass', 'fail') GROUP BY serial, plan)
            SELECT count(*), total(first), total(last), total(retested),
                   (SELECT count(*) FROM period WHERE outcome = 'error'), (SELECT count(*) FROM period WHERE outcome = 'aborted')
            FROM units
            """,
            new { from = StationJson.Time(fromUtc ?? DateTime.MinValue), to = StationJson.Time(toUtc ?? DateTime.MaxValue), plan }).Single();
        return new Yield(units, units > 0 ? (double)first / units : null, units > 0 ? (double)last / units : null, retested, errors, aborted);
    }
}
