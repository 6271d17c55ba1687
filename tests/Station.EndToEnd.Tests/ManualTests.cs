using System.Text.RegularExpressions;
using Station.Results.Exports;
using Station.Results.Storage;

namespace Station.EndToEnd.Tests;

public sealed class ManualTests : IDisposable
{
    private const string Password = "a long password";

    private readonly Scratch scratch = new();

    public static TheoryData<string> PagesWithCommands =>
    [
        .. Manual.Samples("sh")
            .Where(sample => Regex.IsMatch(sample.Text, "(?m)^station "))
            .Select(sample => sample.Page)
            .Distinct(),
    ];

    public static TheoryData<string> YamlSamples => [.. Manual.Samples("yaml").Select(sample => sample.Text)];

    public void Dispose() => scratch.Dispose();

    /// <summary>A command must succeed, unless its comment says ERROR or it asks for a defect.</summary>
    [Theory]
    [MemberData(nameof(PagesWithCommands))]
    public async Task Page_s_station_commands_run_in_their_order(string page)
    {
        await WriteTheFilesThatTheManualNamesAsync();
        using var folder = new CurrentFolder(scratch[""]);
        foreach (var (words, comment) in Manual.Commands(page).Where(command => command.Words[0] == "station"))
        {
            if (words[1] == "serve")
            {
                string[] args = [.. words[1..], "--urls", "http://127.0.0.1:0"];
                using var station = new Child(Child.StationProgram, args, scratch[""]);
                await station.SaysAsync("Operator page");
                continue;
            }

            var expected = comment.Contains("ERROR") ? 2 : words.Contains("--defect") ? 1 : 0;
            var call = await Cli.TypeAsync($"{(words[^1] == "-" ? "100,19" : Password)}\n", words[1..]);
            Assert.True(call.Status == expected, $"{string.Join(' ', words)}\n{call.Output}\n{call.Errors}");
        }
    }

    [Theory]
    [MemberData(nameof(YamlSamples))]
    public async Task YAML_sample_passes_the_check_in_the_file_that_it_is_a_part_of(string sample)
    {
        const string Plan = "config/plans/sample.yaml";
        var (file, text) = sample.Split(':')[0] switch
        {
            "id" => (Plan, sample),
            "ports" => (Plan, $"id: sample\n{sample}"),
            "- readings" => (Plan, $"id: sample\nsteps:\n{sample}"),
            "- { band" => (Plan, $"id: sample\nsteps:\n{StepForEachLimit(sample)}"),
            "instruments" => ("config/benches/sample.yaml", sample),
            "http" or "program" => ("config/destinations/sample.yaml", sample),
            "codes" => ("config/destinations/sample.yaml", $"csv: {{ folder: . }}\n{sample}"),
            "impedance" => ("config/kits/example-f75.yaml", sample),
            "extends" or "title" => ("config/instruments/sample.yaml", sample),
            "bent-pin" => ("config/languages/zh.yaml", sample),
            _ => ("config/station.yaml", sample),
        };
        scratch.Write(file, text);
        File.Copy(scratch["config/route-checks/example-json.yaml"], scratch["config/route-checks/our-mes.yaml"]);
        File.Copy(scratch["config/destinations/example-json.yaml"], scratch["config/destinations/our-mes.yaml"]);
        File.Copy(scratch["config/destinations/example-postgres.yaml"], scratch["config/destinations/plant-db.yaml"]);

        var check = await Cli.RunAsync("check", "--config", scratch.Config);

        Assert.True(check.Status == 0, check.Errors);
    }

