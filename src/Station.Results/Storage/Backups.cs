using System.Globalization;
using Dapper;
using Microsoft.Data.Sqlite;
using Station.Results.Sqlite;
using Station.Rf.Files;

namespace Station.Results.Storage;

/// <summary>Takes and restores copies of the database. A copy can be taken while the station runs.</summary>
public static class Backups
{
    /// <summary>The free space that a backup must leave, so that records can still be stored.</summary>
    private const long RoomToSpareBytes = 200_000_000;

    private const string Pattern = "station-*Z.db";
    private const string Stale = "restored from a backup: the destination may have this record, and later ones";

    /// <summary>Writes one consistent copy, and only then removes all but the newest <paramref name="keep"/>.</summary>
    /// <returns>The new file.</returns>
    public static string Take(DataFolder data, string folder, int keep, DateTime utc)
    {
        var path = Path.Combine(folder, $"station-{Stamp(utc)}.db");
        var unfinished = Path.Combine(folder, "unfinished.tmp");
        Directory.CreateDirectory(folder);
        File.Delete(unfinished);
        if (Disk.FreeBytesAt(folder) < data.Retention.UsedBytes + RoomToSpareBytes)
        {
            throw new IOException($"{folder} has no room for another copy of the database");
        }

        try
        {
            data.Database.Read(db => db.Execute("VACUUM INTO @unfinished", new { unfinished }));
            Sync(unfinished);
            File.Move(unfinished, path, overwrite: true);
        }
        finally
        {
            File.Delete(unfinished);
        }

        foreach (var old in Directory.GetFiles(folder, Pattern).OrderDescending(StringComparer.Ordinal).Skip(keep))
        {
            File.Delete(old);
        }

        return path;
    }

    /// <summary>
    /// Replaces the database with a backup, and moves the old one aside. Sequence numbers continue from the higher of
    /// the two.
    /// </summary>
    /// <returns>The folder that the replaced database was moved to, or null if there was none.</returns>
    public static string? Restore(string backup, string dataFolder, DateTime utc)
    {
        using var ownership = DataFolder.Claim(dataFolder);
        var database = DataFolder.DatabaseIn(dataFolder);
        var incoming = Path.Combine(dataFolder, "restoring.tmp");
        if (!File.Exists(backup))
        {
            throw new InputException($"{backup}: no such file");
        }

        File.Copy(backup, incoming, overwrite: true);
        try
        {
            Prepare(incoming, backup, LastSequence(database));
            var aside = File.Exists(database)
                ? Directory.CreateDirectory(Path.Combine(dataFolder, $"replaced-{Stamp(utc)}")).FullName
                : null;
            foreach (var file in Directory.GetFiles(dataFolder, "station.db*"))
            {
                var name = Path.GetFileName(file);
                var target = aside is null ? Path.Combine(dataFolder, $"orphan-{name}") : Path.Combine(aside, name);
                File.Move(file, target, overwrite: true);
            }

            File.Move(incoming, database);
            return aside;
        }
        finally
        {
            File.Delete(incoming);
        }
    }

    private static void Prepare(string copy, string backup, long lastSequence)
    {
        try
        {
            using var db = Database.Connect(copy, SqliteOpenMode.ReadWrite);
            if (db.ExecuteScalar<string>("PRAGMA integrity_check") is var finding and not "ok")
            {
                throw new InputException($"{backup} is damaged: {finding}");
            }

            if (db.ExecuteScalar<int>("PRAGMA user_version") > Database.Migrations.Count)
            {
                throw new InputException($"{backup} was written by a newer version of the station");
            }

            // Otherwise an MES that has read past the backup's last record would skip the next ones.
            db.Execute(
                "UPDATE meta SET value = max(value, @lastSequence) WHERE key = 'last_sequence'", new { lastSequence });

            // Sent unasked, an old pass could overwrite a fail that the MES was given after the backup.
            db.Execute("UPDATE outbox SET parked = 1, answer = @Stale", new { Stale });
        }
        catch (SqliteException e)
        {
            throw new InputException($"{backup} is not a station's backup: {e.Message}");
        }

        Sync(copy);
    }

    private static long LastSequence(string database)
    {
        try
        {
            using var db = Database.Connect(database, SqliteOpenMode.ReadOnly);
            return db.ExecuteScalar<long>("SELECT value FROM meta WHERE key = 'last_sequence'");
        }
        catch (SqliteException)
        {
            // Missing or unreadable, which is the usual reason to restore.
            return 0;
        }
    }

    private static void Sync(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite);
        file.Flush(flushToDisk: true);
    }

    private static string Stamp(DateTime utc) => utc.ToString("yyyyMMdd'T'HHmmssfff'Z'", CultureInfo.InvariantCulture);
}
