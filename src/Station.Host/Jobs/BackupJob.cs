using Quartz;
using Station.Host.Stations;
using Station.Sequences.Records;

namespace Station.Host.Jobs;

/// <summary>
/// Copies the database while production goes on. A failure shows on the operator page until a backup succeeds.
/// </summary>
[DisallowConcurrentExecution]
internal sealed class BackupJob(RunningStation station) : IJob
{
    public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        try
        {
            station.Setup.Settings.Backup.Take(station.Data, context.FireTimeUtc.UtcDateTime);
            station.BackupProblem = null;
        }
        catch (Exception e) when (e is StoreException or IOException or UnauthorizedAccessException)
        {
            station.BackupProblem = $"The last backup failed: {e.Message}";
        }

        return ValueTask.CompletedTask;
    }
}
