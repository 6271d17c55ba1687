using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Sequences.Lines;
using Station.Sequences.Plans;
using Station.Sequences.Prompts;
using Station.Sequences.Records;

namespace Station.Sequences.Runs;

/// <summary>
/// One test of one unit, from admission to stored record. It does the work of each state of its machine.
/// </summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "A token source without a timer holds nothing, and a late stop must find it whole.")]
public sealed class UnitRun
{
    private readonly Cell cell;
    private readonly UnitMachine machine;
    private readonly PromptSlot prompts;
    private readonly CancellationTokenSource stop = new();
    private readonly List<Measurement> measurements = [];
    private readonly TaskCompletionSource<UnitRecord?> completion =
        new(TaskCreationOptions.RunContinuationsAsynchronously);
    private ImmutableList<StepRecord> steps = [];
    private UnitRecord record;
    private StepContext? context;
    private Verdict? interruption;
    private Verdict? stoppedBecause;

    internal UnitRun(Cell cell, Plan plan, UnitRecord draft)
    {
        (this.cell, Plan, record) = (cell, plan, draft);
        machine = new UnitMachine(cell.Bench.Clock);
        prompts = new PromptSlot(cell.Changed);
    }

    public Guid Id => record.Id;

    public string Serial => record.Serial;

    public Plan Plan { get; }

    /// <summary>The stored record, or null if the program ended before it could be stored.</summary>
    public Task<UnitRecord?> Completion => completion.Task;

    public RunView View
    {
        get
        {
            var (state, done) = (machine.State, steps);
            var verdict = state == UnitState.Done ? record : null;
            var isInStep =
                state is UnitState.Measuring or UnitState.WaitingForInstrument or UnitState.WaitingForOperator;
            var stepViews = Plan.Steps.Select((step, i) =>
                new StepView(step.Name, step.Title, isInStep && i == done.Count, done.ElementAtOrDefault(i)?.Outcome));
            return new RunView(
                Id,
                Serial,
                Plan.Id,
                record.Attempt,
                record.Purpose,
                record.Socket,
                state,
                [.. stepViews],
                context?.DwellSecondsLeft,
                prompts.Current,
                verdict?.Outcome,
                verdict?.Reason,
                verdict is { Outcome: Outcome.Pass } && verdict.Measurements.Any(measurement => measurement.Marginal),
                Warning);
        }
    }

    internal string? Warning { get; init; }

    /// <summary>The socket that the unit must go into. Production units may take any free one.</summary>
    internal int? RequiredSocket { get; init; }

    /// <summary>The record as it stands before the test.</summary>
    internal UnitRecord Draft => record;

    internal UnitState State => machine.State;

    internal bool IsOver => State is UnitState.Done or UnitState.Unrecorded;

    /// <returns>False when no such question is open.</returns>
    public bool Answer(Answer answer) => prompts.Answer(answer);

    public void Stop(string because) => Interrupt(new Verdict(Outcome.Aborted, because));

    /// <summary>Ends the test from outside. The first cause stands.</summary>
    internal void Interrupt(Verdict because)
    {
        Interlocked.CompareExchange(ref stoppedBecause, because, null);
        _ = stop.CancelAsync();
    }

    internal async Task RunAsync()
    {
        try
        {
            while (!IsOver)
            {
                machine.Fire(await WorkAsync(machine.State));
                cell.Changed();
            }

            completion.SetResult(machine.State == UnitState.Done ? record : null);
        }
        catch (Exception e)
        {
            completion.SetException(e);
        }
    }

    private Task<UnitTrigger> WorkAsync(UnitState state) => state switch
    {
        UnitState.Admitted => InterruptiblyAsync(LoadAsync),
        UnitState.Loaded when MayGoOn() => InterruptiblyAsync(() => RunStepAsync(Plan.Steps[steps.Count])),
        UnitState.Loaded => Task.FromResult(UnitTrigger.Finish),
        UnitState.MakingSafe => MakeSafeAsync(),
        UnitState.Recording => RecordAsync(),
        _ => throw new InvalidOperationException($"a step ended in the state {state}"),
    };

    private bool MayGoOn() => steps.Count < Plan.Steps.Count && interruption is null;

    /// <summary>Whatever goes wrong in the work becomes an outcome of the unit, and a way to making safe.</summary>
    private async Task<UnitTrigger> InterruptiblyAsync(Func<Task<UnitTrigger>> work)
    {
        try
        {
            stop.Token.ThrowIfCancellationRequested();
            return await work();
        }
        catch (Exception e)
        {
            interruption = VerdictOf(e);
            prompts.Show(null);
            return interruption.Outcome == Outcome.Aborted ? UnitTrigger.Stop : UnitTrigger.Fault;
        }
    }

