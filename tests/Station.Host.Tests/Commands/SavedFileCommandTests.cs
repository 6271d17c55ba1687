using System.Globalization;
using System.Text.Json.Nodes;
using Station.Fixtures.Benches;

namespace Station.Host.Tests.Commands;

/// <summary>A made-up file of each kind that instruments save, and real exports, against known values.</summary>
public sealed class SavedFileCommandTests
{
    private const double Tolerance = 0.001;

    private static readonly string Folder = Path.Combine(Outside.Repository, "tests/Station.Host.Tests/SavedFiles");

    public static TheoryData<string> Verdicts => [.. KindsWith("judge")];

    public static TheoryData<string> Kinds => [.. KindsWith("judge"), .. KindsWith("check")];

    [Theory]
    [MemberData(nameof(Verdicts))]
    public async Task Judge_gives_the_expected_outcome_and_values(string kind)
    {
        var expected = Entry(kind);

        var call = await JudgeAsync(expected);

        var verdict = call.Json.Single();
        var outcome = (string)verdict["outcome"]!;
        var accepted = expected["accept"]?.AsArray().Select(each => (string)each!) ?? [(string)expected["outcome"]!];
        Assert.True(accepted.Contains(outcome), call.Output);
        Assert.Equal(Array.IndexOf(["pass", "fail", "error"], outcome), call.Status);
        Assert.Matches((string?)expected["mentions"] ?? "", ((string?)verdict["reason"] ?? "").Replace(Folder, ""));
        if (expected["measurements"]?.AsArray() is { } wanted)
        {
            var got = verdict["measurements"]!.AsArray().ToDictionary(each => Key(each!));
            Assert.Equal(wanted.Select(each => Key(each!)).Order(), got.Keys.Order());
            Assert.All(wanted, each => AssertFigures(each!, got[Key(each!)]!, "value", "atMHz"));
        }
    }

    [Fact]
    public async Task Loss_as_the_analyser_saves_it_serves_as_a_probes_loss()
    {
        var expected = Entry("loss-table");
        using var scratch = new Scratch();
        File.Copy(Path.Combine(Folder, (string)expected["file"]!), scratch["config/benches/probe.s2p"]);
        scratch.Edit("benches/sim-single.yaml", "{ 5 MHz: 35 dB, 200 MHz: 23 dB, 1000 MHz: 20 dB }", "probe.s2p");

        var call = await Cli.RunAsync("check", "--config", scratch.Config);

        Assert.True(call.Status == 0, call.Output + call.Errors);
        var loss = BenchFile.Read(scratch["config/benches/sim-single.yaml"]).Shielding!.Probes[0].Loss;
        Assert.All(expected["lossDbAtMHz"]!.AsObject(), each => Assert.Equal(
            (double)each.Value!, loss.At(double.Parse(each.Key, CultureInfo.InvariantCulture) * 1e6), Tolerance));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task Inspect_describes_each_kind(string kind)
    {
        var call = await Cli.RunAsync("inspect", "--json", Path.Combine(Folder, (string)Entry(kind)["file"]!));

        Assert.True(call.Status == 0, call.Errors);
        var file = call.Json.Single();
        Assert.InRange((int)file["points"]!, 2, 200);
        Assert.InRange((double)file["fromMHz"]!, 0.1, (double)file["toMHz"]!);
        Assert.NotEmpty((string)file["format"]!);
    }

    [Fact]
    public async Task Inspect_gives_the_values_of_real_exports()
    {
        var folder = Outside.Data("exports");
        foreach (var expected in Entries(folder))
        {
            var call = await Cli.RunAsync("inspect", "--json", Path.Combine(folder, (string)expected["file"]!));

            var (file, values) = (call.Json.Single(), expected["values"]!.AsObject());
            var traces = file["traces"]!.AsArray();
            if (values["firstPointOhms"]?.AsArray() is { } ohms)
            {
                var found = file["referenceOhms"]!.AsArray().Select(each => Math.Round((double)each!, 2));
                Assert.Equal(ohms.Select(each => (double)each!), found);
                continue;
            }

            var byName = values.ContainsKey("points") ? [new((string)traces[0]!["name"]!, values)] : values.ToList();
            foreach (var (name, figures) in byName)
            {
                var trace = traces.Single(each => (string?)each!["name"] == name || (string?)each["detector"] == name)!;
                AssertFigures(figures!, trace, "points", "fromMHz", "toMHz", "min", "max", "maxAtMHz");
                AssertFigures(figures!, file, "points", "fromMHz", "toMHz");
            }
        }
    }

    private static async Task<Cli> JudgeAsync(JsonNode expected)
    {
        var name = (string)expected["file"]!;
        var stem = name.Split('.')[0];
        var command = expected["command"]!.AsArray().Select(arg => (string)arg!);
        string[] args = [.. command.Select(arg => arg.Replace(stem, Path.Combine(Folder, stem)))];
        if (expected["stdin"] is null)
        {
            return await Cli.RunAsync(args);
        }

        using var piped = new Child(
            Outside.Program("sh"), ["-c", $"\"$0\" \"$@\" < {name}", Child.StationProgram, .. args], Folder);
        return await piped.EndsAsync();
    }

    private static void AssertFigures(JsonNode wanted, JsonNode got, params string[] keys) =>
        Assert.All(keys, key => Assert.Equal((double)wanted[key]!, (double)got[key]!, Tolerance));

    private static string Key(JsonNode each) =>
        $"{each["quantity"]} {string.Join(',', each["ports"]?.AsArray() ?? [])} {each["place"]} "
        + $"{(double)each["fromMHz"]!}-{(double)each["toMHz"]!} {each["outcome"]}";

    private static IEnumerable<string> KindsWith(string command) => Entries(Folder)
        .Where(each => (string?)each["command"]![0] == command)
        .Select(each => (string)each["kind"]!);

    private static JsonNode Entry(string kind) => Entries(Folder).Single(each => (string?)each["kind"] == kind);

    private static IEnumerable<JsonNode> Entries(string folder) =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "expected.json")))!.AsArray().OfType<JsonNode>();
}
