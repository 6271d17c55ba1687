using Station.Fixtures.Analysers;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Methods.Withstand;
using Station.Sequences.Plans;
using Station.Sequences.Prompts;

namespace Station.Sequences.Runs;

/// <summary>
/// What a method has to work with: its socket, the operator, and what earlier steps have already measured.
/// </summary>
internal sealed class StepContext(UnitMachine machine, PromptSlot prompts, Action changed)
{
    public required string Serial { get; init; }

    public required Plan Plan { get; init; }

    public required BenchDefinition Bench { get; init; }

    public required TestSocket Socket { get; init; }

    public required SocketCalibration Calibration { get; init; }

    public required WithstandQueue WithstandQueue { get; init; }

    /// <summary>
    /// Writes down, with its reason, that the unit must be held if the program dies before its record.
    /// </summary>
    public required Action<string> HoldIfInterrupted { get; init; }

    /// <summary>The sweep that the calibration was made with. A bench without an analyser has none.</summary>
    public required Sweep? BenchSweep { get; init; }

    public Sweep Sweep => BenchSweep ?? throw new InvalidOperationException("the bench has no network analyser");

    /// <summary>The unit's sweeps while they still describe it, so that all network steps share one set.</summary>
    public Traces? Traces { get; set; }

    /// <summary>The last sweeps, to be stored with the record.</summary>
    public Network? Network { get; set; }

    /// <summary>The step's raw figures. They are recorded however the step ends.</summary>
    public Dictionary<string, double> Readings { get; private set; } = [];

    public Dictionary<string, string> Notes { get; private set; } = [];

    public int? DwellSecondsLeft { get; private set; }

    public void BeginStep()
    {
        (Readings, Notes) = ([], []);
        Measure();
    }

    public void Measure() => Enter(UnitTrigger.Measure, null);

    public void WaitForInstrument() => Enter(UnitTrigger.AwaitInstrument, null);

    public void WaitForOperator(Prompt prompt) => Enter(UnitTrigger.AwaitOperator, prompt);

    public async Task<RfLease> LeaseRfAsync(CancellationToken cancel)
    {
        WaitForInstrument();
        var lease = await Socket.LeaseRfAsync(cancel);
        Measure();
        return lease;
    }

    public async Task<Answer> AskAsync(Prompt prompt, CancellationToken cancel)
    {
        machine.Fire(UnitTrigger.AwaitOperator);
        var answer = await prompts.AskAsync(prompt with { Sockets = [Socket.Number] }, cancel);
        Measure();
        return answer;
    }

    public void ShowDwell(TimeSpan? left)
    {
        int? seconds = left is { } time ? (int)Math.Ceiling(time.TotalSeconds) : null;
        if (seconds != DwellSecondsLeft)
        {
            DwellSecondsLeft = seconds;
            changed();
        }
    }

    private void Enter(UnitTrigger trigger, Prompt? prompt)
    {
        machine.Fire(trigger);
        prompts.Show(prompt);
    }
}
