using Station.Fixtures.Reasons;

namespace Station.Sequences.Steps;

/// <summary>What several methods may need of a bench.</summary>
internal static class StepReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(StepReasons));

    public static Reason Connectors(int count) => Texts.Make("phrase.needs-connectors", new { count });
}
