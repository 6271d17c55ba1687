using Dapper;
using Npgsql;
using Station.Results.Destinations;
using Station.Results.Formats;

namespace Station.Results.Postgres;

/// <summary>
/// Writes records to the plant's database, which many stations may share. A repeated record is stored once.
/// </summary>
internal sealed class PostgresDestination(NpgsqlDataSource source, PostgresConnection connection, DestinationLog log)
    : IDestination
{
    /// <summary>The migrations that a stage's record needs. Without them its pass would be the unit's.</summary>
    private const int StageMigrations = 3;

    private const long RetryMigrationMs = 600_000;

    private static readonly string InsertBeforeStages = Insert(moreColumns: "", moreValues: "");
    private static readonly string InsertWhole =
        Insert(", stage, speaks_for_unit, store_id", ", r->>'stage', @SpeaksForUnit, @StoreId");

    /// <summary>When to check the schema next, by <see cref="Environment.TickCount64"/>.</summary>
    private long migrateAt;
    private volatile int migrated;

    public static OpenDestination To(PostgresConnection connection) =>
        log => new PostgresDestination(connection.Open(settings => settings.MaxAutoPrepare = 2), connection, log);

    public async Task<Reply> SendAsync(OutboxEntry entry, CancellationToken cancel)
    {
        await using var db = await source.OpenConnectionAsync(cancel);
        if (Environment.TickCount64 >= Volatile.Read(ref migrateAt))
        {
            migrated = await PostgresSchema.MigrateAsync(db, connection, log, cancel);
            var isCurrent = migrated >= PostgresSchema.Latest;
            Volatile.Write(ref migrateAt, isCurrent ? long.MaxValue : Environment.TickCount64 + RetryMigrationMs);
        }

        var isOfStage = StageJson.MayNameStage(entry.Json) && entry.Record.Stage is not null;
        if (isOfStage && migrated < StageMigrations)
        {
            return Reply.Unknown("the schema has no views for stages yet, and the log says why");
        }

        try
        {
            var values = new { entry.Json, SpeaksForUnit = !isOfStage || entry.Record.SpeaksForUnit, entry.StoreId };
            var insert = migrated < StageMigrations ? InsertBeforeStages : InsertWhole;
            await db.ExecuteAsync(new CommandDefinition(insert, values, cancellationToken: cancel));
            return Reply.Accepted;
        }
        catch (PostgresException e) when (e.SqlState[..2] is "22" or "23")
        {
            // These classes are about the data. All others are about the server, the login or the moment.
            return Reply.Refused(e.Message);
        }
        catch (PostgresException e) when (e.SqlState == PostgresErrorCodes.UndefinedTable)
        {
            Volatile.Write(ref migrateAt, 0);
            throw;
        }
    }

    public string HideSecrets(string text) => connection.HideSecrets(text);

    public ValueTask DisposeAsync() => source.DisposeAsync();

    /// <summary>
    /// Inserts a record and its measurements in one statement, so that they arrive together or not at all.
    /// </summary>
    private static string Insert(string moreColumns, string moreValues) => $"""
        WITH given AS (SELECT CAST(@Json AS jsonb) AS r),
        added AS (
          INSERT INTO stationtest.record_rows (id, station, sequence, serial, attempt, plan, socket, operator,
                                               work_order, simulated, started_at, ended_at, outcome, reason, record
                                               {moreColumns})
          SELECT (r->>'id')::uuid, r->>'station', (r->>'sequence')::bigint, r->>'serial', (r->>'attempt')::integer,
                 r->'plan'->>'id', (r->>'socket')::integer, r->>'operator', r->>'workOrder',
                 (r->>'simulated')::boolean, (r->>'startedAt')::timestamptz, (r->>'endedAt')::timestamptz,
                 r->>'outcome', r->>'reason', r{moreValues}
          FROM given
          ON CONFLICT (id) DO NOTHING
          RETURNING number)
        INSERT INTO stationtest.measurement_rows
        SELECT number, m.*
        FROM added, given, jsonb_to_recordset(r->'measurements') AS m (
          value float8, "atMHz" float8, min float8, max float8, margin float8,
          name text, unit text, bound text, outcome text)
        """;
}
