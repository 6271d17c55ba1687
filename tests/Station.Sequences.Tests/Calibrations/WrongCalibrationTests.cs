using Station.Fixtures;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Calibrations;

/// <summary>A calibration that contradicts itself is refused, and one that can be right is accepted.</summary>
public sealed class WrongCalibrationTests : IAsyncDisposable
{
    private static readonly VirtualKit Jumper = new();

    private readonly RfBench bench = new();

    public ValueTask DisposeAsync() => bench.DisposeAsync();

    [Theory]
    [InlineData("kit: simulated-f75", "{ delay: 1400 ps }")]
    [InlineData("kit: simulated-f75", "{ delay: 1300 ps, loss: 0.4 dB }")]
    [InlineData("kit: example-f75", RfBench.KitThru)]
    public async Task Jumper_that_is_not_as_the_kit_says_is_refused_with_what_it_measures(string kit, string thru)
    {
        bench.Scratch.Edit(RfBench.File, "kit: simulated-f75", kit).Edit(RfBench.Kit, RfBench.KitThru, thru);

        var refusal = await RefusalAsync(prompt => RfBench.Obey(prompt, Jumper));

        Assert.Equal("calibration.thru-differs", refusal.Reason.Code);
        Assert.Matches(@"0\.[34]\d dB.* 1[234]\d\d ps.*thru: unknown", refusal.Message);
    }

    [Theory]
    [InlineData("unknown")]
    [InlineData("{ delay: 1400 ps, loss: 0.4 dB }")]
    public async Task With_a_mismatched_jumper_units_read_true_on_both_sides_of_the_limit(string thru)
    {
        bench.Scratch.Edit(RfBench.Kit, RfBench.KitThru, thru);
        await bench.StartAsync(new() { LeadMetres = 3 });
        await bench.CalibrateAsync(prompt => RfBench.Obey(prompt, Jumper));

        foreach (var (db, outcome) in new[] { (0.62, Outcome.Fail), (0.53, Outcome.Fail), (0.47, Outcome.Pass) })
        {
            var unit = TrueOutlets.Tv(new Random(1)).With(0, 1, (5, 300), db, isMinimum: false);
            var record = await bench.TestAsync(unit);

            Assert.Equal(outcome, record.Outcome);
            Assert.All(record.Measurements, each => Assert.Equal(
                unit.TruthOf(each), each.Value!.Value, tolerance: each.Quantity == "return-loss" ? 0.3 : 0.02));
        }
    }

    [Theory]
    [InlineData("open", "short", new[] { 1 }, "calibration.swapped")]
    [InlineData("open", "short", new[] { 0, 1, 2 }, "calibration.swapped")]
    [InlineData("load", "short", new[] { 2 }, "calibration.swapped")]
    public async Task Swapped_standards_are_named(string one, string other, int[] connectors, string code)
    {
        bench.Scratch.Edit(RfBench.Kit, RfBench.KitThru, "unknown");
        string Swapped(string kind, int at) =>
            !connectors.Contains(at) ? kind : kind == one ? other : kind == other ? one : kind;

        var refusal = await RefusalAsync(prompt =>
            RfBench.Obey(prompt with { Standards = [.. prompt.Standards.Select(Swapped)] }, Jumper));

        Assert.Equal(code, refusal.Reason.Code);
    }

    [Theory]
    [InlineData("load", 8)]
    [InlineData("short", 5)]
    [InlineData("thru", 10)]
    public async Task Loose_connection_is_named(string standard, double ohms)
    {
        bool IsLoose(Prompt prompt) => prompt.Standards[1] == standard && prompt.Kind != PromptKind.Terminate;
        bench.Scratch.Edit(RfBench.Kit, RfBench.KitThru, "unknown");

        var refusal = await RefusalAsync(prompt => IsLoose(prompt)
            ? VirtualKit.Loosened(RfBench.Obey(prompt, Jumper), connector: 1, ohms)
            : RfBench.Obey(prompt, Jumper));

        Assert.Equal("calibration.loose", refusal.Reason.Code);
    }

    [Fact]
    public async Task Connector_of_the_other_sex_has_a_kit_of_its_own()
    {
        bench.Scratch.Write("config/kits/male.yaml", """
            impedance: 75 ohm
            open:  { delay: 170 ps, capacitance: 40 fF }
            short: { delay: 175 ps }
            load:  { resistance: 75 ohm }
            """);
        bench.Scratch.Edit(RfBench.File, "{ load: 2204,", "{ kit: male, load: 2204,");
        bench.Scratch.Edit(RfBench.Kit, RfBench.KitThru, "{ delay: 1400 ps, loss: 0.4 dB }");
        await bench.StartAsync(new() { LeadMetres = 3 });
        await bench.CalibrateAsync(prompt => RfBench.Obey(prompt, Jumper with { OtherSex = (1, 120e-12) }));
        var unit = TrueOutlets.Tv(new Random(1));

        var record = await bench.TestAsync(unit);

        // Only the phase shows whether the connector's own kit was used.
        var read = bench.Station.Data.Results.Traces(record.Id)!;
        Assert.InRange((read[1, 0][^1] - unit[1, 0][^1]).Magnitude, 0, 0.01);
    }

    [Fact]
    public async Task Changeover_relay_of_5_nH_is_corrected()
    {
        await bench.StartAsync(new() { LeadMetres = 3, ChangeoverHenries = 5e-9 });
        await bench.CalibrateAsync();
        var unit = TrueOutlets.TvDp(new Random(1));

        var record = await bench.TestAsync(unit);

        Assert.All(
            record.Measurements.Where(each => each.Value < 40),
            each => Assert.Equal(unit.TruthOf(each), each.Value!.Value, tolerance: 0.3));
        Assert.Equal(Outcome.Pass, record.Outcome);
    }

    [Fact]
    public async Task Idle_load_that_is_missing_is_named_as_that()
    {
        await bench.StartAsync(RfBench.Ordinary with { Unterminated = 2 });

        var refusal = await Assert.ThrowsAsync<StationFaultException>(() => bench.CalibrateAsync());

        Assert.Matches("idle load of connector 3 .*missing", refusal.Message);
    }

    private async Task<StationFaultException> RefusalAsync(Func<Prompt, VirtualUnit> @operator)
    {
        await bench.StartAsync(RfBench.Ordinary);
        var refusal = await Assert.ThrowsAsync<StationFaultException>(() => bench.CalibrateAsync(@operator));
        Assert.Empty(bench.Station.Line.Upkeep.Calibrations);
        Assert.Null(Chinese.EnglishLeftIn(refusal.Reason));
        return refusal;
    }
}
