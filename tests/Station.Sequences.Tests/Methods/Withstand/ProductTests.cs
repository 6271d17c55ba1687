using Station.Host.Simulation;
using Station.Host.Terminals;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Methods.Withstand;

/// <summary>Products other than an outlet with a blocking capacitor.</summary>
public sealed class ProductTests : IDisposable
{
    private const string Bench = "benches/sim-single.yaml";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("chroma-1905x")]
    [InlineData("gwinstek-gpt9000")]
    [InlineData("tonghui-th9320")]
    public async Task Outlet_with_no_capacitor_is_judged_with_its_contact_proved_by_continuity(string model)
    {
        await using var station = await scratch.UseModel(model).Setup().StartAsync();

        var good = await station.TestAsync("TVD-1");
        var dwell = station.Hardware().Hands.UnitIn(1)!.LongestDwell;
        var leaky = await station.TestAsync("TVD-2", new UnitOrder(Defect.Leakage));
        var empty = await station.TestAsync("TVD-3", new UnitOrder(Defect.Leakage, Fault.EmptySocket));
        _ = station.Hardware().At(seconds: 30, () => station.Hardware().Hands.UnitIn(1)!.LoseContact());
        var lost = await station.TestAsync("TVD-4");

        Assert.Equal((Outcome.Pass, "continuity", null), (good.Outcome, good.Steps[1].Notes["contact"], good.Hold));
        Assert.Equal((TimeSpan.FromSeconds(60), 2000), dwell);
        Assert.Null(RecordText.CaveatOf(good));
        Assert.Equal((Outcome.Fail, "limit.leakage"), (leaky.Outcome, leaky.ReasonCode));
        Assert.All([empty, lost], record => Assert.Equal("station.no-continuity", record.ReasonCode));
        station.AssertSafe();
    }

    [Fact]
    public async Task Bench_that_cannot_prove_the_contact_says_so_in_the_record()
    {
        scratch.Edit(Bench, ", openOutputs: 12", "").Edit(Bench, "arc: 10 mA", "arc: 10 mA, outputsOpen: true");
        scratch.Cut(Bench, "verification:", "banks:");
        await using var station = await scratch.Setup().StartAsync();

        var record = await station.TestAsync("TVD-1");

        Assert.Equal((Outcome.Pass, "not proved"), (record.Outcome, record.Steps[1].Notes["contact"]));
        Assert.Contains("Contact in the withstand test was not proved", RecordText.Of(record));
        Assert.Contains("tie a unit's outputs", Assert.Throws<RefusalException>(() => station.Begin("TV-1")).Message);
    }

    [Fact]
    public async Task Bench_that_cannot_open_the_outputs_refuses_the_plan()
    {
        await using var station = await scratch.Edit(Bench, ", openOutputs: 12", "").Setup().StartAsync();

        Assert.Contains("outputs open", Assert.Throws<RefusalException>(() => station.Begin("TVD-1")).Message);
    }

    [Fact]
    public async Task Blocked_splitter_gets_all_five_measurements_on_the_default_bench()
    {
        await using var station = await scratch.Setup().StartAsync();

        var good = await station.TestAsync("SPB-1");

        Assert.Equal(Outcome.Pass, good.Outcome);
        Assert.Equal(
            ["leakage", "insertion-loss", "isolation", "return-loss", "shielding"],
            good.Measurements.Select(measurement => measurement.Quantity).Distinct());
        foreach (var defect in Product.AllDefects)
        {
            var bad = await station.TestAsync($"SPB-B{(int)defect}", new UnitOrder(defect));
            Assert.Equal((defect, Outcome.Fail), (defect, bad.Outcome));
        }
    }
}
