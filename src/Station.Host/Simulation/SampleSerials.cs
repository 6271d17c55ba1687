using Station.Host.Stations;
using Station.Results.Formats;

namespace Station.Host.Simulation;

internal sealed record Sample(string Serial, bool IsGood);

/// <summary>Serials for a newcomer to click: a good unit of each product, and each defect in the last.</summary>
internal sealed class SampleSerials(RunningStation station)
{
    private long number = station.Simulation is null ? 0 : station.Data.Results.Counts().Sum(each => each.Count) + 1;

    public IEnumerable<Sample> Offered
    {
        get
        {
            var plans = station.Line.Plans.All
                .Where(plan => UnitOrder.DefectsOf(plan).Count > 0 && plan.SerialPrefix.Length > 0)
                .Where(plan => plan.WhyNotOn(station.Setup.Bench) is null)
                .OrderByDescending(plan => UnitOrder.DefectsOf(plan).Count)
                .ThenByDescending(plan => plan.LimitCount)
                .ToList();
            return
            [
                .. plans.Select(plan => new Sample($"{plan.SerialPrefix}{number}", IsGood: true)),
                .. from plan in plans.Take(1)
                   from defect in UnitOrder.DefectsOf(plan)
                   let ending = StationJson.Word(defect).ToUpperInvariant()
                   select new Sample($"{plan.SerialPrefix}{number}-{ending}", IsGood: false),
            ];
        }
    }

    /// <summary>Moves the samples on to new serials, so that each click tests a new unit.</summary>
    public string Take(Sample sample)
    {
        number++;
        return sample.Serial;
    }
}
