using Station.Fixtures.Benches;
using Station.Fixtures.Withstand;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Fixtures.Tests.Withstand;

/// <summary>
/// What every withstand tester's driver must do, through a serial-to-TCP server and on a serial port.
/// </summary>
public sealed class TesterContract
{
    public static MatrixTheoryData<string, bool> All =>
        new(Models.Of(InstrumentRole.Hipot).Select(row => row.Data), [false, true]);

    [Theory]
    [MemberData(nameof(All))]
    public async Task Good_unit_gets_its_whole_minute_whatever_was_left_on_the_front_panel(string model, bool serial)
    {
        using var rig = await RigAsync(model, serial);

        var run = await rig.WithstandAsync();

        Assert.Equal((RunEnd.Completed, TimeSpan.FromSeconds(60)), (run.End, run.Dwell));
        Assert.InRange(run.Amperes, 0.59e-3, 0.76e-3);
        Assert.Equal((TimeSpan.FromSeconds(60), 2000), rig.Hardware.Hands.UnitIn(1)!.LongestDwell);
        AssertSafe(rig);
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task High_current_low_current_and_arc_are_told_apart(string model, bool serial)
    {
        using var rig = await RigAsync(model, serial);
        (Defect?, Fault?, RunEnd)[] cases =
        [
            (Defect.Leakage, null, RunEnd.HighCurrent),
            (Defect.Breakdown, null, RunEnd.HighCurrent),
            (Defect.Flashover, null, RunEnd.Arc),
            (null, Fault.EmptySocket, RunEnd.LowCurrent),
        ];

        foreach (var (defect, fault, end) in cases)
        {
            await rig.ReadyAsync(defect, fault);
            Assert.Equal(end, (await rig.WithstandAsync()).End);
            AssertSafe(rig);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task Result_kept_from_the_last_unit_is_not_taken_for_this_one(string model, bool serial)
    {
        using var rig = await RigAsync(model, serial);
        foreach (var last in new Defect?[] { null, Defect.Leakage })
        {
            await rig.ReadyAsync(last);
            await rig.WithstandAsync();
            await rig.ReadyAsync(fault: Fault.HipotStartIgnored);

            var error = await Assert.ThrowsAsync<StationFaultException>(() => rig.WithstandAsync());

            Assert.Contains("did not start", error.Message);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task Early_pass_low_voltage_and_an_opened_guard_are_station_faults(string model, bool serial)
    {
        using var rig = await RigAsync(model, serial);
        (Fault, string)[] cases =
        [
            (Fault.HipotStopsEarly, "stopped early"),
            (Fault.HipotLowVoltage, "voltage was"),
            (Fault.GuardOpens, "guard"),
        ];

        foreach (var (fault, cause) in cases)
        {
            await rig.ReadyAsync(fault: fault);
            var error = await Assert.ThrowsAsync<StationFaultException>(() => rig.WithstandAsync());
            Assert.Contains(cause, error.Message);
            AssertSafe(rig);
        }
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task Stop_in_the_dwell_leaves_the_unit_discharged(string model, bool serial)
    {
        using var rig = await RigAsync(model, serial);
        using var stop = new CancellationTokenSource();
        _ = rig.Hardware.At(seconds: 5, stop.Cancel);

        await using (var lease = await rig.StartAsync())
        {
            await Assert.ThrowsAnyAsync<OperationCanceledException>(
                () => lease.ApplyAsync([rig.Socket], Rig.Profile, null, stop.Token));
        }

        Assert.InRange(rig.Hardware.Hands.UnitIn(1)!.LongestDwell.Time.TotalSeconds, 1, 59);
        AssertSafe(rig);
    }

    [Theory]
    [MemberData(nameof(All))]
    public async Task Setting_that_the_tester_refuses_starts_nothing(string model, bool serial)
    {
        using var rig = await RigAsync(model, serial);

        var error = await Assert.ThrowsAsync<StationFaultException>(
            () => rig.WithstandAsync(Rig.Profile with { HighAmperes = 0.1 }));

        Assert.Contains("clamped or refused", error.Message);
        Assert.Equal(0, rig.Hardware.Inspect().TesterStarts);
    }

    [Theory]
    [InlineData("chroma-1905x", "SAFE:RES:AREP OFF", "SAFE:STOP", 80, 200)]
    [InlineData("gwinstek-gpt9000", "TEST:RET OFF", "FUNC:TEST OFF", 100, 300)]
    [InlineData("chroma-19020", "SAF:RES:AREP OFF", "SAF:STOP", 5, 100)]
    [InlineData("tonghui-th9320", "FETCH:AUTO OFF", "FUNC:STOP", 300, 300)]
    public async Task Commands_are_paced_and_automatic_reports_are_turned_off(
        string model, string quiet, string stop, int afterCommand, int afterStop)
    {
        using var rig = new Rig(model);
        rig.Clock.Speed = 1;

        await rig.Bench.Rack.Tester!.PingAsync(Cancel);

        var sent = rig.Sent("hipot");
        var gaps = sent.Zip(sent.Skip(1), (one, next) => (one.Line, (next.At - one.At).TotalMilliseconds)).ToList();
        Assert.Equal(stop, sent[0].Line);
        Assert.True(gaps[0].TotalMilliseconds >= afterStop - 1);
        Assert.True(gaps.Single(gap => gap.Line == quiet).TotalMilliseconds >= afterCommand - 1);
    }

    private static Task<Rig> RigAsync(string model, bool serial) =>
        new Rig(serial ? [model, "serial"] : [model]).ReadyAsync();

    private static void AssertSafe(Rig rig)
    {
        var found = rig.Hardware.Inspect();
        Assert.Empty(found.Violations);
        Assert.Equal((false, 0, 0), (found.IsLive, found.ClosedRelays, found.LockedGuards));
    }
}
