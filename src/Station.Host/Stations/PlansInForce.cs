using Station.Fixtures.Benches;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Plans;

namespace Station.Host.Stations;

/// <summary>The plans that the line tests by now.</summary>
internal sealed class PlansInForce(TestLine line, PlanVersions versions, BenchDefinition bench)
{
    public PlanCatalog All => line.Plans;

    /// <summary>Those that this bench can run.</summary>
    public IEnumerable<Plan> OnBench => All.RunnableOn(bench);

    /// <summary>Stores the plans' texts first, so that every record's plan can be looked up.</summary>
    public void Replace(PlanCatalog plans)
    {
        versions.Keep(plans.RunnableOn(bench));
        line.PutInForce(plans);
    }
}
