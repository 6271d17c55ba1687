using Station.Host.Stations;

namespace Station.Host.Service;

/// <summary>
/// Puts edited plans in force. It polls, because file events get lost on shares and in containers, and waits for the
/// files to stand still, because half a plan may be a valid one with fewer steps.
/// </summary>
internal sealed partial class PlanWatch(RunningStation station, ILogger<PlanWatch> log) : BackgroundService
{
    private const string Topic = "plans";

    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(2);

    private readonly StationSetup setup = station.Setup;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(LookEvery);
        var (inForce, seen) = (setup.PlanStamp, setup.PlanStamp);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                (var before, seen) = (seen, setup.Config.PlanStamp());
                if (seen == before && seen != inForce && TryReload(seen))
                {
                    inForce = seen;
                }
            }
            catch (Exception e)
            {
                // Whatever an edit provokes, it must not end the service.
                inForce = null;
                station.Troubles[Topic] = $"The plans were not reloaded, and the old ones stay in force: {e.Message}";
            }
        }
    }

    /// <returns>False when the files changed again as they were read.</returns>
    private bool TryReload(string stamp)
    {
        var plans = setup.Config.ReadPlans();
        StationSetup.CheckAndReadKit(setup.Config, plans, setup.Bench);
        if (setup.Config.PlanStamp() != stamp)
        {
            return false;
        }

        station.PutInForce(plans);
        Reloaded(plans.All.Count);
        station.Troubles.TryRemove(Topic, out _);
        if (plans.SweepOn(setup.Bench)?.ToString() != setup.Plans.SweepOn(setup.Bench)?.ToString())
        {
            station.Troubles[Topic] = "A plan has a new band edge, which is interpolated for now. "
                + "The next start puts a point there, and will need a calibration.";
        }

        return true;
    }

    [LoggerMessage(LogLevel.Information, "Reloaded {Count} plans")]
    private partial void Reloaded(int count);
}
