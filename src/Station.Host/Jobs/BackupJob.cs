using Station.Host.Configuration;
using Station.Results.Storage;

namespace Station.Host.Jobs;

internal sealed class BackupJob(JobSupervisor supervisor, BackupSettings settings, DataFolder data)
    : StationJob(supervisor, "backup")
{
    protected override Task WorkAsync(DateTime now, CancellationToken cancel) =>
        Task.FromResult(settings.Take(data, now));
}
