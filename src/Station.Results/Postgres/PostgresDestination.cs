using Dapper;
using Npgsql;
using Station.Fixtures.Yaml;
using Station.Results.Destinations;
using Station.Results.Formats;

namespace Station.Results.Postgres;

/// <summary>
/// Writes records to the plant's database, which many stations may share. A repeated record is stored once.
/// </summary>
internal sealed class PostgresDestination(NpgsqlDataSource source, SecretText connection, DestinationLog log)
    : IDestination
{
    /// <summary>The migrations that a unit's record needs. It is delivered without the later ones.</summary>
    private const int RequiredMigrations = 1;

    /// <summary>Those that a stage's record needs. In the views before them its pass would be the unit's.</summary>
    private const int StageMigrations = 3;

    private const long RetryMigrationMs = 600_000;

    private static readonly string InsertBeforeStages = Insert(moreColumns: "", moreValues: "");
    private static readonly string InsertWhole =
        Insert(", stage, speaks_for_unit, store_id", ", r->>'stage', @SpeaksForUnit, @StoreId");

    private static readonly IReadOnlyList<string> Migrations = SqlScripts.Of("postgres");

    /// <summary>When to check the schema next, by <see cref="Environment.TickCount64"/>.</summary>
    private long migrateAt;
    private volatile int migrated;

    public static OpenDestination Read(YamlValue value)
    {
        var setting = value.Map("connection")["connection"];
        var connection = new SecretText(setting);
        return log =>
        {
            try
            {
                // Idle connections go back soon, because a plant has many stations and a server few connections.
                var settings = new NpgsqlConnectionStringBuilder(connection.Reveal())
                {
                    ConnectionIdleLifetime = 10,
                    ConnectionPruningInterval = 5,
                    MaxAutoPrepare = 2,
                };
                return new PostgresDestination(NpgsqlDataSource.Create(settings), connection, log);
            }
            catch (Exception e) when (e is ArgumentException or KeyNotFoundException or FormatException)
            {
                throw setting.Error($"this is not an Npgsql connection string: {connection.HideIn(e.Message)}");
            }
        };
    }

    public async Task<Reply> SendAsync(OutboxEntry entry, CancellationToken cancel)
    {
        await using var db = await source.OpenConnectionAsync(cancel);
        if (Environment.TickCount64 >= Volatile.Read(ref migrateAt))
        {
            await MigrateAsync(db, cancel);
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

    public string HideSecrets(string text) => connection.HideIn(text);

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

    /// <summary>
    /// Applies the missing migrations. It creates nothing if there are none, so a login then needs no right to create.
    /// </summary>
    private async Task MigrateAsync(NpgsqlConnection db, CancellationToken cancel)
    {
        Task<T?> Ask<T>(string sql) => db.ExecuteScalarAsync<T>(new CommandDefinition(sql, cancellationToken: cancel));

        // Stations that start together take turns.
        await using var transaction = await db.BeginTransactionAsync(cancel);
        await Ask<object>("SELECT 1 FROM pg_advisory_xact_lock(hashtext('stationtest'))");
        var hasMigrationsTable = await Ask<bool>(
            "SELECT EXISTS (SELECT FROM pg_tables WHERE (schemaname, tablename) = ('stationtest', 'migrations'))");
        if (!hasMigrationsTable)
        {
            await Ask<object>("""
                CREATE SCHEMA IF NOT EXISTS stationtest;
                CREATE TABLE stationtest.migrations (number integer PRIMARY KEY)
                """);
        }

        var done = await Ask<int>("SELECT coalesce(max(number), 0) FROM stationtest.migrations");
        var next = long.MaxValue;
        for (var number = done + 1; number <= Migrations.Count; number++)
        {
            await transaction.SaveAsync("migration", cancel);
            try
            {
                // Replacing a view waits for every query on it, and a long report must not hold up the records.
                await Ask<object>($"""
                    SET LOCAL lock_timeout = '1s';
                    {Migrations[number - 1]};
                    INSERT INTO stationtest.migrations VALUES ({number})
                    """);
                done = number;
            }
            catch (PostgresException e) when (number > RequiredMigrations)
            {
                await transaction.RollbackAsync("migration", cancel);
                log.MigrationPostponed(number, RedactedException.Of(e, HideSecrets));
                next = Environment.TickCount64 + RetryMigrationMs;
                break;
            }
        }

        await transaction.CommitAsync(cancel);
        migrated = done;
        Volatile.Write(ref migrateAt, next);
    }
}
