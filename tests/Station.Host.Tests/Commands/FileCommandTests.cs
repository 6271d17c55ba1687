using System.Globalization;
using System.Text.Json.Nodes;
using Station.Rf.Touchstone;

namespace Station.Host.Tests.Commands;

/// <summary>"judge" and "inspect" against values that other programs gave.</summary>
public sealed class FileCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Judge_gives_every_expected_outcome_and_value_of_the_outlet_sweeps()
    {
        var folder = Outside.Data("outlets");
        foreach (var expected in Expected(folder))
        {
            var plan = (string)expected["plan"]!;
            var file = (string)expected["file"]!;
            var outcome = (string)expected["outcome"]!;
            var args = expected["args"]!.AsArray().Select(arg => (string)arg!);

            var call = await Cli.RunAsync(["judge", "--json", "--plan", plan, Path.Combine(folder, file), .. args]);

            var verdict = call.Json.Single();
            Assert.Equal((file, outcome), (Path.GetFileName((string)verdict["file"]!), (string)verdict["outcome"]!));
            Assert.Equal(Array.IndexOf(["pass", "fail", "error"], outcome), call.Status);
            if (expected["measurements"]?.AsArray() is { } wanted)
            {
                var got = verdict["measurements"]!.AsArray()
                    .ToDictionary(each => Key(each!), each => (double)each!["value"]!);
                Assert.Equal(wanted.Count, got.Count);
                Assert.All(wanted, each => Assert.Equal((double)each!["value"]!, got[Key(each)], tolerance: 0.001));
            }
        }
    }

    [Fact]
    public async Task Inspect_agrees_with_scikit_rf_on_every_public_file()
    {
        var folder = Outside.Data("touchstone");
        foreach (var expected in Expected(folder))
        {
            var call = await Cli.RunAsync("inspect", "--json", Path.Combine(folder, (string)expected["file"]!));
            if (expected["malformed"] is not null)
            {
                Assert.Equal(2, call.Status);
                Assert.Matches($@"{expected["file"]}:\d+: ", call.Errors);
                continue;
            }

            var file = call.Json.Single();
            Assert.All(
                ["ports", "points", "fromMHz", "toMHz"],
                key => Assert.Equal((double)expected[key]!, (double)file[key]!, tolerance: 1e-6));
            Assert.Equal(ReferenceOhms(expected), ReferenceOhms(file));
            Assert.All(expected["loss"]!.AsObject(), loss =>
            {
                var range = file["loss"]![loss.Key]!;
                Assert.Equal((double)loss.Value!["min"]!, (double)range["min"]!, tolerance: 1e-4);
                Assert.Equal((double)loss.Value["max"]!, (double)range["max"]!, tolerance: 1e-4);
            });
        }
    }

    [Theory]
    [InlineData("9.5 dB", "pass")]
    [InlineData("8 dB", "fail")]
    public async Task Measured_six_way_splitter_is_judged_by_a_50_ohm_plan_alone(string limit, string outcome)
    {
        const string Ports = "o1,o2,o3,o4,o5,o6,sum";
        var file = Path.Combine(Outside.Data("touchstone"), "mc_AD6PS-1_6way.S7P");
        var outputs = Enumerable.Range(1, 6).Select(i =>
            $"  - insertion-loss: {{ ports: [sum, o{i}], limits: [{{ band: 5-250 MHz, max: {limit} }}] }}");
        scratch.Write("own/plans/six-way.yaml", $"""
            id: six-way
            impedance: 50 ohm
            ports: [sum, o1, o2, o3, o4, o5, o6]
            steps:
            {string.Join('\n', outputs)}
            """);

        var call = await Cli.RunAsync(
            ["judge", "--json", "--config", scratch["own"], "--plan", "six-way", "--ports", Ports, file]);
        var verdict = call.Json.Single();

        // The file's own text: in dB, S17 is the last pair on the first line of each frequency.
        var s17 = File.ReadLines(file).Where(line => char.IsAsciiDigit(line.FirstOrDefault()))
            .Select(line => Array.ConvertAll(line.Split('\t', StringSplitOptions.RemoveEmptyEntries), Number))
            .Where(row => row[0] is >= 5 and <= 250);
        Assert.Equal(outcome, (string?)verdict["outcome"]);
        Assert.Equal(s17.Max(row => -row[13]), (double)verdict["measurements"]![0]!["value"]!, tolerance: 0.011);
    }

    [Fact]
    public async Task Two_port_files_make_one_unit_and_a_missing_pair_is_an_error()
    {
        var whole = TouchstoneFile.Read(Path.Combine(Outside.Data("outlets"), "tvdp-filter-leak.s3p"));
        string[] Pair(string names, int a, int b)
        {
            var path = scratch.Write($"{a}{b}.s2p", TouchstoneFile.Write(whole.Select([a, b])));
            return ["--pair", $"{names}={path}"];
        }

        string[] judge = ["judge", "--json", "--plan", "gdj094-tv-dp"];
        string[] twoPairs = [.. Pair("in,dp", 0, 2), .. Pair("tv,dp", 1, 2)];

        var all = (await Cli.RunAsync([.. judge, .. Pair("tv,in", 1, 0), .. twoPairs])).Json.Single();
        var some = await Cli.RunAsync([.. judge, .. twoPairs]);

        Assert.StartsWith("Insertion loss IN-TV, 5-65 MHz: 44.0 dB", (string?)all["reason"]);
        Assert.Equal("""["appearance","withstand","shielding"]""", all["notJudged"]!.ToJsonString());
        Assert.Equal((2, "error"), (some.Status, (string?)some.Json.Single()["outcome"]));
    }

    [Theory]
    [InlineData("tv-short-sweep.s2p", "does not cover")]
    [InlineData("tv-one-path.s2p", "zero throughout")]
    public async Task File_that_cannot_be_judged_cannot_be_run_as_a_unit_either(string file, string cause)
    {
        var call = await Cli.RunAsync("run", "--serial", "TV-1", "--unit", Path.Combine(Outside.Data("outlets"), file));

        Assert.Equal(2, call.Status);
        Assert.Contains(cause, call.Errors);
    }

    [Fact]
    public async Task Broken_file_among_others_is_named_and_the_rest_are_still_judged()
    {
        var good = Path.Combine(Outside.Data("outlets"), "tv-good.s2p");
        var cut = scratch.Write("cut.s2p", "# MHz\n1 2 3");

        var call = await Cli.RunAsync("judge", "--plan", "gdj094-tv", cut, scratch["absent.s2p"], good);

        Assert.Equal(2, call.Status);
        Assert.Matches(
            @"ERROR .*cut.s2p:2: this frequency has 3 numbers[^$]*ERROR .*absent.s2p: no such file\s+PASS ",
            call.Output);
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<double> ReferenceOhms(JsonNode file) =>
        file["referenceOhms"]!.AsArray().Select(ohms => (double)ohms!);

    private static string Key(JsonNode each) =>
        $"{each["quantity"]} {each["ports"]!.ToJsonString()} {(double)each["fromMHz"]!} "
        + $"{(double?)each["min"]} {(double?)each["max"]} {each["outcome"]}";

    private static IEnumerable<JsonNode> Expected(string folder) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!.AsArray().OfType<JsonNode>();
}
