using Station.Fixtures.Reasons;

namespace Station.Sequences.Methods.Shielding;

/// <summary>What the shielding method asks for, and why it may prove nothing.</summary>
internal static class ShieldingReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(ShieldingReasons));

    public static Reason MoveProbe(string frequency) => Texts.Make("prompt.move-probe", new { frequency });

    public static Reason FloorTooHigh(string frequency, string probe, double found, double wanted) =>
        Texts.Make("station.noise-floor-high", new { frequency, probe, found, wanted });

    public static Reason ProbeDead(string probe, string frequency, double found, double wanted) =>
        Texts.Make("station.probe-dead", new { probe, frequency, found, wanted });

    public static Reason NoSignal(string frequency, double loss) =>
        Texts.Make("station.no-signal", new { frequency, loss });

    public static Reason NeedsInstruments => Texts.Make("phrase.needs-signal-instruments");

    public static Reason NeedsProbe => Texts.Make("phrase.needs-probe");

    public static Reason NeedsGeneratorOn(int connector) => Texts.Make("phrase.needs-generator", new { connector });

    public static Reason NeedsSpectrumOn(int connector) => Texts.Make("phrase.needs-spectrum", new { connector });

    public static Reason NeedsTables(string frequency) => Texts.Make("phrase.needs-tables", new { frequency });
}
