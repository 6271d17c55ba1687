using Station.Host.Stations;
using Station.Results.Formats;
using Station.Results.Queries;
using Station.Sequences.Plans;

namespace Station.Host.Simulation;

/// <param name="Defect">In words. Null for a good unit.</param>
public sealed record Sample(string Serial, string? Defect);

/// <summary>Serials for a newcomer to click: a good unit of the richest product, and one with each defect.</summary>
internal sealed class SampleSerials(PlansInForce inForce, ResultQueries results)
{
    private readonly Plan? plan = Simulable(inForce).FirstOrDefault();
    private long number = results.LastSequence + 1;

    /// <summary>The good unit first. None where the simulator can make nothing for this bench.</summary>
    public IReadOnlyList<Sample> Offered => plan is null ? [] :
    [
        new Sample($"{plan.SerialPrefix}{number}", Defect: null),
        .. from word in UnitOrder.DefectsFoundBy(plan).Select(defect => StationJson.Word(defect))
           select new Sample(
               $"{plan.SerialPrefix}{number}-{word.ToUpperInvariant()}",
               char.ToUpperInvariant(word[0]) + word[1..].Replace('-', ' ')),
    ];

    /// <summary>The plans whose units the simulator can make and the bench can test, the richest first.</summary>
    public static List<Plan> Simulable(PlansInForce plans) =>
    [
        .. plans.OnBench
            .Where(plan => plan.SerialPrefix.Length > 0 && UnitOrder.DefectsOf(plan).Count > 0)
            .Where(plan => plan.Ports.Count > 0 || plan.Transducers.Any())
            .OrderByDescending(plan => UnitOrder.DefectsFoundBy(plan).Count)
            .ThenByDescending(plan => plan.LimitCount),
    ];

    /// <summary>Moves the samples on to new serials, so that each click tests a new unit.</summary>
    public void MoveOn() => number++;
}
