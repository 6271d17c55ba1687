using Station.Fixtures.Benches;
using Station.Fixtures.Yaml;
using Station.Rf.Files;
using Station.Sequences.Plans;
using Station.Sequences.Prompts;

namespace Station.Sequences.Tests.Methods.Live;

public sealed class LivePlanTests
{
    private const string Clamp = "transducer: clamp, bandwidth: 120 kHz";

    private static readonly Entry Field = new("field_dbuv_m", "dBuV/m", 60, 160);

    [Theory]
    [InlineData("125")]
    [InlineData(" 125.0 dBµV/m ")]
    [InlineData("125,0dB(uV/m)")]
    [InlineData("１２５")]
    public void Value_may_be_typed_with_or_without_its_unit(string typed) => Assert.Equal(125, Field.Read(typed));

    [Theory]
    [InlineData("", "A number in dBuV/m is wanted")]
    [InlineData("ok", "A number in dBuV/m is wanted")]
    [InlineData("TVDP-125", "a scanned code is not a value")]
    [InlineData("000125", "a scanned code is not a value")]
    [InlineData("6901234567892", "a scanned code is not a value")]
    [InlineData("NaN", "A number in dBuV/m is wanted")]
    [InlineData("125 dBm", "must be in dBuV/m, not dBm")]
    [InlineData("1250", "1250 dBuV/m is not within 60 to 160 dBuV/m")]
    public void Anything_else_is_refused(string typed, string cause) =>
        Assert.Contains(cause, Assert.ThrowsAny<InputException>(() => Field.Read(typed)).Message);

    [Theory]
    [InlineData("level_dbpw", Clamp, "give \"frequencies\" or \"scan\"")]
    [InlineData("level_dbpw", "frequencies: 50 MHz", "nothing here gives the column level_dbpw")]
    [InlineData("level_dbpw + k_db", $"{Clamp}, frequencies: 50 MHz", "nothing here gives the column k_db")]
    [InlineData("level_dbpw", "frequencies: 50 MHz, columns: { level_dbpw: 9 to 1 dBpW }", "from low to high")]
    [InlineData("level_dbpw", "frequencies: 50 MHz, columns: { level_dbpw: -90 to 0 dBm }", "not in dBm")]
    [InlineData("distance_m", "frequencies: 50 MHz, columns: { distance_m: 10 to 900 cm }", "not in cm")]
    [InlineData("level_dbpw", "frequencies: 50 MHz, columns: { level_dbpw: typed }", "a range such as")]
    [InlineData("level_dbpw", $"{Clamp}, scan: 30-99 MHz, feed: {{ level: 90 dBuV, at: output }}", "a \"frequency\"")]
    [InlineData("level_dbpw", $"{Clamp}, scan: 30-99 MHz, detector: quasi-peak", "named after it")]
    public void Take_that_cannot_fill_the_table_is_refused_at_its_line(string formula, string live, string cause)
    {
        var message = Assert.ThrowsAny<InputException>(() => Plan(formula, live)).Message;

        Assert.StartsWith("p.yaml:5: ", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData($"{Clamp}, scan: 30-500 MHz", "a whole scan for 30-1000 MHz")]
    [InlineData($"{Clamp}, frequencies: 1500 MHz", "a whole scan for 30-1000 MHz")]
    [InlineData("transducer: loop, bandwidth: 9 kHz, frequencies: 50 MHz", "the transducer \"loop\"")]
    [InlineData("transducer: horn, bandwidth: 9 kHz, frequencies: 50 MHz", "of \"horn\" that reach 50 MHz")]
    public void Bench_refuses_a_plan_that_would_leave_a_band_unmeasured(string live, string lack)
    {
        var bench = BenchFile.Read(Path.Combine(Outside.Repository, "config", "benches", "sim-emc.yaml"));

        Assert.Contains(lack, Plan("level_dbpw", live).WhyNotOn(bench));
    }

    [Theory]
    [InlineData("", ", silent: true", "a pilot for \"clamp\"")]
    [InlineData("\nimpedance: 50 ohm", "", "\"impedance: 50 ohm\" for \"clamp\"")]
    public void Bench_that_could_not_be_trusted_with_a_plan_refuses_it(string head, string live, string lack)
    {
        using var scratch = new Scratch();
        scratch.Write("config/benches/mine.yaml", """
            simulated: true
            instruments: { spectrum: { model: rs-fsv } }
            receiver: { transducers: { clamp: { band: 30-1000 MHz, loss: 17 dB } } }
            """);
        var bench = BenchFile.Read(Path.Combine(scratch.Config, "benches", "mine.yaml"));

        Assert.Contains(lack, Plan("level_dbuv", $"{Clamp}, frequencies: 50 MHz{live}", head).WhyNotOn(bench));
    }

    [Theory]
    [InlineData("instruments:", "instruments:\n  Hipot: { model: chroma-1905x }", "voltage could reach the analyser")]
    [InlineData("receiver:", "shielding: {}\nreceiver:", "its own ways to the analyser")]
    public void Receiver_needs_a_bench_file_of_its_own(string old, string text, string cause)
    {
        using var scratch = new Scratch().Edit("benches/sim-emc.yaml", old, text);
        var path = Path.Combine(scratch.Config, "benches", "sim-emc.yaml");

        Assert.Contains(cause, Assert.ThrowsAny<InputException>(() => BenchFile.Read(path)).Message);
    }

    [Fact]
    public void Bench_for_passives_runs_no_plan_for_equipment_even_if_all_of_it_is_typed()
    {
        var bench = BenchFile.Read(Path.Combine(Outside.Repository, "config", "benches", "sim-single.yaml"));
        const string Typed = "frequencies: 50 MHz, columns: { level_dbpw: 0 to 90 dBpW }";

        Assert.Contains("a \"receiver\"", Plan("level_dbpw", Typed).WhyNotOn(bench));
        Assert.Null(Plan("level_dbpw", Typed, "\nports: [in, tv]").WhyNotOn(bench));
    }

    private static Plan Plan(string formula, string live, string head = "") => PlanFile.ReadAll(
        YamlFile.Parse("p.yaml", $$"""
            id: p{{head}}
            steps:
              - readings:
                  { quantity: power, unit: dBpW, formula: {{formula}}, limits: [{ band: 30-1000 MHz, max: 20 dBpW }],
                    live: { {{live}} } }
            """),
        []).Single();
}
