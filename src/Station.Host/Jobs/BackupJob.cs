using Station.Host.Stations;

namespace Station.Host.Jobs;

internal sealed class BackupJob(RunningStation station) : StationJob(station, "backup")
{
    protected override Task WorkAsync(DateTime now, CancellationToken cancel) =>
        Task.FromResult(Station.Setup.Settings.Backup.Take(Station.Data, now));
}
