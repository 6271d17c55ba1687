using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Hardware;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Methods.Shielding;

/// <summary>On a bench with neither a generator nor a spectrum analyser.</summary>
public sealed class SweptShieldingTests : IAsyncDisposable
{
    private static readonly ShieldLeak Slot = ShieldingRig.Leak(104) with { Resonance = (870e6, 75, Q: 40) };

    private readonly ShieldingRig rig = new(ShieldingRig.Swept);

    public ValueTask DisposeAsync() => rig.DisposeAsync();

    [Fact]
    public async Task Slot_that_resonates_between_the_spot_frequencies_fails_only_when_swept()
    {
        await using var spot = new ShieldingRig();
        await spot.StartAsync();
        await rig.StartAsync();

        Assert.Equal(Outcome.Pass, (await spot.TestAsync(Slot)).Outcome);
        Assert.Equal(870, (await rig.TestAsync(Slot)).AssertReads(75, Outcome.Fail).Measurements.Single().AtMHz);

        // Half-way between two points, this one reads 3.6 dB better at both.
        (await rig.TestAsync(Slot with { Resonance = (872.5e6, 80, Q: 200) })).AssertReads(80, Outcome.Fail);
        Assert.Equal(Outcome.Pass, (await rig.TestAsync(104)).Outcome);

        // The noisiest of the many points near the limit must not speak for the unit.
        (await rig.TestAsync(91)).AssertReads(91, Outcome.Pass);
        rig.Change(bench => bench.GainLossDb = 2.4);
        (await rig.TestAsync(Slot with { Resonance = (300e6, 88, Q: 40) })).AssertReads(88, Outcome.Fail);
    }

    [Fact]
    public async Task Station_fault_or_a_broadcast_is_never_charged_to_the_unit()
    {
        await rig.StartAsync();

        (await rig.TestAsync(80, Fault.ProbeDead)).AssertError("station.probe-dead");
        (await rig.TestAsync(80, Fault.EmptySocket)).AssertError("station.no-signal");
        (await rig.TestAsync(104, Fault.NoiseFloorHigh)).AssertError("station.noise-floor-high");

        rig.Change(bench => bench.Broadcasts.Add(new Broadcast(750e6, 8e6, Dbm: -100)));
        var beside = await rig.TestAsync(104);
        Assert.Equal(Outcome.Pass, beside.Outcome);
        Assert.StartsWith("750 MHz to 7", beside.Steps.Single().Notes["steppedAside"]);

        rig.Change(bench => bench.Broadcasts.Add(new Broadcast(600e6, 40e6, Dbm: -100)));
        (await rig.TestAsync(104)).AssertError("station.ambient-signal");

        rig.Change(bench => bench.Broadcasts.Clear());
        rig.Change(bench => (bench.FixtureDb, bench.FixtureRadians) = (95, Math.PI));
        await rig.CalibrateAsync();
        (await rig.TestAsync(87)).AssertError("station.fixture-leaks");
        rig.Station.AssertSafe();
    }
}
