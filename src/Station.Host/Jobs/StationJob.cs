using Quartz;
using Station.Host.Stations;
using Station.Sequences.Records;

namespace Station.Host.Jobs;

/// <summary>Work on files while production goes on. A failure shows on the pages until the job succeeds.</summary>
/// <param name="name">Completes "The last … failed".</param>
[DisallowConcurrentExecution]
internal abstract class StationJob(RunningStation station, string name) : IJob
{
    protected RunningStation Station => station;

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        try
        {
            await WorkAsync(context.FireTimeUtc.UtcDateTime, station.Closing);
            station.Troubles.TryRemove(name, out _);
        }
        catch (Exception e) when (e is StoreException or IOException or UnauthorizedAccessException)
        {
            station.Troubles[name] = $"The last {name} failed: {e.Message}";
        }
        catch (OperationCanceledException)
        {
            // The next start takes it up again.
        }
    }

    protected abstract Task WorkAsync(DateTime now, CancellationToken cancel);
}
