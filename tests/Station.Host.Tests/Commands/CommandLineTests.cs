using System.Globalization;

namespace Station.Host.Tests.Commands;

public sealed class CommandLineTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string[] Here => ["--config", scratch.Config, "--data", scratch.Data];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("de-DE")]
    [InlineData("zh-CN")]
    public async Task Run_prints_the_whole_record_alike_in_every_locale(string locale)
    {
        CultureInfo.CurrentCulture = new CultureInfo(locale);

        string[] unit = ["--serial", "AB/123", "--plan", "gdj094-tv-dp", "--defect", "isolation"];
        var call = await Cli.RunAsync(["run", .. unit, "--speed", "99.5", "--json", .. Here]);

        var record = call.Json.Single();
        Assert.Equal(1, call.Status);
        Assert.Equal("AB/123", (string?)record["serial"]);
        Assert.Equal("fail", (string?)record["outcome"]);
        Assert.Equal(1, (int)record["sequence"]!);
        Assert.True((bool)record["simulated"]!);
        Assert.Matches(
            @"^Isolation TV-DP, 87-1000 MHz: 2\d\.\d+ dB at \d+ MHz, limit 26 dB or more$", (string?)record["reason"]);
        Assert.Matches(@"^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$", (string?)record["endedAt"]);
        Assert.StartsWith("Chroma,19052", (string?)record["instruments"]!["hipot"]);
        Assert.Contains("isolation.tv-dp.5-65", call.Output);
    }

    [Theory]
    [InlineData("run", "--serial")]
    [InlineData("run --serial TV-1 --speed 0", "a number from 1 to 1000")]
    [InlineData("run --serial TV-1 --defect rust", "one of insertion-loss")]
    [InlineData("run --serial TV-1 --defect isolation", "cannot have the defect isolation")]
    [InlineData("run --serial WHAT-1", "No plan accepts")]
    [InlineData("run --serial TV-1 --bench nowhere", "the benches are")]
    [InlineData("run --serial TV-1 --bench example-keysight --speed 20", "speed 1 only")]
    [InlineData("line --units 1 --bench example-keysight", "needs a simulated bench")]
    [InlineData("judge --plan nothing a.s2p", "the plans are")]
    [InlineData("judge --plan gdj094-tv", "Name a Touchstone file")]
    [InlineData("check --config nowhere", "no such configuration folder")]
    [InlineData("frobnicate", "--help")]
    public async Task Bad_input_gets_status_2_and_a_message_without_a_stack_trace(string args, string message)
    {
        var call = await Cli.RunAsync(args.Split(' '));

        Assert.Equal((2, ""), (call.Status, call.Output));
        Assert.Contains(message, call.Errors);
        Assert.DoesNotContain("   at ", call.Errors);
    }

    [Fact]
    public async Task Check_passes_the_shipped_configuration_and_names_every_broken_file()
    {
        var shipped = await Cli.RunAsync("check", "--json");
        scratch.Edit("plans/gdj094-tv.yaml", "max: 0.5 dB", "max: 0.5");
        scratch.Edit("benches/sim-gang.yaml", "groups:", "grups:");
        scratch.Edit("station.yaml", "keep: 14", "keep: many");
        var broken = await Cli.RunAsync("check", "--config", scratch.Config);

        Assert.Equal(0, shipped.Status);
        Assert.Contains("gdj094-tv-dp", shipped.Json.Select(plan => (string?)plan["id"]));
        Assert.Equal(2, broken.Status);
        Assert.All(["gdj094-tv", "sim-gang", "station"], file => Assert.Matches($@"{file}\.yaml:\d+: ", broken.Errors));
    }

    [Fact]
    public async Task Engineer_calibrates_verifies_releases_backs_up_and_restores()
    {
        async Task<Cli> Succeeds(params string[] args)
        {
            var call = await Cli.RunAsync([.. args, "--json", .. Here]);
            Assert.True(call.Status == 0, call.Errors);
            return call;
        }

        Assert.Contains("put the OPEN on connector 1", (await Succeeds("calibrate", "--speed", "100")).Errors);
        await Succeeds("verify", "--speed", "100");
        await Cli.RunAsync(["run", "--serial", "TV-1", "--fault", "empty-socket", "--speed", "100", .. Here]);
        var backup = (string)(await Succeeds("backup")).Json[0]["file"]!;
        await Succeeds("release", "--socket", "1");
        Assert.Equal(0, (int)(await Succeeds("status")).Json[0]["sockets"]![0]!["badInARow"]!);
        await Succeeds("restore", backup);
        Assert.Equal(1, (int)(await Succeeds("status")).Json[0]["sockets"]![0]!["badInARow"]!);
    }
}
