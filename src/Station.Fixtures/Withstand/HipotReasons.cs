using Station.Fixtures.Reasons;

namespace Station.Fixtures.Withstand;

/// <summary>Why a cycle of the withstand tester proves nothing.</summary>
internal static class HipotReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(HipotReasons));

    public static Reason NeverStarted(string result) => Texts.Make("station.hipot-start-ignored", new { result });

    public static Reason StoppedEarly(string result) => Texts.Make("station.hipot-stops-early/code", new { result });

    public static Reason PassedEarly(double seconds, double dwell) =>
        Texts.Make("station.hipot-stops-early/pass", new { seconds, dwell });

    public static Reason WrongVoltage(double found, double wanted) =>
        Texts.Make("station.hipot-voltage", new { found, wanted });

    public static Reason NeverAtVoltage => Texts.Make("station.hipot-voltage/unseen");

    public static Reason RanOn => Texts.Make("station.hipot-runs-on/timer");

    public static Reason IgnoresStop => Texts.Make("station.hipot-runs-on/stop");

    public static Reason Unwatched => Texts.Make("station.dwell-unwatched");
}
