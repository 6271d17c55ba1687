using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Sequences.Tests.Safety;

public sealed class StalledLogTests
{
    /// <summary>A pipe that nobody reads stands for a stalled disk: opening it never returns.</summary>
    [Fact]
    public async Task Stop_does_not_wait_for_a_log_that_cannot_be_written()
    {
        using var scratch = new Scratch().Cut("benches/sim-single.yaml", "verification:", "banks:");
        var folder = Directory.CreateDirectory(Path.Combine(scratch.Data, "logs")).FullName;
        var pipe = Path.Combine(folder, Invariant($"station-{DateTime.Now:yyyyMMdd}.log"));
        using var mkfifo = new Child(Outside.Program("mkfifo"), [pipe]);
        Assert.Equal(0, (await mkfifo.EndsAsync()).Status);
        await using var station = await Task.Run(() => scratch.Setup().StartAsync()).WaitAsync(Patience, Cancel);
        try
        {
            _ = station.Hardware().At(seconds: 5, () => station.Line.StopAll("Stopped by the test"));

            Assert.Equal(Outcome.Aborted, (await station.TestAsync("TV-1")).Outcome);
            station.AssertSafe();
        }
        finally
        {
            // A reader lets the log's thread go on, so that the station can end.
            using var reader = File.OpenHandle(pipe, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            File.Delete(pipe);
        }
    }
}
