using Station.Host.Stations;

namespace Station.Host.Jobs;

/// <summary>Keeps the dashboards' index close behind the records, so that a week's first look is quick.</summary>
internal sealed class AnalysisJob(RunningStation station) : StationJob(station, "update of the dashboards")
{
    protected override Task WorkAsync(DateTime now, CancellationToken cancel)
    {
        Station.Data.Analysis.CatchUp(cancel);
        return Task.CompletedTask;
    }
}
