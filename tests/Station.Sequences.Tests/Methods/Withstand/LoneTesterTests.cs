using Station.Host.Simulation;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Methods.Withstand;

/// <summary>A tester in its own enclosure, which the operator starts and the station only watches.</summary>
public sealed class LoneTesterTests : IDisposable
{
    private const string Chroma = "chroma-1905x";
    private const string Gpt = "gwinstek-gpt9000";
    private const string Tonghui = "tonghui-th9320";

    private readonly Scratch scratch = new();

    public static TheoryData<string> All => ["chroma-1905x", "gwinstek-gpt9000", Tonghui];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [MemberData(nameof(All))]
    public async Task Good_unit_passes_and_bad_ones_fail_with_no_start_from_the_station(string model)
    {
        await using var station = await StartAsync(model);

        var good = await station.TestAsync("HV-1");
        var dwell = station.Hardware().Hands.UnitIn(1)!.LongestDwell;
        var leaky = await station.TestAsync("HV-2", new UnitOrder(Defect.Leakage));
        var arcing = await station.TestAsync("HV-3", new UnitOrder(Defect.Flashover));

        Assert.Equal((Outcome.Pass, (TimeSpan.FromSeconds(60), 2000)), (good.Outcome, dwell));
        Assert.InRange(good.Measurements.Single().Value!.Value, 0.55, 0.72);
        Assert.Equal(model == Tonghui ? ["presence", "guard", "live-readings"] : ["presence", "guard"], good.Unproved);
        Assert.Equal(("limit.leakage", "withstand.flashover"), (leaky.HoldCode, arcing.HoldCode));
        Assert.Equal(0, station.Inspect().TesterStarts);
        station.AssertSafe();
    }

    /// <summary>The ignored start follows a pass, which the tester still shows.</summary>
    [Theory]
    [MemberData(nameof(All))]
    public async Task What_is_done_at_the_panel_passes_no_bad_unit_and_fails_no_good_one(string model)
    {
        await using var station = await StartAsync(model);
        await station.TestAsync("HV-0");

        var early = await station.TestAsync("HV-1", new UnitOrder(Fault: Fault.HipotStartedByHand));
        var stale = await station.TestAsync("HV-2", new UnitOrder(Defect.Leakage, Fault.HipotStartIgnored));
        var changed = await station.TestAsync("HV-3", new UnitOrder(Defect.Flashover, Fault.HipotSettingsChanged));
        var opened = await station.TestAsync("HV-4", new UnitOrder(Fault: Fault.GuardOpens));
        var next = await station.TestAsync("HV-5");

        Assert.Equal((null, "limit.leakage", null), (early.Reason, stale.ReasonCode, next.Reason));
        Assert.Equal((Outcome.Error, "station.hipot-settings-changed"), (changed.Outcome, changed.HoldCode));
        Assert.Null(Chinese.EnglishLeftIn(changed.ReasonDetail!));
        Assert.Equal(Outcome.Error, opened.Outcome);
        station.AssertSafe();
    }

    [Fact]
    public async Task Old_trip_on_the_display_is_not_charged_to_a_unit_whose_cycle_was_cut_short()
    {
        await using var station = await StartAsync(Tonghui);
        await station.TestAsync("HV-1", new UnitOrder(Defect.Leakage));

        var record = await station.TestAsync("HV-2", new UnitOrder(Fault: Fault.GuardOpens));

        Assert.Equal((Outcome.Error, "station.hipot-reset"), (record.Outcome, record.ReasonCode));
    }

    [Theory]
    [InlineData(Chroma, true)]
    [InlineData(Gpt, true)]
    [InlineData(Chroma, false)]
    public async Task Trip_before_the_set_up_holds_the_unit_only_if_it_came_after_the_scan(string model, bool isAfter)
    {
        scratch.Edit("plans/gdj094-withstand.yaml", "steps:", "steps:\n  - appearance: { check: Is it clean? }");
        await using var station = await StartAsync(model);
        station.Simulation!.Operator.Options = new SimulatedOperatorOptions { Answers = false, Tidies = false };
        if (!isAfter)
        {
            await TripByHandAsync(station);
        }

        var run = station.Line.Admit(new Scan("HV-1"));
        await station.Line.UntilAsync(() => run.View.Prompt?.Kind == PromptKind.Appearance);
        if (isAfter)
        {
            await TripByHandAsync(station);
        }

        run.Answer(new Answer(Answer.Ok));

        Assert.Equal(isAfter ? "station.hipot-tripped-unwatched" : null, (await run.RecordAsync()).HoldCode);
    }

    [Fact]
    public async Task Stop_while_the_start_is_awaited_holds_nothing_and_locks_the_panel_again()
    {
        await using var station = await StartAsync(Chroma);
        var run = station.Begin("HV-1", new UnitOrder(Fault: Fault.HipotStartIgnored));
        station.Simulation!.Bench.Clock.Speed = 5;
        await station.Line.UntilAsync(() => run.View.Prompt?.Kind == PromptKind.Start);

        run.Stop("Stopped by the test");
        var record = await run.RecordAsync();
        await station.Hardware().At(Moment.FromNow(seconds: 6), () => { });

        Assert.Equal((Outcome.Aborted, null), (record.Outcome, record.Hold));
        Assert.Equal(TimeSpan.Zero, station.Hardware().Hands.UnitIn(1)!.LongestDwell.Time);
    }

    /// <summary>Starts the tester on a short circuit, and puts back whatever was in the enclosure.</summary>
    private static async Task TripByHandAsync(TestStation station)
    {
        var (bench, hands) = (station.Hardware(), station.Hardware().Hands);
        var unit = hands.UnitIn(1);
        hands.Place(1, Outlets.Make(["in", "tv"], null, new Random(1)).WithoutCapacitor());
        var tripped = bench.At(Moment.AfterTesterStart(seconds: 0.2), () => hands.Place(1, unit));
        hands.ShutGuard(1, pressStart: true);
        await UntilAsync(() =>
        {
            hands.PressLocal();
            return tripped.IsCompleted;
        });

        // The lease waits out a check of the instruments that began before the trip.
        await (await station.Bench.Banks[0].LeaseHighVoltageAsync(_ => { }, Cancel)).DisposeAsync();
        await station.Bench.TendAsync(Cancel);
    }

    private Task<TestStation> StartAsync(string model) =>
        scratch.Edit("benches/sim-hipot.yaml", $"model: {Chroma}", $"model: {model}").Setup("sim-hipot").StartAsync();
}
