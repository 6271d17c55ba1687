using Station.Host.Stations;
using Station.Results.Formats;
using Station.Sequences.Plans;
using Station.Simulator.Units;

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
                .Where(plan => Outlets.DefectsOf(plan.Ports).Count > 0 && Prefix(plan).Length > 0)
                .OrderByDescending(plan => plan.LimitCount)
                .ToList();
            return
            [
                .. plans.Select(plan => new Sample($"{Prefix(plan)}{number}", IsGood: true)),
                .. from plan in plans.Take(1)
                   from defect in Outlets.DefectsOf(plan.Ports)
                   let ending = StationJson.Word(defect).ToUpperInvariant()
                   select new Sample($"{Prefix(plan)}{number}-{ending}", IsGood: false),
            ];
        }
    }

    /// <summary>The literal beginning of a plan's serial pattern, such as "TVDP-".</summary>
    public static string Prefix(Plan plan) =>
        string.Concat((plan.SerialPattern ?? "").TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '-'));

    /// <summary>Moves the samples on to new serials, so that each click tests a new unit.</summary>
    public string Take(Sample sample)
    {
        number++;
        return sample.Serial;
    }
}
