using Dapper;
using Microsoft.Data.Sqlite;
using Station.Results.Destinations;
using Station.Results.Formats;
using Station.Results.Sqlite;
using Station.Sequences.Records;

namespace Station.Results.Storage;

/// <param name="Waiting">Records still to be sent, those behind a parked one included.</param>
/// <param name="AgeSeconds">How long the oldest of them has waited.</param>
public sealed record Backlog(string Destination, long Waiting, long Parked, double AgeSeconds);

/// <summary>A record that a destination refused, with its answer.</summary>
public sealed record Parked(string Destination, string Serial, string Id, string Answer);

/// <summary>A destination, as a program beside the station knows it.</summary>
public sealed record Recipient(string Name, bool AllowsSimulated)
{
    /// <summary>Which records it wants. Null where its file is not at hand, as for one given by --mes.</summary>
    internal Func<UnitRecord, bool>? Filter { get; init; }

    internal bool Takes(UnitRecord record) => Filter?.Invoke(record) ?? (AllowsSimulated || !record.Simulated);
}

/// <summary>The records that each destination has yet to accept.</summary>
public sealed class Outbox
{
    /// <summary>
    /// The due time of a record that is sent again. It sorts after that of a new record, which is empty, and before any
    /// retry's.
    /// </summary>
    internal const string AfterNewRecords = "0";

    private const string Stale = "restored from a backup: the destination may have this record, and later ones";

    private readonly Database database;
    private readonly long started;
    private string? storeId;

    internal Outbox(Database database, TimeProvider clock) =>
        (this.database, Clock, started) = (database, clock, clock.GetTimestamp());

    /// <summary>Times the waits between tries.</summary>
    internal TimeProvider Clock { get; }

    /// <summary>The destinations that get a row for each record from now on.</summary>
    internal IReadOnlyList<Subscription> Subscriptions { get; set; } = [];

    /// <summary>The backlog of each destination in use, and of any other that still has rows.</summary>
    public IReadOnlyList<Backlog> Backlogs()
    {
        var rows = database.Query<(string Destination, long Waiting, long Parked, double Age)>(
            """
            SELECT destination, sum(NOT parked), sum(parked),
                   max(0.0, coalesce(
                     unixepoch(@now, 'subsec') - unixepoch(min(queued_at) FILTER (WHERE NOT parked), 'subsec'), 0.0))
            FROM outbox GROUP BY destination
            """,
            new { now = StationJson.Time(DateTime.UtcNow) });
        return
        [
            .. rows.Select(row => new Backlog(row.Destination, row.Waiting, row.Parked, Math.Round(row.Age, 3)))
                .UnionBy(Subscriptions.Select(each => new Backlog(each.Name, 0, 0, 0)), each => each.Destination)
                .OrderBy(each => each.Destination, StringComparer.Ordinal),
        ];
    }

    /// <summary>The parked records, oldest first.</summary>
    public IReadOnlyList<Parked> Parked(int limit) => database.Query<Parked>(
        """
        SELECT destination, outbox.serial, id, answer FROM outbox JOIN records USING (sequence)
        WHERE parked ORDER BY sequence LIMIT @limit
        """,
        new { limit });

    /// <summary>Notes whom the station delivers to, for <see cref="EnqueueForAll"/>.</summary>
    internal void Remember(IEnumerable<Recipient> recipients) => database.Write(db =>
        db.Execute("DELETE FROM destinations")
        + db.Execute("INSERT OR REPLACE INTO destinations VALUES (@Name, @AllowsSimulated)", recipients));

    /// <summary>Those of the station that last ran on this folder.</summary>
    internal List<string> RememberedNames() => database.Query<string>("SELECT name FROM destinations");

    /// <summary>Adds a row for each destination that wants the record, in the transaction that stores it.</summary>
    internal void Enqueue(SqliteConnection db, UnitRecord record) =>
        Enqueue(db, record, Subscriptions.Where(each => each.Takes(record)).Select(each => each.Name));

    /// <summary>The same for a failing record, from a program that may have no subscriptions of its own.</summary>
    internal static void EnqueueForAll(SqliteConnection db, UnitRecord record, IEnumerable<Recipient> others)
    {
        var takers = Remembered(db).Concat(others).Where(each => each.AllowsSimulated || !record.Simulated);
        Enqueue(db, record, takers.Select(each => each.Name).Distinct());
    }

    /// <summary>The destinations of the configuration, and any other that the station last ran with.</summary>
    internal static List<Recipient> Recipients(SqliteConnection db, IEnumerable<Recipient> configured) =>
        [.. configured.UnionBy(Remembered(db), each => each.Name)];

