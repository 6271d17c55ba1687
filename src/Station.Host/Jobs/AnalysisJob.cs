using Station.Results.Analyses;

namespace Station.Host.Jobs;

/// <summary>Keeps the dashboards' index close behind the records, so that a week's first look is quick.</summary>
internal sealed class AnalysisJob(JobSupervisor supervisor, Analysis analysis)
    : StationJob(supervisor, "update of the dashboards")
{
    protected override Task WorkAsync(DateTime now, CancellationToken cancel)
    {
        analysis.CatchUp(cancel);
        return Task.CompletedTask;
    }
}
