using System.Globalization;
using Station.Results.Formats;
using Station.Results.Sqlite;
using Station.Sequences.Records;

namespace Station.Results.Storage;

/// <summary>One test of the golden unit in one socket.</summary>
/// <param name="Expected">The stored values that it was compared with. Null where they are no longer known.</param>
public sealed record GoldenRun(UnitRecord Record, IReadOnlyDictionary<string, double>? Expected)
{
    /// <summary>Whether its values became the stored ones.</summary>
    public bool IsLearned { get; init; }
}

/// <param name="Part">As the wear counters name it, such as "socket-3/connectors".</param>
public sealed record Replacement(DateTime At, string Part);

/// <summary>Reads a bench's past verifications, and the parts that were replaced between them.</summary>
public sealed class VerificationHistory
{
    /// <summary>A verification that fails is stored at its first finding and again at its end.</summary>
    private const string RunsSql = """
        WITH chosen AS (
          SELECT number, json FROM verifications WHERE bench = @bench ORDER BY number DESC LIMIT @most OFFSET @skip)
        SELECT run.json, coalesce(chosen.json ->> 'learned', 0)
        FROM chosen, json_each(chosen.json, '$.runs') AS listed CROSS JOIN reference_records AS run ON run.id = value
        WHERE run.json ->> 'serial' = @serial AND run.json ->> '$.plan.id' = @plan
        ORDER BY number, key
        """;

    private readonly Database database;
    private readonly IStationStore store;

    internal VerificationHistory(Database database, IStationStore store) =>
        (this.database, this.store) = (database, store);

    /// <summary>The golden unit's runs in the bench's latest verifications, oldest first.</summary>
    public List<GoldenRun> GoldenRuns(string bench, string plan, string serial, int verifications)
    {
        List<GoldenRun> Read(int most, int skip) =>
        [
            .. database.Query<(string Json, bool Learns)>(RunsSql, new { bench, plan, serial, most, skip })
                .Select(row => (Record: StationJson.Read<UnitRecord>(row.Json), row.Learns))
                .DistinctBy(row => row.Record.Id)
                .Select(row => new GoldenRun(row.Record, null)
                {
                    IsLearned = row is { Learns: true, Record: { Socket: 1, Outcome: Outcome.Pass } },
                }),
        ];

        var runs = Read(verifications, skip: 0);
        var expected = runs.Exists(run => run.IsLearned)
            ? LearningsBefore(bench, verifications).SelectMany(skip => Read(1, skip))
                .Where(run => run.IsLearned).Select(ValuesOf).FirstOrDefault()
            : store.Golden(plan, serial);
        return runs.ConvertAll(run => run with { Expected = expected = run.IsLearned ? ValuesOf(run) : expected });
    }

    /// <summary>Oldest first.</summary>
    public List<Replacement> Replacements(string bench) => database
        .Query<(string At, string Part)>(
            """
            SELECT at, substr(subject, length(@prefix) + 1) FROM actions
            WHERE action = 'replace part' AND instr(subject, @prefix) = 1 ORDER BY number
            """,
            new { prefix = $"{bench} " })
        .ConvertAll(row => new Replacement(
            DateTimeOffset.Parse(row.At, CultureInfo.InvariantCulture).UtcDateTime, row.Part));

    /// <summary>
    /// The serials whose latest pass lies between a good verification and a failed one, on a bench that may have been
    /// verified again since.
    /// </summary>
    public IReadOnlyList<string> PassedBeforeFailures() => database.Query<string>(
        """
        WITH spans AS (
          SELECT bench, max(last_sequence) AS last, coalesce((
            SELECT last_sequence FROM verifications
            WHERE number < failed.number AND bench = failed.bench AND passed ORDER BY number DESC LIMIT 1), 0) AS after
          FROM verifications AS failed WHERE NOT passed GROUP BY bench, after)
        SELECT DISTINCT serial FROM spans CROSS JOIN records ON sequence > after AND sequence <= last
        WHERE records.bench = spans.bench AND outcome = 'pass' AND NOT EXISTS (
          SELECT 1 FROM records AS later
          WHERE later.serial = records.serial AND later.sequence > last AND later.outcome = 'pass'
            AND (later.json ->> 'stage' IS NULL OR later.json ->> 'stage' = records.json ->> 'stage'))
        """);

    private static Dictionary<string, double> ValuesOf(GoldenRun run) =>
        run.Record.Measurements.ToDictionary(each => each.Name, each => each.Value!.Value);

    /// <summary>How many verifications back each earlier learning lies, the latest first.</summary>
    private List<int> LearningsBefore(string bench, int verifications) => database.Query<int>(
        """
        SELECT back FROM (
          SELECT row_number() OVER (ORDER BY number DESC) - 1 AS back, json ->> 'learned' AS learns
          FROM verifications WHERE bench = @bench)
        WHERE learns AND back >= @verifications ORDER BY back
        """,
        new { bench, verifications });
}
