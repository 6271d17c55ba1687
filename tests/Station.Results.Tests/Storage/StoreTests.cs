using System.Numerics;
using System.Text.Json.Nodes;
using Station.Results.Storage;
using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Results.Tests.Storage;

public sealed class StoreTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("AB/123")]
    [InlineData("../../x")]
    [InlineData("'); DROP TABLE records; --")]
    [InlineData("插座 7")]
    public void Serial_is_data_and_never_part_of_a_path(string serial)
    {
        using var data = Open();

        data.Add(Records.Of(serial));

        var json = data.Results.Page(0, 10, new(serial)).Records.Single();
        Assert.Equal(serial, (string?)JsonNode.Parse(json)!["serial"]);
        var entries = Directory.GetFileSystemEntries(scratch.Data);
        Assert.All(entries, path => Assert.StartsWith("station.", Path.GetFileName(path)));
    }

    [Theory]
    [InlineData("UPDATE records SET outcome = 'pass'")]
    [InlineData("DELETE FROM records")]
    public void Records_never_change(string sql)
    {
        using var data = Open();
        data.Add(Records.Of("A", Outcome.Fail));

        Assert.Throws<StoreException>(() => data.Database.Write(sql));
    }

    [Fact]
    public void Writes_are_logged_ahead_and_fully_synced()
    {
        using var data = Open();

        Assert.Equal(["wal"], data.Database.Query<string>("PRAGMA journal_mode"));
        Assert.Equal(2, data.Database.Write(db => Dapper.SqlMapper.ExecuteScalar<int>(db, "PRAGMA synchronous")));
    }

    [Fact]
    public void Traces_come_back_to_a_millionth_of_a_dB()
    {
        using var data = Open();
        var network = new Network([5e6, 6e6], 3, 75);
        network[2, 1][1] = new Complex(0.001, -0.5);

        var read = data.Results.Traces(data.Add(Records.Of("A"), network).Id)!;

        Assert.Equal([5e6, 6e6], read.Hertz);
        Assert.Equal(Loss.Db(network[2, 1][1]), Loss.Db(read[2, 1][1]), tolerance: 1e-6);
    }

    [Fact]
    public async Task Paging_yields_every_record_once_while_records_are_being_stored()
    {
        using var data = Open();
        var writers = Task.WhenAll(Enumerable.Range(0, 3).Select(writer => Task.Run(() =>
        {
            for (var unit = 0; unit < 60; unit++)
            {
                data.Add(Records.Of($"{writer}-{unit}"));
            }
        })));

        var (seen, after) = (new List<string>(), 0L);
        for (var wasDone = false; !wasDone || after < 180; await Task.Yield())
        {
            wasDone = writers.IsCompleted;
            var page = data.Results.Page(after, 7);
            seen.AddRange(page.Records.Select(json => (string)JsonNode.Parse(json)!["serial"]!));
            after = page.Next;
        }

        Assert.Equal((180, 180), (seen.Count, seen.Distinct().Count()));
        Assert.Equal(180, data.Results.Page(180, 7).Next);
    }

    [Fact]
    public void Yield_counts_each_serial_once_and_leaves_errors_out()
    {
        using var data = Open();
        (string, Outcome)[] tests =
        [
            ("A", Outcome.Error), ("A", Outcome.Pass),
            ("B", Outcome.Fail), ("B", Outcome.Pass),
            ("C", Outcome.Pass), ("C", Outcome.Fail),
            ("D", Outcome.Fail),
            ("E", Outcome.Aborted),
            ("F", Outcome.Fail), ("F", Outcome.Pass),
        ];
        Array.ForEach(tests, test => data.Add(Records.Of(test.Item1, test.Item2)));

        Assert.Equal(new(5, 0.4, 0.6, Retested: 3, Errors: 1, Aborted: 1), data.Results.Yield());
        Assert.Equal(0, data.Results.Yield(new(FromUtc: Records.Morning.AddHours(1))).Units);
    }

    [Fact]
    public void Hold_has_the_reason_of_the_record_that_set_it()
    {
        using var data = Open();
        data.Add(Records.Of("A", Outcome.Fail) with { Hold = "earlier", HoldDetail = CodedRecords.Scratched });
        data.Add(Records.Of("A", Outcome.Fail) with { Hold = "Flashover", HoldDetail = CodedRecords.Flashover });
        data.Add(Records.Of("A", Outcome.Aborted));
        data.Add(Records.Of("OLD", Outcome.Fail) with { Hold = "Flashover" });

        var holds = data.Overrides.Holds().OrderBy(hold => hold.Serial);

        Assert.Equal([CodedRecords.Flashover, null], holds.Select(hold => hold.Detail));
    }

    [Fact]
    public void Second_owner_is_refused_and_so_is_the_other_kind_of_bench()
    {
        using (var data = Open())
        {
            data.Add(Records.Of("A"));
            Assert.Contains("Another station", Assert.Throws<InputException>(Open).Message);
        }

        var error = Assert.Throws<InputException>(() => DataFolder.Own(scratch.Data, simulated: false));
        Assert.Contains("holds simulated records", error.Message);
    }

    [Fact]
    public void Folder_of_a_newer_version_is_refused_untouched()
    {
        using (var data = Open())
        {
            data.Database.Write("PRAGMA user_version = 999");
        }

        var before = File.ReadAllBytes(scratch["data/station.db"]);

        Assert.Contains("newer version", Assert.Throws<InputException>(Open).Message);
        Assert.Equal(before, File.ReadAllBytes(scratch["data/station.db"]));
    }

    [Fact]
    public async Task Full_disk_shows_no_verdict_stops_admission_and_loses_nothing()
    {
        await using var station = await scratch.Setup().StartAsync();
        var run = station.Begin("TVDP-1");
        station.Data.Database.LimitPages(1);

        await UntilAsync(() => station.Line.View.Blockers.Any(blocker => blocker.Kind == BlockerKind.Storage));

        Assert.Equal((UnitState.Recording, null), (run.View.State, run.View.Outcome));
        Assert.Equal((false, false), station.Simulation!.Bench.Hardware.Hands.Lamps(1));
        Assert.Contains("disk is full", Assert.Throws<RefusalException>(() => station.Begin("TVDP-2")).Message);
        station.Data.Database.LimitPages(1_000_000);
        Assert.Equal(Outcome.Pass, (await run.RecordAsync()).Outcome);
        Assert.Empty(station.Line.View.Blockers);
    }

    [Fact]
    public async Task Test_that_a_crash_cut_short_is_closed_at_the_next_start_and_is_no_pass()
    {
        using (var data = Open())
        {
            data.Store.Begin(Records.Of("TV-1"));
        }

        await using var station = await scratch.Setup().StartAsync();

        var record = station.Data.Store.History("TV-1").Single();
        Assert.Equal(
            (Outcome.Error, true),
            (record.Outcome, record.Reason!.StartsWith("Interrupted", StringComparison.Ordinal)));
        Assert.Empty(station.Data.Store.Interrupted());
    }

    private DataFolder Open() => DataFolder.Own(scratch.Data, simulated: true);
}
