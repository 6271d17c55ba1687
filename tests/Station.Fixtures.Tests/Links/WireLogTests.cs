using System.Text;
using Station.Fixtures.Links;

namespace Station.Fixtures.Tests.Links;

public sealed class WireLogTests
{
    [Fact]
    public async Task Stalled_disk_delays_no_command_and_loses_no_entry()
    {
        using var stall = new ManualResetEventSlim();
        var file = new Disk(() => stall.Wait(Cancel));
        using var log = new WireLog(file);

        await Task.Run(() => log.Write("hipot", WireLog.Sent, "SAFE:STAR"u8), Cancel).WaitAsync(Patience, Cancel);
        log.Write("hipot", WireLog.Sent, "SAFE:STOP"u8);
        await UntilAsync(() => log.Problem is not null);
        Assert.Contains("wire log", log.Problem);

        stall.Set();
        await UntilAsync(() => file.Text.Contains("SAFE:STOP"));
        Assert.Contains("SAFE:STAR", file.Text);
    }

    [Fact]
    public void Log_goes_on_after_a_failed_write_of_any_kind_and_reports_the_gap()
    {
        var writes = 0;
        var file = new Disk(() => ArgumentOutOfRangeException.ThrowIfEqual(++writes, 1));
        using var log = new WireLog(file);

        log.Write("hipot", WireLog.Sent, "lost"u8);
        log.Write("hipot", WireLog.Sent, "kept"u8);
        log.Flush();

        Assert.Contains("kept", file.Text);
        Assert.StartsWith("The wire log has a gap", log.Problem);
    }

    private sealed class Disk(Action beforeWrite) : MemoryStream
    {
        public string Text { get; private set; } = "";

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            beforeWrite();
            Text += Encoding.UTF8.GetString(buffer);
        }
    }
}
