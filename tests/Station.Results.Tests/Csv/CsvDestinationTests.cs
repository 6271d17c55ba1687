using System.Diagnostics;
using System.Text;
using Station.Results.Csv;
using Station.Results.Destinations;
using Station.Results.Formats;
using Station.Results.Tests.Delivery;
using Station.Sequences.Records;

namespace Station.Results.Tests.Csv;

public sealed class CsvDestinationTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string Inbox => scratch["inbox"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task File_appears_by_a_rename_in_the_encoding_and_with_the_separator_asked_for()
    {
        Directory.CreateDirectory(Inbox);
        using var watcher = new FileSystemWatcher(Inbox) { EnableRaisingEvents = true };
        var created = new TaskCompletionSource<string>();
        watcher.Created += (_, change) => created.TrySetResult(change.Name!);
        await using var station = await Configured("encoding: gbk, separator: \";\", decimal: \",\"").OpenAsync();

        var record = station.Send("插座;\"1\"", Outcome.Fail);

        await station.DeliveredAsync();
        var file = Assert.Single(Directory.GetFiles(Inbox));
        Assert.Equal($"0000000001-{record.Id}.csv", Path.GetFileName(file));
        Assert.EndsWith(".tmp", await created.Task.WaitAsync(Patience, Cancel));

        // In GBK, 插 is B2 E5 and 座 is D7 F9.
        var lines = Encoding.Latin1.GetString(await File.ReadAllBytesAsync(file, Cancel)).Split("\r\n");
        Assert.StartsWith("id;serial;attempt;", lines[0]);
        Assert.StartsWith($"{record.Id};\"\u00B2\u00E5\u00D7\u00F9;\"\"1\"\"\";1;", lines[2]);
        Assert.EndsWith(";isolation.tv-dp.5-65;57,31;dB;64;60;;;fail", lines[2]);
    }

    [Theory]
    [InlineData(',', '.', " =1;2\t ", " =1;2\t ", "0.63")]
    [InlineData(',', ',', "a,b", "\"a,b\"", "\"0,63\"")]
    [InlineData(';', ',', "a,b", "a,b", "0,63")]
    [InlineData('\t', '.', "a\tb", "\"a\tb\"", "0.63")]
    [InlineData('|', '.', "a\n\"b", "\"a\n\"\"b\"", "0.63")]
    public async Task Cell_is_quoted_only_where_RFC_4180_requires_it(
        char separator, char decimalMark, string serial, string serialCell, string valueCell)
    {
        Directory.CreateDirectory(Inbox);
        var record = Records.Of(serial) with
        {
            Plan = new PlanReference("p", "1", "0"),
            Station = "s",
            Socket = 2,
            EndedAt = DateTime.UnixEpoch,
            Measurements =
            [
                new() { Name = "m", Quantity = "q", Ports = [], Unit = "mA", Value = 0.63, Outcome = Outcome.Pass },
            ],
        };
        await using var destination = new CsvDestination(Inbox, new UTF8Encoding(false), separator, decimalMark);

        await destination.SendAsync(new OutboxEntry(1, 0, $"{record.Id}", serial, StationJson.Write(record)), Cancel);

        const string Headings = "id,serial,attempt,plan,station,socket,operator,work_order,simulated,ended_at,outcome,"
            + "reason,measurement,value,unit,at_mhz,min,max,bound,result\r\n";
        var expected = $"{Headings}{record.Id},SERIAL,1,p,s,2,,,true,1970-01-01T00:00:00.000Z,pass,,m,VALUE,mA,,,,,pass"
            .Replace(',', separator).Replace("SERIAL", serialCell).Replace("VALUE", valueCell);
        Assert.Equal(Encoding.UTF8.GetBytes($"{expected}\r\n"), File.ReadAllBytes(Directory.GetFiles(Inbox).Single()));
    }

    [Fact]
    public async Task Missing_folder_is_waited_for_and_a_character_that_the_encoding_lacks_is_parked()
    {
        await using var station = await Configured("encoding: windows-1252").OpenAsync();
        station.Send("A");
        station.Send("插座");
        await UntilAsync(() => station.State() is { Waiting: 1, Parked: 1 });
        Assert.False(Directory.Exists(Inbox));

        Directory.CreateDirectory(Inbox);

        await station.DeliveredAsync();
        Assert.Single(Directory.GetFiles(Inbox));
    }

    [Fact]
    public async Task Typed_values_are_marked_in_a_column_of_their_own()
    {
        Directory.CreateDirectory(Inbox);
        await using var station = await Configured("encoding: utf-8").OpenAsync();
        var record = Records.Reading("A", 130, min: 125, max: null);
        var read = record.Measurements[0];

        station.Data.Add(record with { Measurements = [read with { Name = "immunity", Typed = true }, read] });

        await station.DeliveredAsync();
        var lines = await File.ReadAllLinesAsync(Assert.Single(Directory.GetFiles(Inbox)), Cancel);
        Assert.Equal(["typed", "true", "false"], lines.Select(line => line.Split(',')[^1]));
    }

    [Fact]
    public async Task No_write_begins_while_an_earlier_one_hangs()
    {
        // Opening a pipe that nobody reads blocks as a dead share does.
        var hanging = Records.Of("A");
        var pipe = Path.Combine(Directory.CreateDirectory(Inbox).FullName, $"0000000001-{hanging.Id}.tmp");
        await Process.Start(Outside.Program("mkfifo"), [pipe]).WaitForExitAsync(Cancel);
        await using var station = await Configured("encoding: utf-8", "timeout: 0.2 s\nparallel: 1").OpenAsync();

        station.Data.Add(hanging);
        station.Send("B");

        await UntilAsync(() => station.Data.Database.Query<int>("SELECT min(tries) FROM outbox")[0] > 0);
        Assert.Equal(2, station.State().Waiting);
        Assert.Equal([pipe], Directory.GetFiles(Inbox));
    }

    private Scratch Configured(string settings, string more = "") =>
        scratch.DeliverTo("mes", $"csv: {{ folder: '{Inbox}', {settings} }}\nallowSimulated: true\n{more}");
}
