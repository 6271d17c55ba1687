using Station.Host.Stations;
using Station.Rf.Files;
using Station.Sequences.Plans;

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
                station.Troubles[Topic] = $"The plans were not reloaded. The old ones hold until a restart: {e.Message}";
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

        var old = station.Line.Plans;
        RequireNoneCutShort(old, plans);
        station.PutInForce(plans);
        foreach (var plan in plans.All.Where(plan => plan.Reference != old.Find(plan.Id)?.Reference))
        {
            Reloaded(plan.Id, plan.Reference.Revision, plan.Reference.Sha256);
        }

        old.All.Select(plan => plan.Id).Where(id => plans.Find(id) is null).ToList().ForEach(Removed);
        station.Troubles.TryRemove(Topic, out _);
        if (plans.SweepOn(setup.Bench)?.ToString() != setup.Plans.SweepOn(setup.Bench)?.ToString())
        {
            station.Troubles[Topic] = "A plan has a new band edge, which is interpolated for now. "
                + "The next start puts a point there, and will need a calibration.";
        }

        return true;
    }

    /// <summary>A copy that broke off stands still too, and would pass units on the steps that are left.</summary>
    private static void RequireNoneCutShort(PlanCatalog old, PlanCatalog plans)
    {
        foreach (var plan in plans.All)
        {
            var before = old.Find(plan.Id);
            if (before?.Reference.Revision == plan.Reference.Revision && plan.LimitCount < before.LimitCount)
            {
                throw new InputException($"plan {plan.Id} has lost limits. If that is meant, give it a new revision");
            }
        }
    }

    [LoggerMessage(LogLevel.Information, "Plan {Id} is in force with revision {Revision} and digest {Sha256}")]
    private partial void Reloaded(string id, string revision, string sha256);

    [LoggerMessage(LogLevel.Information, "Plan {Id} was removed")]
    private partial void Removed(string id);
}
