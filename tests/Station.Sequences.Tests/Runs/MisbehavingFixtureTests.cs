using Station.Host.Simulation;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Runs;

public sealed class MisbehavingFixtureTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Fault.GuardTaped, "station.guard-not-opened")]
    [InlineData(Fault.StartStuck, "station.start-stuck")]
    [InlineData(Fault.ContactorWelded, "station.contactor-welded")]
    public async Task No_voltage_is_applied_and_the_fault_is_named(Fault fault, string code)
    {
        await using var station = await scratch.Setup().StartAsync();
        var starts = station.Inspect().TesterStarts;

        var record = await station.TestAsync("TV-1", new UnitOrder(Fault: fault));

        Assert.Equal((Outcome.Error, code), (record.Outcome, record.ReasonCode));
        Assert.Null(Chinese.EnglishLeftIn(record.ReasonDetail!));
        Assert.Equal(starts, station.Inspect().TesterStarts);
        station.AssertSafe();
    }

    [Fact]
    public async Task Switch_that_is_taped_after_a_sound_unit_stops_every_unit_until_it_is_freed()
    {
        await using var station = await scratch.Setup().StartAsync();
        await station.TestAsync("TV-0");
        station.Hardware().Hands.TapeGuard(1, taped: true);

        for (var unit = 1; unit <= 3; unit++)
        {
            Assert.Equal("station.guard-not-opened", (await station.TestAsync($"TV-{unit}")).ReasonCode);
        }

        station.Hardware().Hands.TapeGuard(1, taped: false);
        Assert.Equal(Outcome.Pass, (await station.TestAsync("TV-1")).Outcome);
        station.AssertSafe();
    }

    [Fact]
    public async Task Contactor_that_welds_while_the_station_is_idle_blocks_production()
    {
        await using var station = await scratch.Setup().StartAsync();
        var hands = station.Hardware().Hands;
        hands.Place(1, null);

        hands.WeldContactor(1, welded: true);

        await station.Line.UntilAsync(() => station.Line.View.Blockers.Count > 0);
        Assert.Contains("contactor of bank A stays in", station.Line.View.Blockers[0].Message);
        hands.ShutGuard(1, pressStart: false);
        await station.Line.CheckInstrumentsAsync(Cancel);
        Assert.Contains("welded", Assert.Throws<RefusalException>(() => station.Begin("TV-1")).Message);
    }

    /// <summary>The simulator counts it as a violation if the voltage stays on.</summary>
    [Theory]
    [InlineData(Fault.IoSilent)]
    [InlineData(Fault.UnitSwapped)]
    public async Task Silent_module_takes_the_voltage_off_and_the_unit_s_identity_with_it(Fault fault)
    {
        await using var station = await scratch.Setup().StartAsync();

        var record = await station.TestAsync("TV-1", new UnitOrder(Fault: fault));

        Assert.Equal((Outcome.Error, null), (record.Outcome, record.Hold));
        Assert.Matches("station.(guard-unread|socket-unwatched)", record.ReasonCode);
        station.AssertSafe();
    }

    [Theory]
    [InlineData(Fault.SensorBounce)]
    [InlineData(Fault.SensorBlink)]
    public async Task Sensor_that_bounces_or_blinks_does_not_disturb_a_good_unit(Fault fault)
    {
        await using var station = await scratch.Setup().StartAsync();

        Assert.Null((await station.TestAsync("TV-1", new UnitOrder(Fault: fault))).Reason);
    }

    [Fact]
    public async Task Blink_of_a_finished_unit_s_sensor_is_not_taken_for_the_next_unit()
    {
        scratch.Cut("benches/sim-gang.yaml", "verification:", "banks:");
        await using var station = await scratch.Setup("sim-gang").StartAsync();
        var first = await station.TestAsync("TV-1");
        using var loading = new ManualResetEventSlim();
        station.Simulation!.Operator.Reading += _ => loading.Wait(Patience);

        var run = station.Begin("TV-2", new UnitOrder(Defect.Leakage));
        await station.Line.UntilAsync(() => run.View.Prompt?.Kind == PromptKind.Load);
        station.Hardware().Hands.BlinkSensor(first.Socket!.Value, TimeSpan.FromSeconds(0.3));
        await station.Hardware().At(Moment.FromNow(seconds: 1), () => { });

        Assert.Equal(UnitState.Admitted, run.View.State);
        Assert.Equal(Outcome.Pass, station.Line.View.Sockets[first.Socket.Value - 1].Run?.Outcome);
        loading.Set();
        var second = await run.RecordAsync();
        Assert.Equal(Outcome.Fail, second.Outcome);
        Assert.NotEqual(first.Socket, second.Socket);
    }
}
