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

    public static Reason Unwatched(double seconds) => Texts.Make("station.dwell-unwatched", new { seconds });

    public static Reason Reset(string result) => Texts.Make("station.hipot-reset", new { result });

    public static Reason UnknownResult(string result) => Texts.Make("station.hipot-unknown-word", new { result });

    public static Reason GroundFault => Texts.Make("station.ground-fault");

    public static Reason MetersFrozen(string timer) => Texts.Make("station.hipot-meters-frozen", new { timer });

    public static Reason StartedByHand => Texts.Make("station.hipot-started-by-hand");

    public static Reason ImpossibleReading(double volts, double current) =>
        Texts.Make("station.link-garbled/impossible", new { volts, current });

    public static Reason ContradictedReading(double current) =>
        Texts.Make("station.link-garbled/contradicted", new { current });

    public static Reason ChannelOff(int channel) => Texts.Make("station.channel-off", new { channel });

    public static Reason ChannelPassedEarly(int channel, double seconds, double dwell) =>
        Texts.Make("station.channel-stops-early/pass", new { channel, seconds, dwell });

    public static Reason ChannelStopped(int channel, string result) =>
        Texts.Make("station.channel-stops-early/code", new { channel, result });

    public static Reason NoLiveReadings(string query) => Texts.Make("station.hipot-no-live-readings", new { query });

    public static Reason SettingsChanged => Texts.Make("station.hipot-settings-changed");

    public static Reason TrippedUnwatched => Texts.Make("station.hipot-tripped-unwatched");
}
