using Station.Fixtures.Analysers;
using Station.Fixtures.Io;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Tests.Links;

public sealed class ReplayTests
{
    [Fact]
    public async Task Logged_binary_sweep_replays_to_the_same_values()
    {
        using var rig = await new Rig().ReadyAsync();
        var sweep = rig.Bench.Definition.Network!.Sweep;
        var live = await rig.Bench.Rack.Analyser!.SweepAsync(sweep, null, Cancel);

        var analyser = Replay.Of<NetworkAnalyser>(rig.WireLog, "vna", "keysight-ena");
        var replayed = await analyser.SweepAsync(sweep, null, Cancel);

        Assert.Equal(live[1, 0], replayed[1, 0]);
    }

    [Fact]
    public async Task Driver_that_says_something_else_than_the_log_fails_the_replay()
    {
        using var rig = await new Rig().ReadyAsync();
        var tester = Replay.Of<ChromaTester>(rig.WireLog, "hipot", "chroma-1905x");

        await Assert.ThrowsAsync<InvalidOperationException>(() => tester.ResultAsync(Cancel));
    }

    /// <summary>
    /// The pattern for a user's report. This log is composed from the reply format in the GPT-9800 manual.
    /// </summary>
    [Fact]
    public async Task Gpt_failure_in_the_ramp_with_stray_spaces_is_a_trip_on_current()
    {
        var path = Path.Combine(AppContext.BaseDirectory, "Replays", "gpt-fail-in-ramp.jsonl");
        var log = await File.ReadAllTextAsync(path, Cancel);

        var run = await Replay.Of<GwInstekTester>(log, "hipot", "gwinstek-gpt9000").ResultAsync(Cancel);

        Assert.Equal((RunEnd.HighCurrent, 1250, 0.00512, TimeSpan.Zero), (run.End, run.Volts, run.Amperes, run.Dwell));
    }

    [Fact]
    public async Task Modbus_frame_of_an_earlier_request_is_dropped()
    {
        // The second reply begins with a frame of transaction 1, which says "on". Transaction 2 says "off".
        const string ReadInput0 = @"\u0000\u0000\u0000\u0006\u0001\u0002\u0000\u0000\u0000\u0001";
        const string On = @"\u0000\u0000\u0000\u0004\u0001\u0002\u0001\u0001";
        const string Off = @"\u0000\u0000\u0000\u0004\u0001\u0002\u0001\u0000";
        const string Log = $$"""
            {"instrument":"io","event":"sent","data":"\u0000\u0001{{ReadInput0}}"}
            {"instrument":"io","event":"received","data":"\u0000\u0001{{On}}"}
            {"instrument":"io","event":"sent","data":"\u0000\u0002{{ReadInput0}}"}
            {"instrument":"io","event":"received","data":"\u0000\u0001{{On}}"}
            {"instrument":"io","event":"received","data":"\u0000\u0002{{Off}}"}
            """;

        Assert.Empty(await Replay.Of<ModbusIo>(Log, "io", "modbus-tcp").ReadInputsAsync([0], Cancel));
    }
}
