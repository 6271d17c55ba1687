using System.Data;
using System.Net.Sockets;
using Dapper;
using Npgsql;
using Station.Results.Analyses;
using Station.Results.Destinations;
using Station.Results.Formats;
using Station.Sequences.Records;

namespace Station.Results.Postgres;

/// <summary>The plant's database cannot be read. The message is the cause, and holds no secret.</summary>
public sealed class PlantDatabaseException(string message) : Exception(message);

/// <summary>
/// Reads what all stations have delivered to PostgreSQL, and keeps its summaries up to date. It has connections of
/// its own and takes no lock that a delivery needs.
/// </summary>
public sealed class PlantDatabase : IAsyncDisposable
{
    private const int SummaryMigrations = 4;
    private const int HoursAtOnce = 20;
    private const int ReadSeconds = 30;
    private const int SummarySeconds = 600;

    private readonly CancellationTokenSource closing = new();
    private readonly Lock starting = new();
    private readonly NpgsqlDataSource source;
    private readonly PostgresConnection connection;
    private readonly DestinationLog log;
    private Task<PlantDatabaseException?> summarising = Task.FromResult<PlantDatabaseException?>(null);

    internal PlantDatabase(PostgresConnection connection, DestinationLog log)
    {
        (this.connection, this.log) = (connection, log);
        source = connection.Open(settings => (settings.Timeout, settings.CommandTimeout) = (5, ReadSeconds));
    }

    /// <summary>Compares the stations. Where many hours have yet to be summarised, it has that begun instead.</summary>
    /// <param name="selection">Its times, plan, stage and work order count.</param>
    /// <param name="patience">How long to wait for such summaries.</param>
    /// <exception cref="PlantDatabaseException"/>
    public async Task<PlantReport> ReportAsync(Selection selection, TimeSpan patience, CancellationToken cancel)
    {
        Task<PlantReport> ReadAsync() => UseAsync(
            async db =>
            {
                await using var snapshot = await db.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancel);
                return await new PlantQuery(db, selection, cancel).ReadAsync();
            },
            cancel);

        if (await ReadAsync() is { IsReady: true } report)
        {
            return report;
        }

        var work = SummariseAsync();
        await Task.WhenAny(work, Task.Delay(patience, cancel));
        return work.IsCompleted && await work is { } failure ? throw failure : await ReadAsync();
    }

    /// <summary>A serial's records from every station, oldest first.</summary>
    /// <exception cref="PlantDatabaseException"/>
    public Task<List<UnitRecord>> HistoryAsync(string serial, CancellationToken cancel) => UseAsync(
        async db =>
        {
            const string Sql =
                "SELECT record::text FROM stationtest.tests WHERE serial = @serial ORDER BY ordered_at, sequence";
            var rows = await db.QueryAsync<string>(new(Sql, new { serial }, cancellationToken: cancel));
            return rows.Select(StationJson.Read<UnitRecord>).ToList();
        },
        cancel);

    /// <summary>Summarises the hours that new records have changed, or joins that work if it is under way.</summary>
    /// <returns>Why it failed, or null.</returns>
    public Task<PlantDatabaseException?> SummariseAsync()
    {
        lock (starting)
        {
            return summarising = summarising.IsCompleted ? Task.Run(CatchUpAsync) : summarising;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await ((Task)summarising).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await source.DisposeAsync();
        closing.Dispose();
    }

    private async Task<PlantDatabaseException?> CatchUpAsync()
    {
        var cancel = closing.Token;
        Task<T?> AskAsync<T>(string sql) => UseAsync(
            db => db.ExecuteScalarAsync<T>(new(sql, commandTimeout: SummarySeconds, cancellationToken: cancel)),
            cancel);

        try
        {
            await AskAsync<int>("SELECT 1 FROM stationtest.find_stale_hours()");
            while (await AskAsync<int>($"SELECT stationtest.summarise({HoursAtOnce})") == HoursAtOnce)
            {
            }

            return null;
        }
        catch (PlantDatabaseException e)
        {
            log.NotSummarised(e.Message);
            return e;
        }
    }

    private async Task<T> UseAsync<T>(Func<NpgsqlConnection, Task<T>> work, CancellationToken cancel)
    {
        const string HasSummaries = "SELECT to_regclass('stationtest.summary_mark') IS NOT NULL";
        try
        {
            await using var db = await source.OpenConnectionAsync(cancel);
            var isCurrent = await db.ExecuteScalarAsync<bool>(new(HasSummaries, cancellationToken: cancel))
                || await PostgresSchema.MigrateAsync(db, connection, log, cancel) >= SummaryMigrations;
            return isCurrent
                ? await work(db)
                : throw new PlantDatabaseException("its schema could not be migrated, and the log says why");
        }
        catch (Exception e) when (e is NpgsqlException or SocketException or TimeoutException)
        {
            throw new PlantDatabaseException(RedactedException.Explain(e, connection.HideSecrets));
        }
    }
}
