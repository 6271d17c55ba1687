using Quartz;
using Station.Fixtures.Reasons;
using Station.Host.Stations;

namespace Station.Host.Jobs;

/// <summary>Work on files while production goes on.</summary>
/// <param name="name">Completes "The last … failed".</param>
[DisallowConcurrentExecution]
internal abstract class StationJob(JobSupervisor supervisor, string name) : IJob
{
    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken) =>
        await supervisor.RunAsync(name, cancel => WorkAsync(context.FireTimeUtc.UtcDateTime, cancel));

    protected abstract Task WorkAsync(DateTime now, CancellationToken cancel);
}

/// <summary>Logs whatever a job throws, and shows it on the pages until the job succeeds.</summary>
internal sealed partial class JobSupervisor(
    Notices notices, IHostApplicationLifetime lifetime, ILogger<JobSupervisor> log)
{
    public async Task RunAsync(string name, Func<CancellationToken, Task> work)
    {
        try
        {
            await work(lifetime.ApplicationStopping);
            notices.Set(name);
        }
        catch (OperationCanceledException) when (lifetime.ApplicationStopping.IsCancellationRequested)
        {
            // The next start takes it up again.
        }
        catch (Exception e)
        {
            Failed(e, name);
            notices.Set(name, StationReasons.JobFailed(name, Failure.Of(e).Reason));
        }
    }

    [LoggerMessage(LogLevel.Warning, "The {Job} failed")]
    private partial void Failed(Exception exception, string job);
}
