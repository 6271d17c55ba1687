using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using Station.Fixtures.Reasons;
using Station.Host.Configuration;
using Station.Host.Languages;
using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Results.Formats;
using Station.Sequences.Records;
using Station.Simulator.Units;
using static System.StringComparison;

namespace Station.Host.Tests.Languages;

public sealed class ReasonTests
{
    private static readonly CultureInfo English = CultureInfo.InvariantCulture;
    private static readonly CultureInfo InChinese = CultureInfo.GetCultureInfo(Translator.Chinese);
    private static readonly ReasonCatalog Catalog = Translator.Reasons;
    private static readonly string[] Projects = ["Station.Fixtures", "Station.Sequences", "Station.Results", "station"];

    private static IEnumerable<string> TextKeys => Catalog.Keys.Where(key => !key.EndsWith(".advice", Ordinal));

    private static IEnumerable<string> Codes => TextKeys
        .Where(key => !key.StartsWith("phrase.", Ordinal) && !key.StartsWith("advice.", Ordinal))
        .Select(key => key.Split('/')[0])
        .Distinct();

    [Fact]
    public void Every_text_has_its_Chinese_with_the_same_holes() => Assert.All(TextKeys, key =>
    {
        var (english, chinese) = (Catalog.Template(key, English)!, Catalog.Template(key, InChinese)!);

        Assert.Equal(Holes(english), Holes(chinese));
        Assert.True(!Regex.IsMatch(WithoutHoles(english), "[a-z]") || english != chinese, $"{key} has no Chinese");
    });

    [Fact]
    public void Every_code_is_well_formed_and_has_advice_in_both_languages() => Assert.All(Codes, code =>
    {
        Assert.Matches(@"^[a-z]+\.([a-z0-9-]+|\*)$", code);
        Assert.Matches("[a-z]", Catalog.Advice(code, English));
        Assert.Matches(@"\p{IsCJKUnifiedIdeographs}", Catalog.Advice(code, InChinese));
    });

    [Fact]
    public void Every_reason_in_the_source_has_a_text_and_every_text_is_used()
    {
        var made = (
            from type in Projects.SelectMany(name => Assembly.Load(name).GetTypes())
            where type.Name.EndsWith("Reasons", Ordinal) || type == typeof(Uncoded)
            from method in type.GetMethods(BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic)
            where method.ReturnType == typeof(Reason)
            select (Reason)method.Invoke(null, [.. method.GetParameters().Select(Sample)])!).ToList();

        var texts = TextKeys.Where(key => !key.StartsWith("advice.", Ordinal));
        Assert.Equal(["limit.*"], texts.Except(made.Select(reason => reason.Key)));
    }

    [Fact]
    public void Only_the_released_constructors_make_a_reason_of_bare_words()
    {
        var bare = new Regex("""(StationFault|Refusal)Exception\(\s*\$?"|PromptKind\.\w+, \$?"|\.Stop(All)?\(\$?" """
            .TrimEnd());
        var sources = Directory.GetFiles(Path.Combine(Outside.Repository, "src"), "*.cs", SearchOption.AllDirectories);

        Assert.DoesNotContain(sources, file => bare.IsMatch(File.ReadAllText(file)));
    }

    [Fact]
    public void Manual_lists_every_code_and_no_other()
    {
        var page = File.ReadAllText(Path.Combine(Outside.Repository, "docs", "reasons.md"));
        var listed = Regex.Matches(page, @"(?m)^\| `([^`]+)` \|").Select(row => row.Groups[1].Value);

        Assert.Equal(Codes.Order(), listed.Order());
    }

    [Fact]
    public async Task Each_defect_has_its_own_code_and_its_stored_reason_reads_in_Chinese()
    {
        using var scratch = new Scratch();
        await using var station = await scratch.Setup().StartAsync();
        var codes = new List<string?>();
        foreach (var defect in Product.AllDefects)
        {
            var id = (await station.TestAsync($"TVDP-{(int)defect}", new UnitOrder(defect))).Id;
            var stored = station.Data.Results.AnyRecord(id)!;
            codes.Add(stored.ReasonCode);
            Assert.Null(Chinese.EnglishLeftIn(stored.ReasonDetail!));
        }

        Assert.Equal(
            [
                "limit.insertion-loss", "limit.isolation", "limit.return-loss", "limit.shielding", "limit.leakage",
                "withstand.breakdown", "withstand.flashover",
            ],
            codes);
    }

    [Fact]
    public void Plant_s_own_entries_still_replace_ours_for_a_reason_with_a_code()
    {
        using var scratch = new Scratch();
        scratch.Write("config/languages/zh.yaml", "\"Stopped by the operator\": 人工停止");
        var words = new ConfigFolder(scratch.Config).ReadWords();

        Assert.Equal("人工停止", words.Say(StationReasons.OperatorStop, Translator.Chinese));
        Assert.Equal("工位已关闭", words.Say(StationReasons.Shutdown, Translator.Chinese));
    }

    [Fact]
    public void Reason_is_translated_by_its_code_whatever_its_English_was()
    {
        var stored = StationReasons.DiskLow(3) with { Text = "words of another version" };
        var unknown = new Reason { Key = "station.not-invented-yet", Text = "words of another version" };
        var words = new Translator(plantsOwn: null);

        Assert.StartsWith("磁盘剩余空间不足 3 GB", words.Say(stored, Translator.Chinese));
        Assert.Equal(unknown.Text, words.Say(unknown, Translator.Chinese));
    }

    [Fact]
    public void Pass_has_no_code() =>
        Assert.Contains("\"reasonCode\":null", StationJson.Write(Records.Of("TV-1") with { Outcome = Outcome.Pass }));

    private static IEnumerable<string> Holes(string template) =>
        Regex.Matches(template, @"\{(\w+)").Select(hole => hole.Groups[1].Value.ToLowerInvariant()).Distinct().Order();

    private static string WithoutHoles(string template) => Regex.Replace(template, @"\{[^}]*\}", "");

    private static object? Sample(ParameterInfo parameter) => parameter.ParameterType switch
    {
        var type when type == typeof(string) => "x",
        var type when type == typeof(Reason) => Uncoded.Words("x"),
        var type => type.IsValueType ? Activator.CreateInstance(type) : null,
    };
}
