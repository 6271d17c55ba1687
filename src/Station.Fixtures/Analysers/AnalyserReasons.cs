using Station.Fixtures.Reasons;

namespace Station.Fixtures.Analysers;

/// <summary>Why a sweep is no measurement.</summary>
internal static class AnalyserReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(AnalyserReasons));

    public static Reason OwnCorrectionOn => Texts.Make("station.vna-correction/on");

    public static Reason CorrectionOff(string file) => Texts.Make("station.vna-correction/off", new { file });

    public static Reason NotANumber(string trace) => Texts.Make("station.vna-nan", new { trace });

    public static Reason Filler(string trace) => Texts.Make("station.vna-filler", new { trace });

    public static Reason StaleTrace(string trace) => Texts.Make("station.vna-stale-trace", new { trace });

    public static Reason SameTraces(string trace, string other) =>
        Texts.Make("station.vna-stale-trace/twin", new { trace, other });

    public static Reason NotFull(string file, string kind) =>
        Texts.Make("station.vna-correction/kind", new { file, kind });

    public static Reason OtherImpedance(string file, double found, double wanted) =>
        Texts.Make("station.vna-correction/ohms", new { file, found, wanted });

    public static Reason OtherPower(string file, double found, double wanted) =>
        Texts.Make("station.vna-correction/power", new { file, found, wanted });

    public static Reason OtherBandwidth(string file, double found, double wanted) =>
        Texts.Make("station.vna-correction/bandwidth", new { file, found, wanted });
}
