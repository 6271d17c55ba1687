using System.Collections.Concurrent;
using System.Diagnostics;
using Station.Host.Simulation;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using static Station.Sequences.Tests.Safety.TappedStation;

namespace Station.Sequences.Tests.Safety;

/// <summary>The rules of docs/safety.md about the guard, the start button and the presence sensors.</summary>
public sealed class GuardRuleTests(TappedWithstandStation tapped)
    : IClassFixture<TappedWithstandStation>, IAsyncDisposable
{
    private const int ClosedInput = 0;
    private const int ContactorInput = 1;
    private const int StartInput = 2;
    private const int PresenceInput = 8;
    private const int LockCoil = 0;

    private TestStation Station => tapped.Station;

    public ValueTask DisposeAsync() => tapped.ResetAsync();

    [Fact]
    public async Task Press_that_began_before_the_guard_was_shut_starts_nothing()
    {
        var starts = Station.Inspect().TesterStarts;
        Force((ClosedInput, false), (ContactorInput, false), (StartInput, false));
        var run = Station.Begin(Serial("MINUTE"));
        await Station.Line.UntilAsync(() => AwaitsStart(run));

        Force((ClosedInput, false), (ContactorInput, false), (StartInput, true));
        await GuardIsReadAsync(times: 3);
        Force((ClosedInput, true), (ContactorInput, true), (StartInput, true));
        await GuardIsReadAsync(times: 10);

        Assert.True(AwaitsStart(run));
        Assert.Equal(starts, Station.Inspect().TesterStarts);
    }

    [Fact]
    public async Task Guard_that_is_opened_between_the_press_and_the_lock_needs_a_new_press()
    {
        var (starts, isUnlocked) = (Station.Inspect().TesterStarts, false);
        tapped.Io.Hear = request =>
        {
            isUnlocked |= Modbus.WritesCoil(request, LockCoil) == false;
            if (Modbus.WritesCoil(request, LockCoil) == true)
            {
                Force((ClosedInput, false), (ContactorInput, false));
            }
        };

        var run = Station.Begin(Serial("MINUTE"));

        await Station.Line.UntilAsync(() => run.View.IsOver || (isUnlocked && AwaitsStart(run)));
        Assert.True(AwaitsStart(run));
        Assert.Equal(starts, Station.Inspect().TesterStarts);
    }

    [Fact]
    public async Task Tester_is_not_started_while_the_contactor_is_out()
    {
        var starts = Station.Inspect().TesterStarts;
        Force((ContactorInput, false));

        var record = await Station.TestAsync(Serial("MINUTE"));

        Assert.Equal("station.contactor-out", record.ReasonCode);
        Assert.Equal(starts, Station.Inspect().TesterStarts);
    }

    [Theory]
    [InlineData(ClosedInput, 4)]
    [InlineData(PresenceInput, 10)]
    public async Task Sensor_is_read_several_times_a_second_in_the_dwell(int input, int timesASecond)
    {
        var reads = new ConcurrentQueue<long>();
        var inDwell = Station.Hardware().At(seconds: 1, () => Station.Simulation!.Bench.Clock.Speed = 1);
        Station.Begin(Serial("LONG"));
        await inDwell;

        tapped.Io.Hear = request =>
        {
            if (Modbus.ReadsInput(request, input))
            {
                reads.Enqueue(Stopwatch.GetTimestamp());
            }
        };

        // A busy computer only delays reads, so one quick stretch is enough.
        var fourPeriods = TimeSpan.FromSeconds(4.0 / timesASecond);
        await UntilAsync(() => reads.ToArray() is var times && times.Zip(times.Skip(4))
            .Any(stretch => Stopwatch.GetElapsedTime(stretch.First, stretch.Second) < fourPeriods * 1.9));
    }

    [Fact]
    public async Task After_a_stop_the_other_unit_of_the_bank_waits_for_a_new_press()
    {
        Force((StartInput, false));
        var runs = await Station.LoadAsync((Serial("MINUTE"), new UnitOrder()), (Serial("MINUTE"), new UnitOrder()));
        await Station.Line.UntilAsync(() => runs.TrueForAll(AwaitsStart));
        var stopped = Station.Hardware().At(seconds: 5, () =>
        {
            Force((StartInput, false));
            runs[0].Stop("Stopped by the test");
        });
        Force();
        await stopped;

        await runs[0].RecordAsync();
        await Station.Line.UntilAsync(() => runs[1].View.IsOver || AwaitsStart(runs[1]));

        Assert.True(AwaitsStart(runs[1]));
        Station.AssertSafe();
        Force();
        Assert.Equal(Outcome.Pass, (await runs[1].RecordAsync()).Outcome);
    }

    [Fact]
    public async Task Presence_sensors_that_cannot_be_read_stop_production_although_their_link_is_up()
    {
        await Station.TestAsync(Serial("MINUTE"));

        tapped.Io.Change = (request, _) => Modbus.ReadsInput(request, PresenceInput) ? Modbus.Failure(request) : null;

        await Station.Line.UntilAsync(() => Station.Line.View.Blockers.Any(each => each.Code == "blocked.loop"));
        var refusal = Assert.Throws<RefusalException>(() => Station.Begin(Serial("MINUTE")));
        Assert.Matches("presence.*refused Modbus function 2", refusal.Message);
    }

    private static bool AwaitsStart(UnitRun run) => run.View.Prompt?.Kind == PromptKind.Start;

    /// <summary>Makes these inputs read so, whatever the simulated operator does, and all others as they are.</summary>
    private void Force(params (int Input, bool On)[] inputs) => tapped.Io.Change = (request, reply) =>
        inputs.Aggregate(reply, (changed, each) => Modbus.WithInput(request, changed, each.Input, each.On));

    private Task GuardIsReadAsync(int times)
    {
        var reads = 0;
        tapped.Io.Hear = request => reads += Modbus.ReadsInput(request, ClosedInput) ? 1 : 0;
        return UntilAsync(() => reads > times);
    }
}
