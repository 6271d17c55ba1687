using Station.Host.Reports;

namespace Station.Host.Jobs;

/// <summary>Writes the report of the shift that has just ended.</summary>
internal sealed class ReportJob(JobSupervisor supervisor, ShiftReports reports) : StationJob(supervisor, "shift report")
{
    protected override Task WorkAsync(DateTime now, CancellationToken cancel) => reports.WriteMissingAsync(now, cancel);
}
