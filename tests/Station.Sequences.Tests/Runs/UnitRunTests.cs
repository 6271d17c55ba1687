using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using Station.Sequences.Steps;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Runs;

public sealed class UnitRunTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("TV", 8)]
    [InlineData("TVFM", 12)]
    [InlineData("TVDP", 13)]
    public async Task Good_unit_passes_and_each_defect_fails_for_its_own_reason(string product, int networkLimits)
    {
        await using var station = await scratch.Setup().StartAsync();

        var good = await station.TestAsync($"{product}-1");

        Assert.Equal((Outcome.Pass, networkLimits + 2), (good.Outcome, good.Measurements.Count));
        Assert.Equal((true, false), station.Simulation!.Bench.Hardware.Hands.Lamps(1));
        foreach (var defect in Outlets.DefectsOf(station.Line.Plans.Named(good.Plan.Id).Ports))
        {
            var bad = await station.TestAsync($"{product}-D{(int)defect}", new UnitOrder(defect));

            Assert.Equal(Outcome.Fail, bad.Outcome);
            Assert.StartsWith(defect.ToString(), bad.Reason!.Replace(" loss", "Loss"));
            var notPassed = bad.Measurements.Where(each => each.Outcome != Outcome.Pass);
            Assert.Single(notPassed.Select(each => each.Quantity).Distinct());
            Assert.Equal(defect >= Defect.Leakage ? 2 : good.Steps.Count, bad.Steps.Count);
            Assert.Equal((false, true), station.Simulation.Bench.Hardware.Hands.Lamps(1));
        }

        station.AssertSafe();
    }

    [Fact]
    public async Task Three_ports_take_three_pairs_of_sweeps_for_all_thirteen_limits()
    {
        await using var station = await (scratch.Setup() with { WireLogPath = scratch["wire.jsonl"] }).StartAsync();
        int Sweeps()
        {
            var file = new FileStream(scratch["wire.jsonl"], FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var log = new StreamReader(file);
            return log.ReadToEnd().Split("TRIG:SING").Length;
        }

        var before = Sweeps();
        await station.TestAsync("TVDP-1");

        Assert.Equal(3 * 2, Sweeps() - before);
    }

    [Fact]
    public async Task Operator_s_NG_fails_the_unit_and_the_plan_may_end_there()
    {
        scratch.Edit("plans/gdj094-tv.yaml", "steps:", "onFailure: stop\nsteps:");
        await using var station = await scratch.Setup().StartAsync();
        station.Simulation!.Operator.Options = new SimulatedOperatorOptions { Answers = false };
        var run = station.Line.Admit(new("TV-1"));
        await station.Line.UntilAsync(() => run.View.Prompt?.Kind == PromptKind.Appearance);

        Assert.False(run.Answer(new Answer("ok", Prompt: Guid.NewGuid())));
        Assert.True(run.Answer(new Answer("NG", "crack")));

        var record = await run.RecordAsync();
        Assert.Equal((Outcome.Fail, "Appearance: crack", 1), (record.Outcome, record.Reason, record.Steps.Count));
    }

    [Fact]
    public async Task Unit_that_is_taken_out_while_it_waits_ends_its_test_so_that_no_other_can_take_its_place()
    {
        await using var station = await scratch.Setup().StartAsync();
        station.Simulation!.Operator.Options = new SimulatedOperatorOptions { Answers = false };
        var run = station.Line.Admit(new("TV-1"));
        await station.Line.UntilAsync(() => run.View.Prompt?.Kind == PromptKind.Appearance);

        station.Simulation.Bench.Hardware.Hands.Place(1, null);

        var record = await run.RecordAsync();
        Assert.Equal(Outcome.Error, record.Outcome);
        Assert.Contains("taken out of socket 1", record.Reason);
    }

    [Fact]
    public async Task Pass_does_not_stand_beside_a_unit_that_is_put_in_unscanned()
    {
        await using var station = await scratch.Setup().StartAsync();
        var hands = station.Simulation!.Bench.Hardware.Hands;
        await station.TestAsync("TV-1");

        hands.Place(1, null);
        await UntilAsync(() => hands.Lamps(1) == (false, false));
        Assert.Equal(Outcome.Pass, station.Line.View.Sockets[0].Run!.Outcome);

        hands.Place(1, Standards.DummyLoad());
        await station.Line.UntilAsync(() => station.Line.View.Sockets[0].Run is null);
    }

    [Fact]
    public async Task Exception_in_a_method_is_an_error_and_leaves_the_generator_off()
    {
        await using var station = await scratch.Setup().StartAsync();

        var record = await RunAsync(station, new Scripted(async (context, cancel) =>
        {
            await using var rf = await context.LeaseRfAsync(cancel);
            await rf.ConnectAsync(true, cancel);
            await rf.GeneratorOnAsync(1e8, 0, cancel);
            throw new DivideByZeroException();
        }));

        Assert.Equal(Outcome.Error, record.Outcome);
        Assert.Contains("DivideByZeroException", record.Reason);
        station.AssertSafe();
    }

    [Fact]
    public async Task Method_that_passes_without_its_declared_measurement_passes_no_unit()
    {
        await using var station = await scratch.Setup().StartAsync();

        var measuresNothing = new Scripted((_, _) => Task.FromResult(new StepResult(Verdict.Pass, [])));
        var record = await RunAsync(station, measuresNothing);

        Assert.Equal((Outcome.Error, "Promised was not measured"), (record.Outcome, record.Reason));
    }

    [Fact]
    public void Diagram_in_the_docs_is_the_machine_s_own()
    {
        var docs = File.ReadAllText(Path.Combine(Outside.Repository, "docs", "architecture.md"));
        var diagram = new UnitMachine(TimeProvider.System).Diagram.ReplaceLineEndings("\n");

        Assert.True(docs.ReplaceLineEndings("\n").Contains(diagram), $"docs/architecture.md should hold:\n{diagram}");
    }

    private static Task<UnitRecord> RunAsync(TestStation station, Step step)
    {
        var plan = station.Line.Plans.Named("gdj094-tv") with { Steps = [step] };
        return station.Line.Admit(new Scan("TV-1"), plan).RecordAsync();
    }

    private sealed record Scripted(Func<StepContext, CancellationToken, Task<StepResult>> Run)
        : Step("scripted", "Scripted")
    {
        public override IReadOnlyList<Measurement> Declared =>
            [new() { Name = "promised", Quantity = "x", Ports = [], Unit = "dB" }];

        public override Task<StepResult> RunAsync(StepContext context, CancellationToken cancel) =>
            Run(context, cancel);
    }
}
