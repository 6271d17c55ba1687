using System.Globalization;
using Station.Host.Simulation;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Simulator;
using static Station.Sequences.Tests.Safety.TappedStation;

namespace Station.Sequences.Tests.Safety;

/// <summary>The withstand proofs of docs/safety.md, each against a fault that no other proof would see.</summary>
public sealed class WithstandProofTests(TappedWithstandStation tapped)
    : IClassFixture<TappedWithstandStation>, IAsyncDisposable
{
    private const string Meters = "SAFE:FETC? OMET,MMET";
    private const string Status = "SAFE:STAT?";
    private const string Judgement = "SAFE:RES:LAST:JUDG?";

    private TestStation Station => tapped.Station;

    public ValueTask DisposeAsync() => tapped.ResetAsync();

    /// <summary>The tester's own result is a pass each time.</summary>
    [Theory]
    [InlineData("2110,0.0007", "station.hipot-voltage")]
    [InlineData("1950,0.0007", "station.hipot-voltage")]
    [InlineData("2000,0.0001", "station.hv-open-contact")]
    public async Task Reading_out_of_bounds_in_the_dwell_voids_the_cycle(string meters, string code)
    {
        tapped.Tester.Change = (request, reply) =>
            request.Contains(Meters) && Field(reply, 0) > 1900 ? $"{meters}\n" : null;

        var record = await Station.TestAsync(Serial("MINUTE"));

        Assert.Equal((Outcome.Error, code), (record.Outcome, record.ReasonCode));
    }

    [Fact]
    public async Task Tester_s_pass_is_not_enough_when_the_computer_s_clock_disagrees()
    {
        using var frontPanel = new Wire(Station.Hardware().PortOf("hipot"));
        OnceSeenAtVoltage(() =>
        {
            Answer((Judgement, "116"), ("RES:LAST:OMET?", "2000"), ("RES:LAST:MMET?", "0.0007"));
            frontPanel.Send("SAFE:STOP");
        });

        var record = await Station.TestAsync(Serial("LONG"));

        Assert.Equal("station.hipot-stops-early", record.ReasonCode);
        Assert.Contains("reports a pass", record.Reason);
    }

    [Fact]
    public async Task Unit_is_held_when_its_cycle_ends_with_an_unknown_code()
    {
        _ = Station.Hardware().At(seconds: 5, () => Answer((Judgement, "77")));

        var record = await Station.TestAsync(Serial("MINUTE"));

        Assert.Contains("a flashover cannot be ruled out", record.Hold);
    }

    /// <summary>Outside a cycle the station asks again, so there these faults end no test.</summary>
    [Theory]
    [InlineData("", "station.link-timeout")]
    [InlineData(WireTap.HangUp, "station.link-drop")]
    public async Task Late_reply_and_dropped_link_in_the_dwell_each_have_their_own_code(string reply, string code)
    {
        OnceSeenAtVoltage(() => AnswerOnce(Meters, reply));

        var record = await Station.TestAsync(Serial("LONG"));

        Assert.Equal((Outcome.Error, code), (record.Outcome, record.ReasonCode));
        Station.AssertSafe();
    }

    [Fact]
    public async Task Tester_s_own_timer_is_set_for_every_cycle_however_short()
    {
        var (seconds, atStarts) = (0.0, new List<double>());
        tapped.Tester.Hear = request => atStarts.AddRange(request.Trim() == "SAFE:STAR" ? [seconds] : []);
        tapped.Tester.Change = (request, reply) =>
        {
            seconds = request.Contains("SAFE:STEP1:SET?") ? Field(reply, 6) : seconds;
            return null;
        };

        await Station.TestAsync(Serial("MINUTE"));

        Assert.True(atStarts.Count > 1, "the bus is checked in a cycle of its own");
        Assert.All(atStarts, timer => Assert.InRange(timer, 0.1, 60));
    }

    [Fact]
    public async Task Bench_is_not_released_until_the_tester_says_that_it_has_stopped()
    {
        using var inDwell = Station.Hardware().HoldAt(Moment.InDwell(seconds: 5));
        var run = Station.Begin(Serial("LONG"));
        await inDwell.ReachedAsync();
        Answer((Status, "RUNNING"));

        run.Stop("Stopped by the test");
        inDwell.Release();
        await run.RecordAsync();
        await Station.Line.TendAsync(Cancel);

        Assert.Equal((1, 1), (Station.Inspect().ClosedRelays, Station.Inspect().LockedGuards));
        Assert.Throws<RefusalException>(() => Station.Begin(Serial("MINUTE")));
        Answer();
        await UntilAsync(() => Station.Inspect().LockedGuards == 0);
        Station.AssertSafe();
    }

    [Fact]
    public async Task Discharge_counts_from_the_stop_when_the_tester_only_seemed_to_have_ended()
    {
        static bool MovesRelay(string request) =>
            (Modbus.WritesCoil(request, 16) ?? Modbus.WritesCoil(request, 17)) is not null;

        var clock = Station.Simulation!.Bench.Clock;
        (long? Stop, long? Release) heard = default;
        OnceSeenAtVoltage(() =>
        {
            clock.Speed = 1;
            tapped.Tester.Hear = request => heard.Stop ??= request.Contains("SAFE:STOP") ? clock.GetTimestamp() : null;
            tapped.Io.Hear = request => heard.Release ??= MovesRelay(request) ? clock.GetTimestamp() : null;
            AnswerOnce(Status, "STOPPED\n");
        });

        await Station.TestAsync(Serial("LONG"));

        var waited = clock.GetElapsedTime(heard.Stop!.Value, heard.Release!.Value);
        Assert.True(waited >= Station.Bench.Definition.Withstand!.Discharge, $"the relay moved after {waited}");
    }

    [Fact]
    public async Task Welded_relay_is_found_after_its_own_unit_and_before_a_neighbour_gets_any_voltage()
    {
        var welded = await Station.TestAsync(Serial("MINUTE"), new UnitOrder(Fault: Fault.HvRelayWelded));
        var neighbour = await Station.TestAsync(Serial("MINUTE"));

        Assert.All([welded, neighbour], record => Assert.Equal("station.hv-relay-welded", record.ReasonCode));
        Assert.NotEqual(welded.Socket, neighbour.Socket);
        Assert.Equal(TimeSpan.Zero, Station.Hardware().Hands.UnitIn(neighbour.Socket!.Value)!.LongestDwell.Time);
    }

    private static double Field(string reply, int index) =>
        double.Parse(reply.Split(',')[index], CultureInfo.InvariantCulture);

    /// <summary>Goes by what the station has read, since on a busy computer that lags behind bench time.</summary>
    private void OnceSeenAtVoltage(Action action)
    {
        var readings = 0;
        tapped.Tester.Change = (request, reply) =>
        {
            if (request.Contains(Meters) && Field(reply, 0) > 1990 && ++readings == 3)
            {
                action();
            }

            return null;
        };
    }

    private void Answer(params (string Query, string Reply)[] answers) => tapped.Tester.Change = (request, _) =>
        answers.Where(each => request.Contains(each.Query)).Select(each => $"{each.Reply}\n").FirstOrDefault();

    private void AnswerOnce(string query, string reply)
    {
        var times = 0;
        tapped.Tester.Change = (request, _) => request.Contains(query) && ++times == 1 ? reply : null;
    }
}
