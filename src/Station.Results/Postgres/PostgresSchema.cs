using Dapper;
using Npgsql;
using Station.Results.Destinations;
using Station.Results.Formats;

namespace Station.Results.Postgres;

/// <summary>Creates the schema "stationtest", and keeps it up to date.</summary>
internal static class PostgresSchema
{
    /// <summary>The migrations that a unit's record needs. It is delivered without the later ones.</summary>
    private const int RequiredMigrations = 1;

    private static readonly IReadOnlyList<string> Migrations = SqlScripts.Of("postgres");

    public static int Latest => Migrations.Count;

    /// <summary>
    /// Applies the missing migrations. It creates nothing if there are none, so a login then needs no right to create.
    /// </summary>
    /// <returns>How many have been applied, now or before.</returns>
    public static async Task<int> MigrateAsync(
        NpgsqlConnection db, PostgresConnection connection, DestinationLog log, CancellationToken cancel)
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
                log.MigrationPostponed(number, RedactedException.Of(e, connection.HideSecrets));
                break;
            }
        }

        await transaction.CommitAsync(cancel);
        return done;
    }
}
