using Station.Fixtures.Benches;
using Station.Host.Stations;
using Station.Sequences.Lines;

namespace Station.Host.Simulation;

/// <summary>Refuses a scan whose unit the simulator could not make.</summary>
internal sealed class SimulatedScanCheck(SimulatedOperator simulated, PlansInForce plans, BenchDefinition bench)
    : IScanCheck
{
    public Task<Scan> CheckAsync(Scan scan, CancellationToken cancel)
    {
        var plan = scan.PlanAmong(plans.All);
        if (plan.WhyNotLive is not null)
        {
            throw plan.RefusalOn(bench)!.AsInputError();
        }

        // A batch draws its units by chance, and asking for one would use up a draw.
        var options = simulated.Options.Supply is null ? simulated.Options : new SimulatedOperatorOptions();
        options.Order(scan.Code, plan).CheckedFor(plan);
        return Task.FromResult(scan);
    }
}
