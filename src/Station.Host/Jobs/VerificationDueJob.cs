using Quartz;
using Station.Host.Configuration;
using Station.Sequences.Lines;

namespace Station.Host.Jobs;

/// <summary>
/// At the start of each shift, stops admission until the bench has been verified again. Units under test finish.
/// </summary>
internal sealed class VerificationDueJob(Upkeep upkeep, ShiftCalendar shifts) : IJob
{
    public ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken)
    {
        var shiftStart = shifts.StartOfShiftAt(context.FireTimeUtc.UtcDateTime.AddSeconds(1));
        upkeep.RequireVerificationAfter(shiftStart);
        return ValueTask.CompletedTask;
    }
}
