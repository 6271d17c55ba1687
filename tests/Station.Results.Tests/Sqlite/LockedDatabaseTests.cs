using System.Diagnostics;
using Dapper;
using Microsoft.Data.Sqlite;
using Station.Results.Sqlite;
using Station.Results.Storage;
using Station.Sequences.Records;

namespace Station.Results.Tests.Sqlite;

public sealed class LockedDatabaseTests
{
    [Fact]
    public async Task Waiting_writers_give_up_together_and_readers_do_not_wait_for_them()
    {
        using var scratch = new Scratch();
        using var data = DataFolder.Own(scratch.Data, simulated: true);
        data.Add(Records.Of("A"));
        data.Analysis.CatchUp(Cancel);
        using (Locked(scratch["data/station.db"]))
        using (Locked(scratch["data/analysis.db"]))
        {
            var waited = Stopwatch.StartNew();
            var writers = Enumerable.Range(0, 6)
                .Select(unit => Task.Run(() => data.Store.Begin(Records.Of($"B{unit}")), Cancel))
                .ToList();

            Assert.Single(data.Store.History("A"));
            Assert.Equal(1, data.Results.Yield().Units);
            Assert.DoesNotContain(writers, writer => writer.IsCompleted);
            foreach (var writer in writers)
            {
                Assert.Contains("locked", (await Assert.ThrowsAsync<StoreException>(() => writer)).Message);
            }

            // One after another, they would take 30 s.
            Assert.InRange(waited.Elapsed.TotalSeconds, 4, 12);
        }

        Assert.Equal(2, data.Add(Records.Of("C")).Sequence);
    }

    /// <summary>Holds the write lock, as another program would.</summary>
    private static SqliteConnection Locked(string path)
    {
        var other = Database.Connect(path, SqliteOpenMode.ReadWrite);
        other.Open();
        other.Execute("BEGIN EXCLUSIVE");
        return other;
    }
}
