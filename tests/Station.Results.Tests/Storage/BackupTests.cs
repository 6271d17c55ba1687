using Station.Results.Storage;
using Station.Rf.Files;

namespace Station.Results.Tests.Storage;

public sealed class BackupTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Restoring_keeps_the_replaced_database_and_never_reuses_a_sequence_number()
    {
        string backup;
        using (var data = Open())
        {
            data.Add(Records.Of("BEFORE"));
            backup = Backups.Take(data, scratch["backups"], keep: 3, Records.Morning);
            data.Add(Records.Of("AFTER"));
            Assert.Throws<InputException>(() => Backups.Restore(backup, scratch.Data, Records.Morning));
        }

        var replaced = Backups.Restore(backup, scratch.Data, Records.Morning);

        using DataFolder restored = Open(), old = DataFolder.Visit(replaced!);
        static int Count(DataFolder data, string serial) => data.Store.History(serial).Count;
        Assert.Equal((1, 0, 1), (Count(restored, "BEFORE"), Count(restored, "AFTER"), Count(old, "AFTER")));
        Assert.Equal(3, restored.Add(Records.Of("NEXT")).Sequence);
    }

    [Fact]
    public async Task Station_works_on_from_a_backup_in_a_new_folder_without_calibrating_again()
    {
        string backup;
        await using (var first = await scratch.Setup().StartAsync())
        {
            await first.TestAsync("TV-1");
            backup = Backups.Take(first.Data, scratch["backups"], keep: 3, Records.Morning);
        }

        Backups.Restore(backup, scratch["new"], Records.Morning);
        var setup = scratch.Setup() with { NamedDataPath = scratch["new"], Commissions = false };
        await using var station = await setup.StartAsync();

        Assert.Equal(2, (await station.TestAsync("TV-1")).Attempt);
    }

    [Fact]
    public void Only_the_newest_backups_are_kept()
    {
        using var data = Open();

        var taken = Enumerable.Range(0, 4)
            .Select(day => Backups.Take(data, scratch["backups"], keep: 2, Records.Morning.AddDays(day)))
            .ToList();

        Assert.Equal(taken[2..], Directory.GetFiles(scratch["backups"]).Order());
    }

    [Fact]
    public void File_that_is_no_backup_replaces_nothing()
    {
        using (var data = Open())
        {
            data.Add(Records.Of("A"));
        }

        var notes = scratch.Write("notes.db", "not a database at all");
        Assert.Throws<InputException>(() => Backups.Restore(notes, scratch.Data, Records.Morning));

        using var same = Open();
        Assert.Single(same.Store.History("A"));
    }

    private DataFolder Open() => DataFolder.Own(scratch.Data, simulated: true);
}
