using Station.Host.Reports;
using Station.Host.Stations;

namespace Station.Host.Jobs;

/// <summary>Writes the report of the shift that has just ended.</summary>
internal sealed class ReportJob(RunningStation station, ShiftReports reports) : StationJob(station, "shift report")
{
    protected override Task WorkAsync(DateTime now, CancellationToken cancel) => reports.WriteMissingAsync(now, cancel);
}
