using Station.Rf.Files;
using Station.Sequences.Methods.SParameters;
using Station.Sequences.Plans;

namespace Station.Sequences.Tests.Plans;

public sealed class PlanFileTests : IDisposable
{
    private const string Good = """
        id: tap
        serial: T-[0-9]+
        ports: [in, out]
        steps:
          - withstand: { port: in, voltage: 2 kV, frequency: 50 Hz, ramp: 2 s, dwell: 60 s, leakage: { max: 5 mA } }
          - isolation:
              ports: [in, out]
              limits:
                - { band: 5-65 MHz, min: 60 dB }
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("serial:", "cereal:", 2, "unknown key \"cereal\"")]
    [InlineData("serial: T-[0-9]+", "id: other", 2, "\"id\" is repeated; it is already on line 1")]
    [InlineData("T-[0-9]+", "T-(", 2, "not a regular expression")]
    [InlineData("min: 60 dB", "min: 60", 9, "has no unit")]
    [InlineData("min: 60 dB", "min: 60 mA", 9, "is not one of dB")]
    [InlineData("min: 60 dB", "min: -60 dB", 9, "positive figures")]
    [InlineData("min: 60 dB", "min: 60 dB, min: 6 dB", 9, "repeated")]
    [InlineData(", min: 60 dB", "", 9, "needs \"min\", \"max\" or both")]
    [InlineData("min: 60 dB", "min: 60 dB, max: 50 dB", 9, "no value can meet")]
    [InlineData("5-65 MHz", "65-5 MHz", 9, "from low to high")]
    [InlineData("5-65 MHz", "5-65", 9, "has no unit")]
    [InlineData("band: 5-65 MHz", "band: \"5-1,000 MHz\"", 9, "thousands or decimals")]
    [InlineData("      ports: [in, out]", "      ports: [in, tv2]", 7, "port \"tv2\" is not one of in, out")]
    [InlineData("- isolation:", "- isolatoin:", 6, "method \"isolatoin\" is not one of")]
    [InlineData("max: 5 mA", "max: 5 A", 5, "the testers' range")]
    [InlineData("dwell: 60 s", "dwell: 60 s, contact: 0.2 uA", 5, "0.02 mA to 100 mA")]
    [InlineData("min: 60 dB", "max: -5 dB", 9, "positive figures")]
    [InlineData("      limits:", "\tlimits:", 8, "tab")]
    [InlineData("dwell: 60 s", "dwell: 0 s", 5, "more than zero")]
    [InlineData("2 kV", "2000 kV", 5, "5 kV at most")]
    [InlineData("60 dB }", "60 dB", 10, "not valid YAML")]
    public void Mistake_is_refused_by_line_and_cause(string old, string mistake, int line, string cause)
    {
        var error = Assert.Throws<InputException>(() => Read(Good.Replace(old, mistake)));

        Assert.StartsWith($"{scratch["plan.yaml"]}:{line}: ", error.Message);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData("steps: []")]
    [InlineData("steps:\n  - appearance:")]
    [InlineData("steps:\n  - return-loss: { ports: [in], limits: [] }")]
    public void Plan_with_no_limits_cannot_be_loaded(string steps) =>
        Assert.Contains("no limits", Assert.Throws<InputException>(() => Read($"id: a\nports: [in]\n{steps}")).Message);

    [Theory]
    [InlineData("5MHz~65MHz")]
    [InlineData("５ＭＨｚ～６５ＭＨｚ")]
    [InlineData("5000 kHz – 0.065 GHz")]
    public void Band_may_be_written_as_standards_write_it(string band)
    {
        var limit = Read(Good.Replace("5-65 MHz", band)).Steps.OfType<NetworkStep>().Single().Limits.Single();

        Assert.Equal((5e6, 65e6), (limit.FromHertz, limit.ToHertz));
    }

    [Fact]
    public void Aliases_cannot_multiply_a_small_file_into_a_huge_one()
    {
        static string NineOf(string alias) => string.Join(", ", Enumerable.Repeat(alias, 9));
        var levels = Enumerable.Range(1, 12).Select(i => $"a{i}: &a{i} [{NineOf($"*a{i - 1}")}]");

        var error = Assert.Throws<InputException>(() => Read($"a0: &a0 x\n{string.Join('\n', levels)}"));

        Assert.Contains("values", error.Message);
    }

    [Theory]
    [InlineData("T-1\n")]
    [InlineData("XT-1")]
    [InlineData("T-1X")]
    public void Serial_must_match_the_whole_pattern(string serial) =>
        Assert.Throws<InputException>(() => PlanCatalog.Read([scratch.Write("plan.yaml", Good)]).For(serial));

    [Fact]
    public void Serial_that_fits_two_plans_is_refused()
    {
        var tap = scratch.Write("a.yaml", Good);
        var other = scratch.Write("b.yaml", Good.Replace("tap", "other"));
        var plans = PlanCatalog.Read([tap, other]);

        Assert.Contains("several plans", Assert.Throws<InputException>(() => plans.For("T-1")).Message);
    }

    private Plan Read(string text) => PlanFile.Read(scratch.Write("plan.yaml", text), []);
}
