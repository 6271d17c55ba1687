using Station.Fixtures.Benches;
using Station.Rf.Files;

namespace Station.Host.Tests.Commands;

/// <summary>Saved sweeps and losses that could be mistaken for something else.</summary>
public sealed class SavedSweepTests : IDisposable
{
    private const string Ena = "Frequency, Formatted Data, Formatted Data\n";
    private const string Db = "# MHz S DB R 75\n";

    private readonly Scratch scratch = new();

    public SavedSweepTests() => scratch.Write("config/plans/p.yaml", """
        id: p
        ports: [a, b]
        steps:
          - insertion-loss: { ports: [a, b], limits: [{ band: 10-20 MHz, max: 1 dB }] }
          - return-loss: { ports: [a], limits: [{ band: 10-20 MHz, min: 15 dB }] }
        """);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData($"{Db}10 -20 0 0 0 0 0 0 0\n20 -21 0 0 0 0 0 0 0", "", "error.*exactly 0 dB")]
    [InlineData($"{Db}10 -100 0 -.5 0 0 0 0 0\n20 -100 0 -.6 0 0 0 0 0", "", "error.*exactly -100 dB")]
    [InlineData($"!Freq S11:SOLT1(ON) S21:RESP(ON) S12:NONE(--) S22:NONE(--)\n{Db}"
        + "10 -20 0 -.5 0 -.5 0 -9 0\n20 -21 0 -.6 0 -.6 0 -9 0", "", "pass")]
    [InlineData($"! freq re:S21 re:S11 re:S22 re:S12\n{Db}10 -20 0 -.5 0 -.5 0 -9 0", "", "error.*names the columns")]
    [InlineData($"{Db}10 -20 0 -.5 0 0 0 0 0\n19.999 -21 0 -.6 0 0 0 0 0", "", "error.*to 19.999 MHz")]
    [InlineData("Freq(MHz),S11(dB),S21(dB)\n10,-20,-0.5\n20,-21,-0.6", "", "pass.*no impedance is stated")]
    [InlineData("Freq(MHz),S11(dB),S21(dB)\n10,-20,-0.5\n20,-21,-0.6", "--reference renormalise", "error.*states")]
    [InlineData("Freq(MHz),S11 return loss,S21 loss\n10,20,0.5\n20,21,1.6", "", "fail.*1.6 dB")]
    [InlineData("Freq(MHz),S21(dB)\n10,-0.5\n20,-0.6", "--trace S11", "error.*holds S21")]
    [InlineData($"{Ena}1e7, -0.5, 0\n2e7, -0.6, 0", "", "error.*--trace S11")]
    [InlineData($"{Ena}1e7, 0.1, 0\n2e7, 0.11, 0", "--trace S21", "error.*do not look like dB")]
    [InlineData($"{Ena}1e7, -0.1, 0.2\n2e7, -0.1, 0.3", "--trace S21", "error.*log magnitude")]
    public async Task Verdict_rests_only_on_what_was_measured(string text, string options, string verdict)
    {
        var call = await JudgeAsync([scratch.Write("unit.txt", text), .. options.Split(' ').Where(word => word != "")]);

        Assert.Matches($"\"outcome\":\"{verdict}", call.Output);
    }

    [Fact]
    public async Task Files_of_one_trace_each_make_one_unit()
    {
        var match = scratch.Write("1.csv", $"{Ena}1e7, -20, 0\n2e7, -21, 0");
        var through = scratch.Write("2.csv", $"{Ena}1e7, -0.5, 0\n2e7, -0.6, 0");

        var call = await JudgeAsync(["--pair", $"a,b,S11={match}", "--pair", $"a,b,S21={through}"]);

        var values = call.Json.Single()["measurements"]!.AsArray().Select(each => (double)each!["value"]!);
        Assert.Equal([0.6, 20], values.Select(value => Math.Round(value, 9)));
    }

    [Theory]
    [InlineData("FREQ (Hz), Diff (dB), Phase (deg)\n0,-1,5\n1e9,-3,9", 2.0, null)]
    [InlineData("Frequency (Hz),Loss (dB)\n0,-1\n1e9,-3", 2.0, null)]
    [InlineData("Cable losses\nFrequency,Factor\n0.0,1\n1e9,3", 2.0, null)]
    [InlineData("Frequency,Factor\n0.0,1\n1e9,3", 2.0, 2.0)]
    [InlineData($"{Ena}0, -1, 0\n1e9, -3, 0", 2.0, null)]
    [InlineData($"{Ena}0, 29, 0\n1e9, 31, 0", null, 30.0)]
    [InlineData($"{Db}0 -9 0 29 0 -40 0 -9 0\n1000 -9 0 31 0 -40 0 -9 0", null, 30.0)]
    [InlineData("Frequency (MHz),Gain (dB)\n1,30\n1000,30", null, 30.0)]
    [InlineData("Preamplifier\nFrequency,Factor\n0,-29\n1e9,-31", null, null)]
    [InlineData("Frequency (MHz),AF (dB/m)\n1,10\n1000,20", null, null)]
    [InlineData("Antenna factors\nFrequency,Factor\n1e6,10\n1e9,20", null, null)]
    [InlineData($"{Db}1 -20 0\n1000 -21 0", null, null)]
    public void Loss_is_never_taken_for_a_gain_nor_anything_else_for_a_loss(string text, double? loss, double? gain)
    {
        scratch.Write("config/benches/saved.csv", text);
        var path = scratch["config/benches/sim-single.yaml"];
        var shipped = File.ReadAllText(path);
        double? At500MHz(string replaced, Func<ShieldingSetup, DbTable> table)
        {
            File.WriteAllText(path, shipped.Replace(replaced, replaced[..replaced.IndexOf('{')] + "saved.csv"));
            try
            {
                return Math.Round(table(BenchFile.Read(path).Shielding!).At(500e6), 9);
            }
            catch (InputException e) when (e.Message.Contains("saved.csv"))
            {
                return null;
            }
        }

        Assert.Equal(loss, At500MHz("{ 5 MHz: 35 dB, 200 MHz: 23 dB, 1000 MHz: 20 dB }", each => each.Probes[0].Loss));
        Assert.Equal(gain, At500MHz("amplifierGain: { 5 MHz: 31 dB, 1000 MHz: 29 dB }", bench => bench.AmplifierGain));
    }

    private Task<Cli> JudgeAsync(string[] args) =>
        Cli.RunAsync(["judge", "--json", "--config", scratch.Config, "--plan", "p", .. args]);
}
