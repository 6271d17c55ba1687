using Station.Rf.Files;
using Station.Sequences.Calibrations;
using Station.Sequences.Prompts;
using Station.Sequences.Studies;
using Station.Sequences.Verifications;

namespace Station.Sequences.Lines;

/// <summary>
/// The work that keeps a bench fit for production. A calibration, verification or study has the bench to itself.
/// </summary>
public sealed class Upkeep
{
    private readonly TestLine line;
    private readonly PromptSlot prompts;
    private volatile Procedure? current;

    internal Upkeep(TestLine line) => (this.line, prompts) = (line, new PromptSlot(line.Cell.Changed));

    /// <summary>The latest calibration of each socket that has one.</summary>
    public IEnumerable<SocketCalibration> Calibrations => line.Cell.Readiness.Calibrations.OfType<SocketCalibration>();

    public Verification? LastVerification => line.Cell.Readiness.Verification;

    internal ProcedureView? View =>
        current is { } procedure ? new ProcedureView(procedure.Id, procedure.Name, prompts.Current) : null;

    internal Task Completion => current?.Ended.Task ?? Task.CompletedTask;

    /// <summary>Stops production until the bench has been verified at or after this moment.</summary>
    public void RequireVerificationAfter(DateTime utc)
    {
        line.Cell.Readiness.VerifiedAfter = utc;
        line.Cell.Changed();
    }

    /// <summary>Takes up a change that an engineer has made in the store, such as clearing a socket.</summary>
    public void Refresh()
    {
        line.Cell.Sockets.ReloadStreaks();
        line.Cell.Changed();
    }

    /// <param name="sockets">Null calibrates all.</param>
    public Task<IReadOnlyList<SocketCalibration>> CalibrateAsync(
        IReadOnlyList<int>? sockets, string? by, CancellationToken cancel)
    {
        var all = line.Cell.Bench.Sockets;
        if (sockets?.Where(number => number < 1 || number > all.Count).ToList() is [var unknown, ..])
        {
            throw new InputException($"There is no socket {unknown}; the bench has {all.Count}");
        }

        var chosen = all.Where(socket => sockets?.Contains(socket.Number) != false).ToList();
        return Begin(
            "calibration",
            alsoNeeds: [],
            token => new CalibrationProcedure(line.Cell, prompts, by, token).RunAsync(chosen),
            cancel);
    }

    /// <param name="learn">
    /// Stores the golden unit's values from the first socket before comparing the others with them.
    /// </param>
    public Task<Verification> VerifyAsync(bool learn, string? by, CancellationToken cancel) => Begin(
        "verification",
        alsoNeeds: [BlockerKind.Calibration],
        token => new VerificationProcedure(line, learn, by, token).RunAsync(),
        cancel);

    /// <summary>Measures the same parts over and over, apart from production. The caller stores the study.</summary>
    public Task<GaugeStudy> StudyAsync(StudyDesign design, string? by, CancellationToken cancel)
    {
        design.Check(line.Cell.Bench.Sockets.Count);
        var plan = line.Plans.Named(design.Plan).SignalStepsOnly() with { StopsOnFailure = false };
        if (plan.WhyNotOn(line.Cell.Bench.Definition) is { } lack)
        {
            throw new RefusalException($"The {lack}");
        }

        if (plan.Steps.Count == 0)
        {
            throw new InputException("A gauge study needs a plan with RF steps");
        }

        return Begin(
            "gauge study",
            alsoNeeds: [BlockerKind.Calibration],
            token => new StudyProcedure(line, design, plan, prompts, by, token).RunAsync(),
            cancel);
    }

    internal bool Answer(Guid id, Answer answer) => current?.Id == id && prompts.Answer(answer);

    internal void Stop() => _ = current?.Stop.CancelAsync();

    /// <summary>Refuses at once, and otherwise hands back the running procedure.</summary>
    private Task<T> Begin<T>(
        string name, BlockerKind[] alsoNeeds, Func<CancellationToken, Task<T>> work, CancellationToken cancel)
    {
        BlockerKind[] needs = [BlockerKind.Instrument, BlockerKind.Safety, BlockerKind.Storage, .. alsoNeeds];
        var procedure = new Procedure(Guid.CreateVersion7(), name);
        line.WhileIdle(() => Claim(procedure, needs));
        return RunAsync(procedure, work, cancel);
    }

    private void Claim(Procedure procedure, BlockerKind[] needs)
    {
        if (current is { } other)
        {
            throw new RefusalException($"A {other.Name} is in progress");
        }

        if (line.Cell.Readiness.Blockers().FirstOrDefault(each => needs.Contains(each.Kind)) is { } blocker)
        {
            throw new RefusalException(blocker.Message);
        }

        current = procedure;
    }

    private async Task<T> RunAsync<T>(
        Procedure procedure, Func<CancellationToken, Task<T>> work, CancellationToken cancel)
    {
        try
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(procedure.Stop.Token, cancel);
            line.Cell.Changed();
            return await Task.Run(() => work(either.Token), CancellationToken.None);
        }
        finally
        {
            current = null;
            prompts.Show(null);
            procedure.Ended.SetResult();
        }
    }

    private sealed record Procedure(Guid Id, string Name)
    {
        public CancellationTokenSource Stop { get; } = new();

        public TaskCompletionSource Ended { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