    /// <summary>The one change to the README's words is the analyser's address, which leads to the simulator.</summary>
    [Fact]
    public async Task README_s_first_real_verdict_comes_word_for_word_from_station_simulate()
    {
        using var folder = new CurrentFolder(scratch[""]);
        var commands = Manual.Commands("README.md", "shell").ToList();
        Assert.Equal(0, (await Cli.RunAsync(commands[0].Words[1..])).Status);
        await using var simulator = await Rehearsal.StartAsync(
            "simulate", "--bench", "sim-manual", "--config", scratch.Config, "--hands", "--speed", "100", "--json");
        var port = Regex.Match(simulator.Output, @"""port"":(\d+)").Groups[1].Value;
        var bench = Manual.Samples("yaml").Single(sample => sample.Page == "README.md").Text;
        var kit = Manual.Samples("yaml").Single(sample => sample.Text.Split(':')[0] == "impedance");
        var edited = Regex.Matches(commands[0].Comment, @"\S+\.yaml").Select(match => match.Value).ToList();
        Assert.All(edited, file => Assert.True(File.Exists(file), file));
        scratch.Write(edited[0], Regex.Replace(bench, @"[\d.]+:5025", $"127.0.0.1:{port}"));
        scratch.Write(edited[1], kit.Text);

        var calls = new List<Cli>();
        foreach (var (words, _) in commands.Skip(1))
        {
            calls.Add(await simulator.FollowAsync(words[1..]));
            Assert.True(calls[^1].Status == 0, $"{string.Join(' ', words)}\n{calls[^1].Output}\n{calls[^1].Errors}");
        }

        var prompts = Manual.Samples("text").Single(sample => sample.Text.Contains("Connect RF-1.")).Text.Split('\n');
        Assert.All(prompts, prompt => Assert.Contains(prompt, calls[^1].Errors));
        Assert.Matches("note +unproved +presence .*it takes a presence sensor", calls[0].Output);
        Assert.Matches(@"This bench cannot prove\s+presence[\s\S]*PASS +RF-1", calls[^1].Output);
        var bad = commands[^1].Words[1..].Select(word => word == "RF-1" ? "RF-2-ISOLATION" : word);
        Assert.Contains("FAIL   RF-2-ISOLATION: Isolation", (await simulator.FollowAsync([.. bad])).Output);
    }

    [Fact]
    public async Task Table_of_readings_in_the_manual_is_judged()
    {
        var table = Manual.Samples("text").Single(sample => sample.Text.Contains("frequency_mhz,"));

        var verdict = await Cli.RunAsync("judge", "--plan", "gb13836-screening", scratch.Write("a.csv", table.Text));

        Assert.Equal(0, verdict.Status);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading_and_the_README_lists_every_page()
    {
        static bool HasHeading(string file, string anchor) => File.ReadLines(file).Any(line =>
            line.StartsWith('#')
            && Regex.Replace(line.ToLowerInvariant(), @"^#+ |[^\w -]", "").Replace(' ', '-') == anchor);

        var links = (
            from page in Manual.Pages
            from Match link in Regex.Matches(File.ReadAllText(page), @"\]\(([^)#]*)#?([^)]*)\)")
            let target = link.Groups[1].Value
            let file = target == "" ? page : Path.GetFullPath(target, Path.GetDirectoryName(page)!)
            select (Page: page, File: file, Anchor: link.Groups[2].Value)).ToList();

        Assert.All(links, link => Assert.True(File.Exists(link.File)));
        Assert.All(links, link => Assert.True(link.Anchor == "" || HasHeading(link.File, link.Anchor)));
        var readme = Manual.Pages.First();
        Assert.Empty(Manual.Pages.Skip(1).Except(links.Where(link => link.Page == readme).Select(link => link.File)));
    }

    private static string StepForEachLimit(string limits) => string.Join('\n', limits.TrimEnd().Split('\n').Select(
        (limit, i) => $"- readings:\n    quantity: q{i}\n    formula: x\n"
            + $"    unit: {(limit.Contains("dBuV") ? "dBuV" : "dB")}\n    limits:\n    {limit}"));

    private async Task WriteTheFilesThatTheManualNamesAsync()
    {
        static string Rows(Func<int, string> row) => string.Join('\n', Enumerable.Range(1, 200).Select(row));

        const string Options = "# MHz S DB R 75\n";
        scratch.Write("sweep.s2p", Options + Rows(i => $"{5 * i} -25 0 -0.3 0 -0.3 0 -25 0"));
        scratch.Write("tap.s3p", Options + Rows(i => $"{5 * i} -25 0 -2 0 -10 0\n-2 0 -25 0 -30 0\n-10 0 -30 0 -25 0"));
        scratch.Write("trace.csv", "Freq(MHz),S11(DB)\n" + Rows(i => $"{5 * i},-25"));
        scratch.Write("drive.csv", "area,position,level_dbuv\n" + Rows(i => $"a,{i},10"));
        await using (var street = File.Create(scratch["street.xlsx"]))
        {
            string[] columns = ["location", "frequency_mhz", "level_dbuv", "antenna_factor_db", "distance_m"];
            object?[] reading = ["a", 100, 5, 8, 7];
            await Workbook.WriteAsync(street, [new("a", columns, [reading, reading, reading])], Cancel);
        }

        using var data = DataFolder.Own(scratch["station-data/simulated"], simulated: true);
        Backups.Take(data, scratch["backups"], keep: 1, new DateTime(2026, 3, 2, 3, 0, 0, DateTimeKind.Utc));
    }

    /// <summary>
    /// The manual's paths are relative, and a new process for each command would spend seconds compiling. The folder
    /// is the whole process's, so only this class may change it, and no other test may use a relative path.
    /// </summary>
    private sealed class CurrentFolder : IDisposable
    {
        private readonly string before = Environment.CurrentDirectory;

        public CurrentFolder(string folder) => Environment.CurrentDirectory = folder;

        public void Dispose() => Environment.CurrentDirectory = before;
    }
}
