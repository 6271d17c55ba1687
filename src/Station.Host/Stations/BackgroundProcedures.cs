using Station.Fixtures.Reasons;
using Station.Results.Studies;
using Station.Sequences.Lines;
using Station.Sequences.Runs;
using Station.Sequences.Studies;

namespace Station.Host.Stations;

/// <summary>
/// Procedures that are begun on a page and outlive it. Each call refuses at once, or returns while its work goes on.
/// </summary>
internal sealed class BackgroundProcedures(Upkeep upkeep, StudyStore studies, ILogger<BackgroundProcedures> log)
{
    /// <summary>How the last one ended, or null while it runs.</summary>
    public (bool Succeeded, Reason Reason)? Ending { get; private set; }

    /// <param name="socket">Null calibrates all.</param>
    public void Calibrate(int? socket, string? by) => Follow(
        upkeep.CalibrateAsync(socket is { } one ? [one] : null, by, CancellationToken.None),
        _ => (true, StationReasons.Calibrated));

    public void Verify(bool learn, string? by) => Follow(
        upkeep.VerifyAsync(learn, by, CancellationToken.None),
        verification => verification.Passed
            ? (true, StationReasons.VerificationPassed)
            : (false, StationReasons.VerificationFailed));

    public void Study(StudyDesign design, string? by) => Follow(
        upkeep.StudyAsync(design, by, CancellationToken.None),
        study =>
        {
            studies.Save(study);
            return (true, StationReasons.StudyStored);
        });

    /// <summary>Clears the last procedure's banner. Called when the next unit is scanned.</summary>
    public void ClearEnding() => Ending = null;

    /// <summary>Keeps how some long work ends, whatever it throws.</summary>
    public void Follow<T>(Task<T> work, Func<T, (bool, Reason)> ending) => _ = FollowAsync(work, ending);

    private async Task FollowAsync<T>(Task<T> work, Func<T, (bool, Reason)> ending)
    {
        Ending = null;
        try
        {
            Ending = ending(await work.ConfigureAwait(false));
        }
        catch (OperationCanceledException)
        {
            Ending = (false, RunReasons.ProcedureStopped);
        }
        catch (Exception e)
        {
            Ending = (false, log.Explain(e).Capitalised());
        }
    }
}
