using System.Text;
using Station.Rf.Files;
using Station.Sequences.Plans;

namespace Station.Sequences.Tests.Plans;

/// <summary>Families, groups, slopes and formulas, and plans as people type them.</summary>
public sealed class PlanLanguageTests : IDisposable
{
    private const string Taps = """
        id: tap-$tap
        title: { en: "Tap; $tap dB", zh: 分支器，TV、FM：两用 }
        family:
          - { tap: 8, ports: [in, out, t1, t2] }
          - { tap: 12.5, ports: [in, out, t1, t2] }
        ports: $ports
        groups: { taps: [t1, t2] }
        steps:
          - insertion-loss:
              ports: [in, every tap]
              limits:
                - { band: 5-65 MHz, nominal: $tap dB ± 0.5 dB }
          - isolation:
              ports: each pair of outputs
              limits:
                - { band: 87.5-1000 MHz, min: 26 dB to 20 dB, slope: linear }
          - readings:
              quantity: power
              formula: a_db - 2 * lg(b_m / 7)
              unit: dBpW
              limits:
                - { band: 30-1000 MHz, max: 20 dBpW }
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_row_of_a_family_is_a_plan_with_its_groups_written_out() => AssertTaps(Read(Taps));

    [Theory]
    [MemberData(nameof(Savings.All), MemberType = typeof(Savings))]
    public void Plan_reads_the_same_however_it_was_saved(string way) =>
        AssertTaps(PlanFile.ReadAll(scratch.Save("plan.yaml", Taps, way), []));

    [Theory]
    [InlineData("{ band: 5-65 MHz, nominal: $tap dB ± 0.5 dB }", "｛band：5MHz～65MHz，nominal：$TAP±0.5dB｝")]
    [InlineData("{ band: 5-65 MHz, nominal: $tap dB ± 0.5 dB }", "{ NOMINAL: $tap dB +/- 0,5 dB; BAND: 5MHz~65MHz }")]
    [InlineData("87.5-1000 MHz, min: 26 dB to 20 dB", "87,5-1000 MHz, min: ≥26～20dB")]
    [InlineData("[in, out, t1, t2]", "［IN、ＯＵＴ，t1；T2］")]
    [InlineData("ports: each pair of outputs", "Ports：　Each  pair of OUTPUTS")]
    [InlineData("max: 20 dBpW", "max: ≤ 20 dB(pW)")]
    [InlineData("    ", "\t")]
    public void Plan_reads_the_same_however_it_was_typed_or_pasted(string plain, string typed)
    {
        Assert.Contains(plain, Taps);
        var text = typed == "\t" ? Taps.Replace("\n  ", "\n    ").Replace("\n        ", "\n\t\t") : Taps;

        AssertTaps(Read(text.Replace(plain, typed)));
    }

    [Theory]
    [InlineData("$tap dB ±", "$top dB ±", 12, "there is no parameter \"top\"; the parameters are tap, ports")]
    [InlineData("id: tap-$tap", "id: tap", 1, "another plan already has the id tap")]
    [InlineData("every tap]", "every top]", 10, "there is no group \"top\"")]
    [InlineData("taps: [t1, t2]", "taps: [t1, t3]", 7, "port \"t3\" is not one of")]
    [InlineData("taps: [t1, t2]", "out: [t1, t2]", 7, "a name that no port has")]
    [InlineData(" ± 0.5 dB", "", 12, "has no tolerance")]
    [InlineData("± 0.5 dB", "± 0.5 dB, max: 9 dB", 12, "or else \"min\" and \"max\"")]
    [InlineData(", slope: linear", "", 16, "say how this limit changes")]
    [InlineData(" to 20 dB", "", 16, "needs the limit at both edges")]
    [InlineData("to 20 dB", "to -20 dB", 16, "positive figures")]
    [InlineData("to 20 dB, slope: linear", ", slope: 1.5 dB/octave, floor: 14 dB", 16, "a floor lies under")]
    [InlineData("to 20 dB, slope: linear", ", slope: -1.5 dB", 16, "is not one of dB/octave")]
    [InlineData("max: 20 dBpW", "max: ≥ 20 dBpW", 22, "does not fit its key")]
    [InlineData("max: 20 dBpW", "max: 20 dBuV", 22, "is not one of dBpW")]
    [InlineData("2 * lg", "2 lg", 19, "has \"lg\" where one of + - * / belongs")]
    [InlineData("lg(", "log(", 19, "\"log\" is not one of lg, abs")]
    [InlineData("/ 7)", "/ 7", 19, "not closed")]
    [InlineData("unit: dBpW", "unit: dBpW\n      within: 1 MHz", 21, "does not go with \"take: worst\"")]
    [InlineData("unit: dBpW", "unit: dBpW\n      take: median\n      atLeast: 3", 21, "needs frequency_mhz under")]
    [InlineData("- insertion-loss:", "- flatness:", 12, "a \"max\" alone")]
    [InlineData("ports: $ports", "ports: $ports\nrange: 100-200 MHz", 13, "lies in the plan's \"range\"")]
    [InlineData("ports: $ports", "", 7, "\"ports\" is missing")]
    public void Mistake_is_refused_by_line_and_cause(string old, string mistake, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read(Taps.Replace(old, mistake)));

        Assert.StartsWith($"{scratch["plan.yaml"]}:{line}: ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("a_db - b_db - 1", 5)]
    [InlineData("a_db / b_db * 2", 8)]
    [InlineData("-a_db + b_db × 3", -2)]
    [InlineData("abs(b_db - a_db) * (1 + lg(100))", 18)]
    public void Formula_follows_the_rules_of_arithmetic(string formula, double value)
    {
        var plan = Read(Taps.Replace("a_db - 2 * lg(b_m / 7)", formula))[0];

        Assert.Equal(value, plan.Judge("frequency_mhz,a_db,b_db", "100,8,2").Measurements.Single().Value);
    }

    [Fact]
    public void Plan_over_a_stated_limit_is_refused()
    {
        static string Many(int count, Func<int, string> each) =>
            string.Join(", ", Enumerable.Range(1, count).Select(each));
        string Refusal(string text) => Assert.Throws<InputException>(() => Read(text)).Message;
        var limits = Many(13, i => $"{{ band: {i}-99 MHz, min: 1 dB }}");
        var pairs = $"steps: [{{ isolation: {{ ports: each pair of ports, limits: [{limits}] }} }}]";

        Assert.Contains("may have 128 ports", Refusal($"id: a\nports: [{Many(129, i => $"p{i}")}]\n{pairs}"));
        Assert.Contains("may hold 100000 limits", Refusal($"id: a\nports: [{Many(128, i => $"p{i}")}]\n{pairs}"));
        Assert.Contains("1000 rows", Refusal($"id: a$n\nfamily: [{Many(1001, i => $"{{ n: {i} }}")}]"));
        Assert.Contains("nest 32 deep", Refusal($"id: {new string('[', 100_000)}"));
        Assert.Contains("nest 32 deep", Refusal($"id: [&a0 x, {Many(40, i => $"&a{i} [*a{i - 1}]")}]"));
        Assert.Contains("up to 2 MB", Refusal(new string('#', (2 * 1024 * 1024) + 1)));
    }

    [Fact]
    public Task Mutated_plan_is_read_or_refused_by_name() => AssertSurvivesAsync(Taps, count: 1500);

    [Theory]
    [InlineData("gdj094-tv-dp")]
    [InlineData("gb13836-screening")]
    [InlineData("gb13836-return-loss-a")]
    [InlineData("gb16787-survey")]
    [InlineData("example-splitter")]
    public Task Mutated_shipped_plan_is_read_or_refused_by_name(string file) =>
        AssertSurvivesAsync(File.ReadAllText(scratch[$"config/plans/{file}.yaml"]), count: 300);

    [Theory]
    [InlineData("sim-single")]
    [InlineData("sim-gang")]
    [InlineData("example-keysight")]
    [InlineData("example-coppermountain")]
    [InlineData("example-rs-network-only")]
    public void No_shipped_plan_adds_a_point_to_a_shipped_sweep(string name)
    {
        var bench = Shipped.Config.ReadBench(name);

        Assert.Equal(bench.Network!.Sweep.ToString(), Shipped.Plans.SweepOn(bench)!.ToString());
    }

    private static void AssertTaps(List<Plan> plans)
    {
        var limits = plans[1].Steps.SelectMany(step => step.Declared);
        Assert.Equal(["tap-8", "tap-12.5"], plans.Select(plan => plan.Id));
        Assert.Equal(("Tap; 8 dB", "分支器，TV、FM：两用"), (plans[0].Title, plans[0].ChineseTitle));
        Assert.Equal(
            [
                ("insertion-loss.in-t1.5-65", 12, 13), ("insertion-loss.in-t2.5-65", 12, 13),
                ("isolation.out-t1.87.5-1000", 26, 20), ("isolation.out-t2.87.5-1000", 26, 20),
                ("isolation.t1-t2.87.5-1000", 26, 20), ("power.30-1000", 0, 20),
            ],
            limits.Select(each => (each.Name, each.Min ?? 0, each.Max ?? each.Mask![^1].Min!.Value)));
    }

    private Task AssertSurvivesAsync(string text, int count) => Mutations.AssertReadOrRefusedAsync(
        scratch["plan.yaml"], Encoding.UTF8.GetBytes(text), count, () => PlanFile.ReadAll(scratch["plan.yaml"], []));

    private List<Plan> Read(string text) => PlanFile.ReadAll(scratch.Write("plan.yaml", text), []);
}