    /// <summary>Queues a record that was stored earlier. A row that is there already stays as it is.</summary>
    internal static int EnqueueAgain(SqliteConnection db, UnitRecord record, string destination) => db.Execute(
        """
        INSERT OR IGNORE INTO outbox (destination, sequence, serial, queued_at, due_at)
        VALUES (@destination, @Sequence, @Serial, @now, @AfterNewRecords)
        """,
        new { destination, record.Sequence, record.Serial, now = StationJson.Time(DateTime.UtcNow), AfterNewRecords });

    /// <summary>Sent unasked, an old pass could overwrite a fail that was delivered and has since been lost.</summary>
    internal static int ParkAsStale(SqliteConnection db, string condition) => db.Execute(
        $"UPDATE main.outbox AS this SET parked = 1, answer = @Stale WHERE NOT parked AND {condition}", new { Stale });

    /// <summary>
    /// The entries to send now, untried ones first. Only a serial's oldest entry is ever due, which keeps its records
    /// in order.
    /// </summary>
    internal List<OutboxEntry> Due(string destination, int limit) => database.Query<OutboxEntry>(
        """
        SELECT sequence, tries, (SELECT id FROM records WHERE sequence = this.sequence) AS id, serial,
               (SELECT json FROM records WHERE sequence = this.sequence) AS json, calls_done AS callsDone
        FROM outbox AS this INDEXED BY outbox_by_turn
        WHERE destination = @destination AND parked = 0 AND due_at <= @now AND NOT EXISTS (
          SELECT 1 FROM outbox INDEXED BY outbox_by_serial
          WHERE destination = this.destination AND serial = this.serial AND sequence < this.sequence)
        ORDER BY due_at, sequence LIMIT @limit
        """,
        new { destination, limit, now = DueIn(TimeSpan.Zero) })
        .ConvertAll(entry => Completed(destination, entry));

    /// <summary>
    /// Stores many replies in one transaction, so that a backlog does not cost one disk sync for each record. An
    /// accepted record stays if an earlier one of its serial was queued again meanwhile, because it must come last.
    /// It then starts again from its first call.
    /// </summary>
    internal void SaveReplies(string destination, IReadOnlyList<(OutboxEntry Entry, Reply Reply)> answered) =>
        database.Write(db => answered.Sum(each => db.Execute(
            each.Reply.Kind == ReplyKind.Accepted
                ? """
                  DELETE FROM outbox WHERE destination = @destination AND sequence = @Sequence AND NOT EXISTS (
                    SELECT 1 FROM outbox INDEXED BY outbox_by_serial
                    WHERE destination = @destination AND serial = @Serial AND sequence < @Sequence);
                  UPDATE outbox INDEXED BY outbox_by_serial SET calls_done = NULL
                  WHERE destination = @destination AND serial = @Serial AND sequence > @Sequence
                    AND calls_done IS NOT NULL
                  """
                : """
                  UPDATE outbox SET tries = tries + 1, parked = @parked, answer = @Text, due_at = @due
                  WHERE destination = @destination AND sequence = @Sequence
                  """,
            new
            {
                destination,
                each.Entry.Sequence,
                each.Entry.Serial,
                each.Reply.Text,
                parked = each.Reply.Kind == ReplyKind.Refused,
                due = DueIn(each.Entry.RetryDelay),
            })));

    /// <summary>Makes every pending record due now. Called at start-up.</summary>
    internal void MakeAllDue(string destination) => database.Write(
        "UPDATE outbox SET due_at = '' WHERE destination = @destination AND parked = 0 AND due_at > @AfterNewRecords",
        new { destination, AfterNewRecords });

    private static IEnumerable<Recipient> Remembered(SqliteConnection db) => db
        .Query<(string Name, bool AllowsSimulated)>("SELECT name, allows_simulated FROM destinations")
        .Select(row => new Recipient(row.Name, row.AllowsSimulated));

    private static void Enqueue(SqliteConnection db, UnitRecord record, IEnumerable<string> destinations) => db.Execute(
        """
        INSERT INTO outbox (destination, sequence, serial, queued_at, due_at)
        VALUES (@name, @Sequence, @Serial, @now, '')
        """,
        destinations.Select(
            name => new { name, record.Sequence, record.Serial, now = StationJson.Time(DateTime.UtcNow) }));

    private OutboxEntry Completed(string destination, OutboxEntry entry) => entry with
    {
        StoreId = storeId ??= database.Read(db => db.GetMeta<string>(Meta.Id)),
        Progress = new CallProgress(entry.CallsDone, done => database.Write(
            "UPDATE outbox SET calls_done = @done WHERE destination = @destination AND sequence = @Sequence",
            new { done, destination, entry.Sequence })),
    };

    /// <summary>Milliseconds of this program's monotonic clock, as text that sorts.</summary>
    private string DueIn(TimeSpan wait) => $"{(long)(Clock.GetElapsedTime(started) + wait).TotalMilliseconds:D15}";
}
