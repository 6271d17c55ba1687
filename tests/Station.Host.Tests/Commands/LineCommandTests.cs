using System.Text.Json.Nodes;

namespace Station.Host.Tests.Commands;

public sealed class LineCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("sim-single", "30", "0.2")]
    [InlineData("sim-gang", "60", "0.2")]
    [InlineData("sim-gang", "24", "0")]
    public async Task No_escape_violation_or_false_fail_among_defects_and_faults(
        string bench, string units, string faultRate)
    {
        // A late reply costs its whole time-out on the wall clock.
        scratch.Edit($"benches/{bench}.yaml", "{ model:", "{ timeout: 1.5 s, model:");
        await scratch.Setup(bench).PrepareDataAsync();

        var (status, report) = await LineAsync(
            "--bench", bench, "--units", units, "--defect-rate", "0.3", "--fault-rate", faultRate, "--speed", "200");

        Assert.Equal(0, (int)report["escapes"]!);
        Assert.Equal(0, (int)report["safetyViolations"]!);
        Assert.Equal(0, (int)report["falseFails"]!);
        Assert.Equal(0, status);
        Assert.Equal(units, report["units"]!.ToString());
        Assert.True((int)report["passed"]! > 0 && (int)report["failed"]! > 0, report.ToString());
    }

    [Theory]
    [InlineData("sim-manual")]
    [InlineData("sim-four-port")]
    public async Task No_escape_or_false_fail_with_an_operator_who_makes_wrong_connections(string bench)
    {
        scratch.WithNetworkPlans().Edit($"benches/{bench}.yaml", "{ model:", "{ timeout: 1.5 s, model:");

        var (status, report) = await LineAsync(
            "--bench", bench, "--units", "16", "--defect-rate", "0.4", "--fault-rate", "0.6", "--speed", "1000");

        Assert.Equal((0, 0, 0), (status, (int)report["escapes"]!, (int)report["falseFails"]!));
        Assert.True((int)report["passed"]! > 0 && (int)report["failed"]! > 0, report.ToString());
    }

    [Fact]
    public async Task Small_bench_gets_its_defects_on_the_paths_and_in_the_bands_that_its_plan_judges()
    {
        scratch.WithNetworkPlans().Write("config/plans/own.yaml", """
            id: own
            title: One path and one port
            ports: [in, tv, dp]
            steps:
              - insertion-loss: { ports: [in, dp], limits: [{ band: 5-1000 MHz, max: 5 dB }] }
              - return-loss: { ports: [dp], limits: [{ band: 90-550 MHz, min: 14 dB }] }
            """);

        var (status, report) = await LineAsync(
            "--bench", "sim-four-port", "--plan", "own", "--units", "10", "--defect-rate", "1", "--speed", "1000");

        Assert.Equal((0, 10), (status, (int)report["failed"]!));
    }

    [Fact]
    public async Task Slow_operator_is_named_as_the_bottleneck()
    {
        var (_, report) = await LineAsync(
            "--bench", "sim-switch-box", "--units", "2", "--operator-seconds", "300", "--speed", "100");

        Assert.Equal("operator", (string?)report["bottleneck"]);
        Assert.InRange((double)report["unitsPerHour"]!, 1, 3600.0 / 200);
    }

    [Fact]
    public async Task Without_faults_there_are_no_errors() =>
        Assert.Equal(0, (int)(await LineAsync("--units", "8", "--defect-rate", "0.5")).Report["errors"]!);

    [Fact]
    public async Task Escapes_are_counted_when_the_withstand_and_shielding_checks_are_taken_away()
    {
        scratch.Cut("plans/gdj094-tv.yaml", "- withstand:", "- insertion-loss:");
        scratch.Cut("plans/gdj094-tv.yaml", "- shielding:", "the end");

        var (status, report) = await LineAsync("--plan", "gdj094-tv", "--units", "12", "--defect-rate", "1");

        Assert.Equal((1, (int)report["passed"]!), (status, (int)report["escapes"]!));
    }

    [Fact]
    public async Task Violations_are_counted_when_the_wait_for_discharge_is_taken_away()
    {
        scratch.Edit("benches/sim-single.yaml", "discharge: 1 s", "discharge: 1 ms");
        scratch.Edit("plans/gdj094-tv.yaml", "dwell: 60 s", "dwell: 3 s");

        var (status, report) = await LineAsync("--plan", "gdj094-tv", "--units", "1", "--speed", "2");

        Assert.Equal(1, status);
        Assert.True((int)report["safetyViolations"]! > 0);
    }

    private async Task<(int Status, JsonNode Report)> LineAsync(params string[] args)
    {
        string[] speed = args.Contains("--speed") ? [] : ["--speed", "100"];
        string[] here = ["--config", scratch.Config, "--data", scratch.Data];
        var call = await Cli.RunAsync(["line", "--json", "--seed", "7", .. here, .. speed, .. args]);
        TestContext.Current.TestOutputHelper!.WriteLine($"{call.Output}{call.Errors}");
        return (call.Status, Assert.Single(call.Json));
    }
}
