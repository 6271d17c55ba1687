using Station.Fixtures.Benches;
using Station.Simulator;

namespace Station.Fixtures.Tests.Leases;

public sealed class LeaseTests
{
    [Fact]
    public async Task Nothing_is_leased_before_the_bench_has_been_made_safe()
    {
        using var rig = new Rig();

        await Assert.ThrowsAsync<StationFaultException>(() => rig.Socket.LeaseRfAsync(Cancel));
        await Assert.ThrowsAsync<StationFaultException>(rig.StartAsync);
    }

    [Fact]
    public async Task High_voltage_and_RF_wait_for_each_other()
    {
        using var rig = await new Rig().ReadyAsync();
        var rf = await rig.Socket.LeaseRfAsync(Cancel);
        var highVoltage = rig.StartAsync();
        await rig.Clock.WaitAsync(TimeSpan.FromSeconds(10), Cancel);
        Assert.False(highVoltage.IsCompleted);

        await rf.DisposeAsync();
        var lease = await highVoltage;
        var again = rig.Socket.LeaseRfAsync(Cancel);
        await rig.Clock.WaitAsync(TimeSpan.FromSeconds(10), Cancel);
        Assert.False(again.IsCompleted);

        await lease.DisposeAsync();
        await (await again).DisposeAsync();
        await Assert.ThrowsAsync<ObjectDisposedException>(() => rf.ConnectAsync(true, Cancel));
        await Assert.ThrowsAsync<ObjectDisposedException>(
            () => lease.ApplyAsync([rig.Socket], Rig.Profile, null, Cancel));
    }

    [Fact]
    public async Task Press_is_void_if_the_guard_is_opened_while_an_RF_step_keeps_the_bank()
    {
        using var rig = await new Rig().ReadyAsync();
        var (rf, prompts) = (await rig.Socket.LeaseRfAsync(Cancel), 0);
        var lease = rig.Socket.Bank.LeaseHighVoltageAsync(
            awaiting => rig.Hardware.Hands.ShutGuard(1, pressStart: awaiting && ++prompts == 1), Cancel);
        var inputs = rig.Bench.Rack.Inputs;

        await UntilAsync(() => inputs.GuardOf("A").Presses > 0);
        rig.Hardware.Hands.Place(1, rig.Hardware.Hands.UnitIn(1));
        await UntilAsync(() => !inputs.GuardOf("A").Closed);
        rig.Hardware.Hands.ShutGuard(1, pressStart: false);
        await rf.DisposeAsync();

        await UntilAsync(() => prompts == 2 || lease.IsCompleted);
        Assert.False(lease.IsCompleted);
    }

    [Fact]
    public async Task Stuck_start_button_that_bounces_as_the_guard_shuts_starts_nothing()
    {
        using var rig = await new Rig().ReadyAsync(fault: Fault.StartStuck);
        rig.Clock.Speed = 1;
        var lease = rig.StartAsync();

        await rig.Clock.WaitAsync(TimeSpan.FromSeconds(1), Cancel);
        rig.Clock.Speed = 100;

        Assert.Equal("station.start-stuck", (await Assert.ThrowsAsync<StationFaultException>(() => lease)).Reason.Code);
        Assert.Empty(rig.Hardware.Inspect().Violations);
    }

    [Fact]
    public async Task Guard_stays_locked_while_the_tester_cannot_be_seen_to_be_off()
    {
        using var rig = await new Rig().ReadyAsync();
        await using (var lease = await rig.StartAsync())
        {
            await Assert.ThrowsAnyAsync<StationFaultException>(
                () => lease.ApplyAsync([rig.Socket], Rig.Profile, _ => rig.Hardware.PowerOff("hipot"), Cancel));
        }

        await rig.Bench.TendAsync(Cancel);
        Assert.Equal((1, 1), (rig.Hardware.Inspect().LockedGuards, rig.Hardware.Inspect().ClosedRelays));
        await Assert.ThrowsAsync<StationFaultException>(() => rig.Socket.LeaseRfAsync(Cancel));

        rig.Hardware.PowerOn("hipot");
        await rig.Bench.TendAsync(Cancel);
        Assert.Equal((0, 0), (rig.Hardware.Inspect().LockedGuards, rig.Hardware.Inspect().ClosedRelays));
        Assert.Equal(1, rig.Hardware.Inspect().TesterStarts);
    }

    [Fact]
    public async Task Cycle_that_was_stopped_while_the_station_was_idle_gets_its_discharge()
    {
        using var rig = await new Rig().ReadyAsync();
        rig.Hardware.Hands.ShutGuard(1, pressStart: false);
        await rig.Clock.WaitAsync(TimeSpan.FromSeconds(2), Cancel);
        rig.Clock.Speed = 1;
        using var panel = new Wire(rig.Hardware.PortOf("hipot"));
        panel.Ask("SAFE:STEP2:DEL", "SAFE:STEP1:AC:LIM:HIGH 0.005", "SAFE:STEP1:AC:TIME:TEST 0", "*OPC?");
        panel.Ask("SAFE:STAR", "*OPC?");
        Assert.True(rig.Hardware.Inspect().IsLive);
        var live = rig.Clock.GetTimestamp();

        await rig.Bench.TendAsync(Cancel);
        await rig.Bench.Rack.EndForeignCycleAsync(Cancel);

        Assert.True(rig.Clock.GetElapsedTime(live) >= rig.Bench.Definition.Withstand!.Discharge);
    }

    [Fact]
    public async Task Unit_that_arrives_behind_a_shut_switch_in_the_dwell_takes_the_voltage_off()
    {
        using var rig = await new Rig().ReadyAsync();
        _ = rig.Hardware.At(seconds: 5, () => rig.Hardware.Hands.BlinkSensor(1, TimeSpan.FromSeconds(2)));

        var fault = await Assert.ThrowsAsync<StationFaultException>(() => rig.WithstandAsync());

        Assert.Equal(("station.guard-not-opened", false), (fault.Reason.Code, rig.Hardware.Inspect().IsLive));
    }

    [Fact]
    public async Task Start_up_ends_what_a_dead_program_left_running()
    {
        using var rig = await new Rig().ReadyAsync();
        rig.Hardware.Hands.ShutGuard(1, pressStart: false);
        using (var io = new Wire(rig.Hardware.PortOf("io")))
        using (var tester = new Wire(rig.Hardware.PortOf("hipot")))
        using (var generator = new Wire(rig.Hardware.PortOf("generator")))
        {
            io.Coil(0, true);
            io.Coil(8, true);
            await rig.Clock.WaitAsync(TimeSpan.FromSeconds(1), Cancel);
            tester.Ask("SAFE:STEP2:DEL", "SAFE:STEP1:AC:LIM:HIGH 0.005", "SAFE:STEP1:AC:TIME:TEST 0", "*OPC?");
            tester.Ask("SAFE:STAR", "*OPC?");
            generator.Ask("OUTP ON", "*OPC?");
        }

        Assert.Equal((true, true), (rig.Hardware.Inspect().IsLive, rig.Hardware.Inspect().GeneratorOn));
        using var next = new Bench(rig.Bench.Definition, rig.Clock);
        await next.TendAsync(Cancel);

        var found = rig.Hardware.Inspect();
        Assert.True(found is { IsLive: false, GeneratorOn: false, ClosedRelays: 0, LockedGuards: 0, Violations: [] });
    }
}
