using Microsoft.Extensions.Logging;
using Station.Fixtures.Reasons;
using Station.Sequences.Prompts;
using Station.Sequences.Runs;

namespace Station.Sequences.Lines;

/// <summary>Gives the whole bench to one calibration, verification or study at a time.</summary>
internal sealed partial class ProcedureRunner(
    Reservations reservations, Readiness readiness, RunLauncher launcher, ChangeSignal changes, ILogger log)
{
    private static readonly BlockerKind[] AlwaysNeeded =
        [BlockerKind.Instrument, BlockerKind.Safety, BlockerKind.Storage, BlockerKind.Supervision];

    public PromptSlot Prompts { get; } = new(changes.Raise);

    public ProcedureView? View => reservations.Current is { Procedure: { } name } reservation
        ? new ProcedureView(reservation.Id, name, Prompts.Current)
        : null;

    public bool Answer(Guid id, Answer answer) => reservations.Current?.Id == id && Prompts.Answer(answer);

    /// <summary>Refuses at once, and otherwise returns the running procedure.</summary>
    /// <param name="alsoNeeds">The kinds of blocker that refuse it, besides a broken or unsafe bench.</param>
    public Task<T> Begin<T>(
        string name, BlockerKind[] alsoNeeds, Func<CancellationToken, Task<T>> work, CancellationToken cancel)
    {
        var reservation = new Reservation { Procedure = name };
        reservations.Take(reservation);
        var refusal = launcher.Active.Any(run => !run.IsOver)
            ? LineReasons.NotIdle
            : readiness.Blockers().FirstOrDefault(each => AlwaysNeeded.Concat(alsoNeeds).Contains(each.Kind))?.Detail;
        if (refusal is not null)
        {
            reservations.Release(reservation);
            throw new RefusalException(refusal);
        }

        return RunAsync(reservation, work, cancel);
    }

    [LoggerMessage(LogLevel.Information, "A {Procedure} has begun")]
    private static partial void Begun(ILogger log, string? procedure);

    [LoggerMessage(LogLevel.Warning, "The {Procedure} ended with {Code}")]
    private static partial void Failed(ILogger log, Exception exception, string? procedure, string code);

    private async Task<T> RunAsync<T>(
        Reservation reservation, Func<CancellationToken, Task<T>> work, CancellationToken cancel)
    {
        try
        {
            using var either = CancellationTokenSource.CreateLinkedTokenSource(reservation.Stopping, cancel);
            Begun(log, reservation.Procedure);
            changes.Raise();
            return await Task.Run(() => work(either.Token), CancellationToken.None);
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            Failed(log, e, reservation.Procedure, Failure.Of(e).Reason.Code);
            throw;
        }
        finally
        {
            Prompts.Show(null);
            reservations.Release(reservation);
            changes.Raise();
        }
    }
}
