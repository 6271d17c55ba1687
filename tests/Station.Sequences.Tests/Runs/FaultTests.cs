using Station.Host.Simulation;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Runs;

public sealed class FaultTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Each fault is paired with the defect that it could hide.</summary>
    [Theory]
    [InlineData(Fault.EmptySocket, Defect.Leakage, "socket is empty", "station.empty-socket")]
    [InlineData(Fault.HvOpenContact, Defect.Flashover, "contact is open", "station.hv-open-contact")]
    [InlineData(Fault.HvRelayWelded, Defect.Isolation, "welded", "station.hv-relay-welded")]
    [InlineData(Fault.HipotStartIgnored, Defect.Leakage, "did not start", "station.hipot-start-ignored")]
    [InlineData(Fault.HipotStopsEarly, Defect.Breakdown, "stopped early", "station.hipot-stops-early")]
    [InlineData(Fault.HipotLowVoltage, Defect.Breakdown, "voltage was", "station.hipot-voltage")]
    [InlineData(Fault.GuardOpens, Defect.Flashover, "guard", "station.guard-opened")]
    [InlineData(Fault.ProbeDead, Defect.Shielding, "Probe", "station.probe-dead")]
    [InlineData(Fault.GeneratorOff, Defect.Shielding, "generator", "station.no-signal")]
    [InlineData(Fault.NoiseFloorHigh, Defect.Shielding, "noise floor", "station.noise-floor-high")]
    [InlineData(Fault.MatrixStuck, Defect.Isolation, "stuck", "station.matrix-stuck")]
    [InlineData(Fault.VnaNan, Defect.Isolation, "NaN", "station.vna-nan")]
    [InlineData(Fault.VnaStaleTrace, Defect.ReturnLoss, "stale", "station.vna-stale-trace")]
    public async Task Good_unit_gets_an_error_that_names_the_fault_and_a_bad_one_never_passes(
        Fault fault, Defect hidden, string cause, string code)
    {
        await using var station = await scratch.Setup().StartAsync();

        var good = await station.TestAsync("TVDP-1", new UnitOrder(null, fault));
        var bad = await station.TestAsync("TVDP-2", new UnitOrder(hidden, fault));

        Assert.Equal(Outcome.Error, good.Outcome);
        Assert.Contains(cause, good.Reason);
        Assert.Equal(code, good.ReasonCode);
        Assert.Null(Chinese.EnglishLeftIn(good.ReasonDetail!));
        Assert.NotEqual(Outcome.Pass, bad.Outcome);
        station.AssertSafe();
    }

    [Fact]
    public async Task Filler_from_the_analyser_is_an_error_and_does_not_fail_the_unit()
    {
        await using var station = await scratch.Setup().StartAsync();

        var good = await station.TestAsync("TV-1", new UnitOrder(null, Fault.VnaFiller));

        Assert.Equal((Outcome.Error, "station.vna-filler"), (good.Outcome, good.ReasonCode));
        Assert.Null(Chinese.EnglishLeftIn(good.ReasonDetail!));
    }

    [Fact]
    public async Task Unit_is_held_when_the_end_of_its_withstand_cycle_cannot_be_read()
    {
        await using var station = await scratch.Setup().StartAsync();
        var bench = station.Hardware();
        _ = bench.At(seconds: 10, () => bench.PowerOff("hipot"));

        var run = station.Begin("TV-1");

        Assert.Contains("a flashover cannot be ruled out", (await run.RecordAsync()).Hold);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_a_crash_the_unit_is_held_only_if_the_tester_went_on_to_trip(bool trips)
    {
        var setup = scratch.Setup();
        using var bench = new SimulatedBench(setup.Bench, setup.Speed, setup.Seed);
        await using (var before = await setup.StartAsync(bench))
        {
            await before.TestAsync(trips ? "TV-0-FLASHOVER" : "TV-0");
            before.Data.Store.Begin(Testing.Records.Of("TV-1"));
        }

        await using var station = await setup.StartAsync(bench);

        Assert.Equal(trips, station.Data.Store.HoldOn("TV-1") is not null);
    }

    [Theory]
    [InlineData(Fault.LateReply)]
    [InlineData(Fault.LinkDrop)]
    public async Task Broken_link_gives_a_fresh_measurement_or_a_named_error(Fault fault)
    {
        scratch.Edit("benches/sim-single.yaml", "{ model:", "{ timeout: 1.5 s, model:");
        await using var station = await scratch.Setup().StartAsync();

        for (var unit = 0; unit < 3; unit++)
        {
            var good = await station.TestAsync($"TVDP-G{unit}", new UnitOrder(null, fault));
            var bad = await station.TestAsync($"TVDP-B{unit}", new UnitOrder(Defect.Isolation, fault));

            Assert.Matches("^$|time-out|connection", good.Reason ?? "");
            Assert.NotEqual(Outcome.Pass, bad.Outcome);
        }

        station.AssertSafe();
    }
}
