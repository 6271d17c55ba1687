using Microsoft.Extensions.Logging;
using Station.Fixtures.Analysers;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Reasons;
using Station.Rf.Networks;
using Station.Sequences.Calibrations;
using Station.Sequences.Prompts;

namespace Station.Sequences.Steps;

internal enum Activity
{
    Measuring,
    WaitingForInstrument,
    WaitingForOperator,
}

/// <summary>
/// What a method has to work with: its socket, the operator, and what earlier steps have already measured.
/// </summary>
/// <param name="enter">Tells the unit's state machine what the step is doing.</param>
internal sealed class StepContext(Action<Activity> enter, PromptSlot prompts, Action changed)
{
    public required Guid Run { get; init; }

    public required string Serial { get; init; }

    /// <summary>The bench timestamp of the unit's scan.</summary>
    public long? ScannedAt { get; init; }

    public required ProductSpec Product { get; init; }

    /// <summary>All the steps of this test.</summary>
    public IReadOnlyList<Step> Steps { get; init; } = [];

    public required BenchDefinition Bench { get; init; }

    public required TestSocket Socket { get; init; }

    /// <summary>A bench of further instruments alone has none.</summary>
    public required SocketCalibration? BenchCalibration { get; init; }

    public SocketCalibration Calibration =>
        BenchCalibration ?? throw new InvalidOperationException("the bench has nothing to calibrate");

    public required MethodState Shared { get; init; }

    /// <summary>What methods keep from one step of this test to the next.</summary>
    public MethodState OfThisUnit { get; } = new();

    public required ILogger Log { get; init; }

    /// <summary>
    /// Writes down, with its reason, that the unit must be held if the program dies before its record.
    /// </summary>
    public required Func<Reason, Task> HoldIfInterruptedAsync { get; init; }

    /// <summary>
    /// Takes the share of its allowed drift that the socket has used, and throws when that is over 1.
    /// </summary>
    public Action<double> ReportDrift { get; init; } = _ => { };

    /// <summary>The sweep that the calibration was made with. A bench without an analyser has none.</summary>
    public required Sweep? BenchSweep { get; init; }

    public Sweep Sweep => BenchSweep ?? throw new InvalidOperationException("the bench has no network analyser");

    /// <summary>The unit's sweeps while they still describe it, so that all network steps share one set.</summary>
    public Traces? Traces { get; set; }

    /// <summary>The last sweeps, to be stored with the record.</summary>
    public Network? Network { get; set; }

    /// <summary>Whether the unit has drawn current from the withstand tester, which shows that it is mated.</summary>
    public bool HasDrawnCurrent { get; set; }

    /// <summary>The step's raw figures. They are recorded however the step ends.</summary>
    public Dictionary<string, double> Readings { get; private set; } = [];

    public Dictionary<string, string> Notes { get; private set; } = [];

    public int? DwellSecondsLeft { get; private set; }

    public void BeginStep()
    {
        (Readings, Notes) = ([], []);
        Measure();
    }

    public void Measure() => Enter(Activity.Measuring, null);

    public void WaitForInstrument() => Enter(Activity.WaitingForInstrument, null);

    public void WaitForOperator(Prompt prompt) => Enter(Activity.WaitingForOperator, prompt);

    public async Task<RfLease> LeaseRfAsync(CancellationToken cancel)
    {
        WaitForInstrument();
        try
        {
            return await Socket.LeaseRfAsync(cancel);
        }
        finally
        {
            // Also after a fault, which a step may catch and then end as usual.
            Measure();
        }
    }

    public async Task<Answer> AskAsync(Prompt prompt, CancellationToken cancel)
    {
        enter(Activity.WaitingForOperator);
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

    private void Enter(Activity activity, Prompt? prompt)
    {
        enter(activity);
        prompts.Show(prompt);
    }
}
