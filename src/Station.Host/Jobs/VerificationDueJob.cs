using Quartz;
using Station.Host.Stations;

namespace Station.Host.Jobs;

/// <summary>
/// At the start of each shift, stops admission until the bench has been verified again. Units under test finish.
/// </summary>
internal sealed class VerificationDueJob(RunningStation station) : IJob
{
    public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        var shiftStart = station.Setup.Settings.Shifts.StartOfShiftAt(context.FireTimeUtc.UtcDateTime.AddSeconds(1));
        station.Line.Upkeep.RequireVerificationAfter(shiftStart);
        return ValueTask.CompletedTask;
    }
}
