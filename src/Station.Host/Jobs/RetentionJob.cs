using Station.Host.Stations;

namespace Station.Host.Jobs;

/// <summary>Deletes traces that are older than station.yaml keeps them.</summary>
internal sealed class RetentionJob(RunningStation station) : StationJob(station, "pruning of traces")
{
    protected override Task WorkAsync(DateTime now, CancellationToken cancel)
    {
        if (Station.Setup.Settings.KeepTracesDays is { } days)
        {
            Station.Data.Retention.PruneTraces(endedBefore: now.AddDays(-days), cancel);
        }

        return Task.CompletedTask;
    }
}