    private Verdict VerdictOf(Exception e) => e switch
    {
        OperationCanceledException when stop.IsCancellationRequested => stoppedBecause!,
        StationFaultException or StoreException => Verdict.Error(e.Message),
        _ => Verdict.Error($"a fault in the station's software: {e.GetType().Name}: {e.Message}"),
    };

    private async Task<UnitTrigger> LoadAsync()
    {
        var socket = await cell.Sockets.AwaitLoadAsync(this, prompts, stop.Token);
        record = record with { Socket = socket.Number };
        context = new StepContext(machine, prompts, cell.Changed)
        {
            Serial = Serial,
            Plan = Plan,
            Bench = cell.Bench.Definition,
            Socket = socket,
            Calibration = cell.Readiness.CalibrationOf(socket.Number),
            WithstandQueue = cell.WithstandQueueOf(socket.Bank),
            BenchSweep = cell.Readiness.Sweep,
            HoldIfInterrupted = reason => cell.Recorder.Amend(record with { Hold = reason }),
        };
        return UnitTrigger.Load;
    }

    private async Task<UnitTrigger> RunStepAsync(Step step)
    {
        var (startedAt, secondsBefore) = (cell.Now, machine.SecondsIn(UnitState.Measuring));
        void Note(Verdict verdict, IEnumerable<Measurement> measured) => steps = steps.Add(new StepRecord(
            step.Name,
            startedAt,
            Math.Round(machine.SecondsIn(UnitState.Measuring) - secondsBefore, 3),
            verdict.Outcome,
            verdict.Reason,
            [.. measured.Select(measurement => measurement.Name)],
            context!.Readings,
            context.Notes));

        context!.BeginStep();
        StepResult result;
        try
        {
            result = await step.RunAsync(context, stop.Token);
        }
        catch (Exception e)
        {
            Note(VerdictOf(e), []);
            throw;
        }

        Note(result.Verdict, result.Measurements);
        measurements.AddRange(result.Measurements);
        record = result.Holds ? record with { Hold = result.Verdict.Reason } : record;
        var stopsOnThisFailure = result.Verdict.Outcome == Outcome.Fail && Plan.StopsOnFailure;
        if (result.EndsSequence || result.Verdict.Outcome == Outcome.Error || stopsOnThisFailure)
        {
            interruption = result.Verdict;
        }

        return UnitTrigger.EndStep;
    }

    /// <summary>Each lease has made its socket safe on the way out. Where one could not, this tries again.</summary>
    private async Task<UnitTrigger> MakeSafeAsync()
    {
        await (cell.Bench.Hazard is null ? Task.CompletedTask : cell.Bench.TendAsync(CancellationToken.None));
        return UnitTrigger.Safe;
    }

    private async Task<UnitTrigger> RecordAsync()
    {
        var verdict = Conclude();
        var finished = record with
        {
            EndedAt = cell.Now,
            Outcome = verdict.Outcome,
            Reason = verdict.Reason,
            Measurements = measurements,
            Steps = steps,
            Seconds = new Durations(
                Math.Round(machine.SecondsIn(Enum.GetValues<UnitState>()), 3),
                Math.Round(machine.SecondsIn(UnitState.Admitted, UnitState.WaitingForOperator), 3),
                Math.Round(machine.SecondsIn(UnitState.WaitingForInstrument), 3)),
            Instruments = cell.Bench.Instruments.ToDictionary(each => each.Name, each => each.Identity),
            Calibration = context?.Calibration is { } calibration
                ? new CalibrationReference(calibration.Id, calibration.TakenAt)
                : null,
        };
        var stored = await cell.Recorder.CommitAsync(finished, context?.Network);
        record = stored ?? record;

        if (context is not null)
        {
            // A finished run may stay on the page for a long time, and needs its traces no more.
            (context.Traces, context.Network) = (null, null);
            await LightLampsAsync(context.Socket, stored?.Outcome);
        }

        return stored is null ? UnitTrigger.GiveUp : UnitTrigger.Stored;
    }

    private static async Task LightLampsAsync(TestSocket socket, Outcome? outcome)
    {
        try
        {
            await socket.ShowAsync(pass: outcome == Outcome.Pass, fail: outcome == Outcome.Fail);
        }
        catch (StationFaultException)
        {
            // The verdict is stored and goes on the page, where the broken link shows too.
        }
    }

    private Verdict Conclude()
    {
        var parts = steps.Select(step => new Verdict(step.Outcome, step.Reason));
        var verdict = Verdict.Of(interruption is null ? parts : parts.Append(interruption));
        if (verdict.Outcome != Outcome.Pass)
        {
            return verdict;
        }

        var passed = measurements.Where(each => each.Outcome == Outcome.Pass).Select(each => each.Name).ToHashSet();
        var missing = Plan.Steps.SelectMany(step => step.Declared).FirstOrDefault(each => !passed.Contains(each.Name));
        return missing is null ? verdict : Verdict.Error($"{missing.Name} was not measured");
    }
}
