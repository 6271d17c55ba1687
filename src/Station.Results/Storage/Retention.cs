using Station.Results.Formats;

namespace Station.Results.Storage;

/// <summary>Keeps the disk from filling. Traces are nine tenths of the store, and all that is ever deleted.</summary>
public sealed class Retention
{
    /// <summary>A verdict waits for one such transaction at most.</summary>
    private const int TracesAtOnce = 20;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(5);

    private readonly Database database;

    internal Retention(Database database) => this.database = database;

    /// <summary>The room left on the database's disk, where the system can say.</summary>
    public long? FreeBytes => Disk.FreeBytesAt(Path.GetDirectoryName(Path.GetFullPath(database.Path))!);

    /// <summary>What the database takes, and so what a backup needs at most.</summary>
    public long UsedBytes =>
        database.Query<long>("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")[0];

    /// <summary>
    /// Spares those of any record that a destination has yet to accept. The file does not shrink: new records take the
    /// room.
    /// </summary>
    /// <returns>How many were deleted.</returns>
    public int PruneTraces(DateTime endedBefore, CancellationToken cancel)
    {
        var old = database.Query<string>(
            """
            SELECT record_id FROM traces CROSS JOIN records ON id = record_id
            WHERE ended_at < @before AND sequence NOT IN (SELECT sequence FROM outbox)
            UNION ALL
            SELECT record_id FROM traces CROSS JOIN reference_records ON id = record_id
            WHERE json ->> 'endedAt' < @before
            """,
            new { before = StationJson.Time(endedBefore) });
        var deleted = 0;
        foreach (var some in old.Chunk(TracesAtOnce).TakeWhile(_ => !cancel.WaitHandle.WaitOne(Pause)))
        {
            deleted += database.Write(
                "DELETE FROM traces WHERE record_id IN (SELECT value FROM json_each(@ids))",
                new { ids = StationJson.Write(some) });
        }

        return deleted;
    }
}
