using Station.Fixtures;
using Station.Sequences.Records;
using Station.Simulator;

namespace Station.Sequences.Tests.Methods.Shielding;

public sealed class PilotTests : IAsyncDisposable
{
    private readonly ShieldingRig rig = new();

    public ValueTask DisposeAsync() => rig.DisposeAsync();

    [Fact]
    public async Task Gain_or_feed_that_has_moved_is_taken_out_and_calibrating_again_does_not_hide_it()
    {
        await rig.StartAsync();

        foreach (var (gain, feed) in new[] { (2.7, 0.0), (0, 2.7), (-2.7, 0) })
        {
            rig.Change(bench => (bench.GainLossDb, bench.FeedLossDb) = (gain, feed));
            await AssertReadsTrueAsync();
        }

        rig.Change(bench => bench.GainLossDb = 2.7);
        await rig.CalibrateAsync();
        await AssertReadsTrueAsync();

        rig.Change(bench => bench.GainLossDb = 5);
        Assert.Equal("station.probe-dead", (await rig.TestAsync(88)).ReasonCode);
        await AssertNotCalibratedAsync();
    }

    [Fact]
    public async Task Gain_that_falls_while_the_unit_is_connected_is_taken_out()
    {
        await rig.StartAsync();

        _ = rig.Station.Hardware().At(Moment.AfterRfConnects(), () => rig.Change(bench => bench.GainLossDb = 2.7));

        (await rig.TestAsync(88)).AssertReads(88, Outcome.Fail);
    }

    [Theory]
    [InlineData("pilot: 56 dB, ")]
    [InlineData("")]
    public async Task Loop_that_is_not_flat_is_learned_whether_its_figure_is_a_guess_or_left_out(string figure)
    {
        rig.Scratch.Edit(ShieldingRig.Bench, "pilot: 56 dB, ", figure);

        // 23 dB from 5 MHz to 1 GHz.
        await rig.StartAsync(bench => bench.PilotShapeDb = (_, hertz) => -10 * Math.Log10(hertz / 2e8));

        Assert.Equal("learned", (await AssertReadsTrueAsync()).Steps.Single().Notes["pilot"]);
    }

    [Fact]
    public async Task First_calibration_holds_a_flat_loop_to_its_stated_figure_and_refuses_a_dead_probe()
    {
        await rig.StartAsync(bench => (bench.PilotShapeDb, bench.GainLossDb) = ((_, _) => 0, 8), commissions: false);
        await AssertNotCalibratedAsync();

        rig.Change(bench => (bench.GainLossDb, bench.ProbeLossDb) = (0, (probe, _) => probe == 1 ? 200 : 0));
        await AssertNotCalibratedAsync();

        rig.Change(bench => (bench.GainLossDb, bench.ProbeLossDb) = (2.3, (_, _) => 0));
        await rig.CalibrateAsync();
        await AssertReadsTrueAsync();
    }

    [Fact]
    public async Task Calibration_without_pilot_levels_serves_by_the_stated_figures()
    {
        await rig.StartAsync(bench => bench.PilotShapeDb = (_, _) => 0);
        var learned = rig.Station.Line.Upkeep.Calibrations.Single();
        rig.Station.Data.Store.Save(learned with { Id = Guid.NewGuid(), Sensors = [] });

        await rig.StartAsync(bench => (bench.PilotShapeDb, bench.GainLossDb) = ((_, _) => 0, 2.2));

        var notes = (await AssertReadsTrueAsync()).Steps.Single().Notes;
        Assert.Equal(("stated", "not measured"), (notes["pilot"], notes["fixtureLeak"]));
    }

    [Fact]
    public async Task New_frequency_is_interpolated_and_a_changed_table_needs_a_calibration()
    {
        rig.Scratch.Edit(ShieldingRig.Bench, "pilot: 56 dB, ", "");
        await rig.StartAsync();

        rig.Scratch.Edit(rig.Plan, "470 MHz", "330 MHz");
        await rig.StartAsync();
        Assert.Equal("interpolated", (await AssertReadsTrueAsync()).Steps.Single().Notes["pilot"]);

        rig.Scratch.Edit(ShieldingRig.Bench, "200 MHz: 23 dB", "200 MHz: 23.2 dB");
        await rig.StartAsync();
        Assert.Equal("station.probe-not-calibrated", (await rig.TestAsync(92)).ReasonCode);
        await rig.CalibrateAsync();
        await AssertReadsTrueAsync();
    }

    private async Task<UnitRecord> AssertReadsTrueAsync()
    {
        (await rig.TestAsync(88)).AssertReads(88, Outcome.Fail);
        return (await rig.TestAsync(92)).AssertReads(92, Outcome.Pass);
    }

    private async Task AssertNotCalibratedAsync() => Assert.Equal(
        "calibration.probe-weak", (await Assert.ThrowsAsync<StationFaultException>(rig.CalibrateAsync)).Reason.Code);
}
