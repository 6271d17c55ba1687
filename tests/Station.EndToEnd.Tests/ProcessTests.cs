using System.Text.Json.Nodes;

namespace Station.EndToEnd.Tests;

public sealed class ProcessTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public async Task Signal_in_the_dwell_stops_the_tester_before_any_relay_moves_and_prints_an_aborted_record(
        string signal)
    {
        await scratch.Setup().PrepareDataAsync();
        string[] here = ["--config", scratch.Config, "--data", scratch.Data];
        string[] args = ["run", "--serial", "TV-1", "--speed", "2", "--json", "--wire-log", scratch["wire"], .. here];

        // A shell starts its background jobs with SIGINT ignored, and that is inherited. "env" puts the default back.
        using var run = new Child(Outside.Program("env"), ["--default-signal", Child.StationProgram, .. args]);
        await run.SaysAsync("High voltage on, 5");

        run.Signal(signal);

        var call = await run.EndsAsync();
        Assert.Equal((2, "aborted"), (call.Status, (string?)call.Json.Single()["outcome"]));
        var sent = File.ReadLines(scratch["wire"]).Select(line => (string)JsonNode.Parse(line)!["data"]!).ToList();
        var ending = sent[sent.LastIndexOf("SAFE:STAR\n")..];
        var released = ending.FindIndex(data => data.EndsWith("\u0005\0\u0008\0\0", StringComparison.Ordinal));
        Assert.InRange(ending.IndexOf("STOPPED\n"), ending.IndexOf("SAFE:STOP\n"), released);
    }

    [Fact]
    public async Task SIGTERM_ends_the_service_with_the_running_unit_s_record_stored()
    {
        await scratch.Setup().PrepareDataAsync();
        string id;
        using (var first = await Service.StartAsync(scratch, "--auto-operator", "--speed", "5"))
        {
            id = await first.Api.ScanAsync("TV-1");
            await UntilAsync(async () => (await first.Api.RunAsync(id))!["dwellSecondsLeft"] is not null);
            first.Process.Signal("TERM");
            Assert.Equal(0, (await first.Process.EndsAsync()).Status);
        }

        using var second = await Service.StartAsync(scratch);

        Assert.Equal("The station was shut down", (string?)(await second.Api.ResultAsync(id))["reason"]);
    }

    [Fact]
    public async Task Simulate_lists_its_instruments_and_they_answer()
    {
        using var simulator = Child.Station("simulate", "--json");
        await simulator.SaysAsync("\"io\"");

        var instruments = new Cli(0, simulator.Output, "").Json;

        var roles = instruments.Select(each => (string?)each["role"]);
        Assert.Equal(["vna", "matrix", "hipot", "generator", "spectrum", "io"], roles);
        using var tester = new Wire((int)instruments[2]["port"]!);
        Assert.StartsWith("Chroma,19052", tester.Ask("*IDN?"));
    }
}
