using Station.Fixtures.Reasons;

namespace Station.Fixtures.Analysers;

/// <summary>Why a sweep is no measurement.</summary>
internal static class AnalyserReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(AnalyserReasons));

    public static Reason OwnCorrectionOn => Texts.Make("station.vna-correction/on");

    public static Reason CorrectionOff(string file) => Texts.Make("station.vna-correction/off", new { file });

    public static Reason NotANumber(string trace) => Texts.Make("station.vna-nan", new { trace });

    public static Reason StaleTrace(string trace) => Texts.Make("station.vna-stale-trace", new { trace });
}
