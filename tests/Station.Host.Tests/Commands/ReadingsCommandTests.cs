using Station.Host.Commands;

namespace Station.Host.Tests.Commands;

public sealed class ReadingsCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("100,19", 0, "pass")]
    [InlineData("1000,21", 1, "fail")]
    [InlineData("10,1", 2, "error")]
    public async Task Readings_give_the_same_fields_and_status_as_a_sweep(string row, int status, string outcome)
    {
        var file = scratch.Write("a.csv", $"frequency_mhz,level_dbpw\n{row}");

        var call = await Cli.RunAsync("judge", "--json", "--plan", "gb13836-radiation", file);

        var verdict = call.Json.Single().AsObject();
        Assert.Equal((status, outcome), (call.Status, (string?)verdict["outcome"]));
        Assert.Equal(
            ["file", "plan", "outcome", "reason", "measurements", "notJudged"],
            verdict.Take(6).Select(each => each.Key));
    }

    [Fact]
    public async Task Typed_rows_need_no_header()
    {
        var (input, output) = (new StringReader("100 18\n900 20.5\n"), new StringWriter());

        var status = await CommandLine.RunAsync(
            ["judge", "--plan", "gb13836-radiation", "-"], input, output, output, Cancel);

        Assert.Equal(1, status);
        Assert.Contains("Readings judged: 2, from 100 to 900 MHz", output.ToString());
    }

    [Fact]
    public async Task Survey_takes_its_thresholds_from_the_command_line_and_lists_its_leaks()
    {
        var quiet = string.Concat(Enumerable.Repeat("north,road,5\n", 99));
        var file = scratch.Write("a.csv", $"area,position,level_dbuv\n{quiet}north,pole 7,41.5");

        var call = await Cli.RunAsync(
            "judge", "--plan", "gb16787-survey", "--set", "lower=20dBuV", "--set", "upper=40dBuV", file);

        Assert.Equal(0, call.Status);
        Assert.Matches(@"north +1.00 % +under 10 %[^$]*north +pole 7 +41.5", call.Output);
    }

    [Theory]
    [InlineData("judge --plan gbt6510-isolation a.csv", "isolation: the least isolation between two outlets, in dB")]
    [InlineData("run --serial A --plan gbt6510-ratios", "is a template. Fill in")]
    [InlineData("judge --plan gb16787-survey a.csv", "lower: the level in dBuV")]
    [InlineData("run --serial A --plan gb16787-leak", "is for saved files only")]
    [InlineData("line --units 1 --plan gb13836-return-loss-a", "is for saved files only")]
    [InlineData("judge --plan gb13836-radiation", "with the columns frequency_mhz,level_dbpw")]
    [InlineData("judge --plan gb13836-return-loss-a --set band=1 a.s1p", "the parameters are range")]
    [InlineData("judge --plan gb13836-return-loss-a --set range=5-65 a.s1p", "--set range: \"5-65\" has no unit")]
    [InlineData("run --serial SP4-1", "needs 5 connectors")]
    [InlineData("run --serial SP2-1 --defect isolation --defect-port in", "it can be on out1, out2")]
    public async Task What_cannot_be_judged_or_run_is_refused_with_what_to_do(string args, string message)
    {
        var call = await Cli.RunAsync(args.Split(' '));

        Assert.Equal((2, ""), (call.Status, call.Output));
        Assert.Contains(message, call.Errors);
    }

    [Fact]
    public async Task Copy_of_a_plan_that_kept_its_id_is_refused_rather_than_passed_over()
    {
        File.Copy(scratch["config/plans/gb13836-radiation.yaml"], scratch["config/plans/mine.yaml"]);

        var call = await Cli.RunAsync("judge", "--config", scratch.Config, "--plan", "gb13836-radiation", "a.csv");

        Assert.Contains("another plan already has the id", call.Errors);
    }
}
