using Station.Host.Simulation;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Sequences.Steps;
using Station.Simulator;

namespace Station.Sequences.Tests.Runs;

public sealed class UnforeseenFaultTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Exception_of_any_type_gives_an_error_record_and_is_logged_whole_with_its_unit()
    {
        await using var station = await scratch.Setup().StartAsync();

        var record = await RunAsync(station, _ => throw new RankException("out of the blue"));
        station.AssertSafe();
        await station.DisposeAsync();

        Assert.Equal((Outcome.Error, "station.software"), (record.Outcome, record.ReasonCode));
        Assert.Matches(
            $"""ERR The test of "TV-1" in socket 1 .*{record.Id}.*\s+System.RankException: out of the blue\s+at """,
            station.Log);
    }

    [Fact]
    public async Task Step_that_ends_in_a_state_which_the_machine_forbids_still_gets_its_record()
    {
        await using var station = await scratch.Setup().StartAsync();

        var record = await RunAsync(station, context => context.WaitForInstrument());

        Assert.Equal((Outcome.Error, "station.software"), (record.Outcome, record.ReasonCode));
    }

    [Fact]
    public async Task Reading_that_cannot_be_stored_gives_an_error_record_and_the_line_goes_on()
    {
        await using var station = await scratch.Setup().StartAsync();

        var record = await RunAsync(station, context => context.Readings["volts"] = double.NaN);

        Assert.Equal((Outcome.Error, "station.software"), (record.Outcome, record.ReasonCode));
        Assert.Equal(Outcome.Pass, (await station.TestAsync("TV-2")).Outcome);
    }

    [Fact]
    public async Task Listener_that_throws_costs_neither_the_verdict_nor_the_other_listeners()
    {
        await using var station = await scratch.Setup().StartAsync();
        var heard = new List<string>();
        station.Line.Recorded += _ => throw new RankException();
        station.Line.Recorded += record => heard.Add(record.Serial);

        Assert.Equal(Outcome.Pass, (await station.TestAsync("TV-1")).Outcome);
        Assert.Equal(["TV-1"], heard);
    }

    [Fact]
    public async Task Log_alone_tells_why_a_unit_got_an_error()
    {
        await using var station = await scratch.Setup().StartAsync();

        var record = await station.TestAsync("TV-7", new UnitOrder(Fault: Fault.HipotLowVoltage));
        await station.DisposeAsync();

        Assert.Contains(
            $"Tested \"TV-7\" in socket 1, run \"{record.Id}\", code \"station.hipot-voltage\": \"error\" "
            + "\"The withstand tester's voltage was",
            station.Log);
        Assert.Contains("MeterLog.RequireVoltage", station.Log);
    }

    [Fact]
    public async Task Failed_appearance_check_gives_its_defect_code()
    {
        await using var station = await scratch.Setup().StartAsync();
        station.Simulation!.Operator.Options = new() { Answers = false };

        var run = station.Line.Admit(new Scan("TV-1"));
        await station.Line.UntilAsync(() => run.View.Prompt?.Code == "prompt.appearance");
        run.Answer(new Answer(Answer.NotGood, "crack"));
        var record = await run.RecordAsync();

        Assert.Equal(("appearance.defect", "crack"), (record.ReasonCode, record.DefectCode));
    }

    private static Task<UnitRecord> RunAsync(TestStation station, Action<StepContext> misbehave)
    {
        var plan = station.Line.Plans.Named("gdj094-tv") with { Steps = [new Misbehaving(misbehave)] };
        return station.Line.Admit(new Scan("TV-1"), plan).RecordAsync();
    }

    private sealed record Misbehaving(Action<StepContext> Misbehave) : Step("misbehaving", "Misbehaving")
    {
        public override Task<StepResult> RunAsync(StepContext context, CancellationToken cancel)
        {
            Misbehave(context);
            return Task.FromResult(new StepResult(Verdict.Pass, []));
        }
    }
}
