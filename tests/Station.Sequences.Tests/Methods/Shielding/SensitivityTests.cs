using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Simulator;

namespace Station.Sequences.Tests.Methods.Shielding;

public sealed class SensitivityTests : IAsyncDisposable
{
    private readonly ShieldingRig rig = new();

    public ValueTask DisposeAsync() => rig.DisposeAsync();

    [Fact]
    public async Task Probe_that_loses_56_dB_at_5_MHz_gets_a_bandwidth_that_clears_the_floor()
    {
        rig.Scratch.Edit(ShieldingRig.Bench, "{ 5 MHz: 35 dB,", "{ 5 MHz: 56 dB, 65 MHz: 31.3 dB,");
        await rig.StartAsync(bench => bench.ProbeLossDb = (_, hertz) => hertz < 6e6 ? 21 : 0);

        var tight = await rig.TestAsync(110);

        Assert.Equal((Outcome.Pass, Bound.Lower), (tight.Outcome, tight.Measurements.Single().Bound));
        (await rig.TestAsync(ShieldingRig.Leak(104) with { Resonance = (5e6, 87, 5) })).AssertReads(87, Outcome.Fail);
        (await rig.TestAsync(110, Fault.NoiseFloorHigh)).AssertError("station.noise-floor-high");
    }

    [Fact]
    public async Task Probes_may_serve_different_bands_if_together_they_serve_the_plan()
    {
        rig.Scratch.Edit(ShieldingRig.Bench, "name: left, ", "name: left, band: 100-1000 MHz, ")
            .Edit(ShieldingRig.Bench, "name: right,", "name: right, band: 5-100 MHz,")
            .Edit(ShieldingRig.Bench, "name: back, ", "name: back, band: 100-1000 MHz,");
        await rig.StartAsync(bench => bench.ProbeLossDb = (probe, hertz) => (probe == 1) == (hertz < 1e8) ? 0 : 90);

        (await rig.TestAsync(92)).AssertReads(92, Outcome.Pass);

        rig.Scratch.Edit(ShieldingRig.Bench, "band: 5-100 MHz", "band: 10-100 MHz");
        await rig.StartAsync();
        var refusal = await Assert.ThrowsAsync<RefusalException>(() => rig.TestAsync(92));
        Assert.Contains("a probe for 5 MHz", refusal.Message);
    }

    [Fact]
    public async Task References_6_ppm_apart_do_not_lose_the_signal()
    {
        await rig.StartAsync(bench => bench.ReferencePpm = 6);
        (await rig.TestAsync(92)).AssertReads(92, Outcome.Pass);

        rig.Change(bench => bench.ReferencePpm = -9.5);
        (await rig.TestAsync(88)).AssertReads(88, Outcome.Fail);

        rig.Change(bench => bench.ReferencePpm = 30);
        Assert.Equal(Outcome.Error, (await rig.TestAsync(88)).Outcome);

        rig.Scratch.Edit(ShieldingRig.Bench, "  amplifierGain:", "  frequencyTolerance: 40 ppm\n  amplifierGain:");
        await rig.StartAsync(bench => bench.ReferencePpm = 30);
        (await rig.TestAsync(88)).AssertReads(88, Outcome.Fail);
    }
}
