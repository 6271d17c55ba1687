using Station.Fixtures.Reasons;

namespace Station.Host.Simulation;

/// <summary>What the simulator cannot do.</summary>
internal static class SimulationReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(SimulationReasons));

    public static Reason NoProduct => Texts.Make("refused.no-simulated-product");

    public static Reason NoModel(string ports) => Texts.Make("scan.no-simulated-model", new { ports });

    public static Reason ImpossibleDefect(string plan, string defect, string choices) =>
        Texts.Make("scan.impossible-defect", new { plan, defect, choices });

    public static Reason NoValue(string column) => Texts.Make("scan.no-simulated-model/value", new { column });

    public static Reason ProductionEnded => Texts.Make("phrase.production-ended");
}
