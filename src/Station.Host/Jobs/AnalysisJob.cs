using Station.Host.Stations;

namespace Station.Host.Jobs;

/// <summary>Keeps the dashboards' index close behind the records, so that the first look in a week is quick too.</summary>
internal sealed class AnalysisJob(RunningStation station) : StationJob(station, "update of the dashboards")
{
    protected override Task WorkAsync(DateTime now, CancellationToken cancel)
    {
        Station.Data.Analysis.CatchUp(cancel);
        return Task.CompletedTask;
    }
}
