using Quartz;

namespace Station.Host.Jobs;

/// <summary>
/// Gives the scheduler a heartbeat. One that had stopped would never ask for the next shift's verification.
/// </summary>
internal sealed class CalendarProbe(ISchedulerFactory schedulers)
{
    public static readonly JobKey Key = new(nameof(CalendarProbe));

    private static readonly TimeSpan LongestWait = TimeSpan.FromSeconds(45);

    private volatile TaskCompletionSource hasRun = new();

    /// <summary>Has the scheduler run an empty job, and waits for it.</summary>
    public async Task ProbeAsync(CancellationToken cancel)
    {
        hasRun = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var scheduler = await schedulers.GetScheduler(cancel);
        await scheduler.TriggerJob(Key, cancellationToken: cancel);
        await hasRun.Task.WaitAsync(LongestWait, cancel);
    }

    internal sealed class Job(CalendarProbe probe) : IJob
    {
        public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
        {
            probe.hasRun.TrySetResult();
            return ValueTask.CompletedTask;
        }
    }
}
