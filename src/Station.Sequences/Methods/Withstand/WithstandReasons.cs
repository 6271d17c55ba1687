using Station.Fixtures.Reasons;

namespace Station.Sequences.Methods.Withstand;

/// <summary>Why a withstand test failed, proved nothing or holds its unit.</summary>
internal static class WithstandReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(WithstandReasons));

    public static Reason Flashover(string port, Reason moment) =>
        Texts.Make("withstand.flashover", new { port, moment });

    public static Reason Breakdown(string port, string current, Reason moment, string limit) =>
        Texts.Make("withstand.breakdown", new { port, current, moment, limit });

    public static Reason Tripped(string port, string current, Reason moment, string limit) =>
        Texts.Make("limit.leakage/trip", new { port, current, moment, limit });

    public static Reason InRamp(double volts) => Texts.Make("phrase.in-ramp", new { volts });

    public static Reason AtVolts(double volts) => Texts.Make("phrase.at-volts", new { volts });

    public static Reason InDwell(double seconds, double volts) => Texts.Make("phrase.in-dwell", new { seconds, volts });

    public static Reason Drew(double drawn, double least) => Texts.Make("phrase.drew", new { drawn, least });

    public static Reason NoContact(Reason drew) => Texts.Make("station.no-hv-contact", new { drew });

    public static Reason EmptySocket(Reason drew) => Texts.Make("station.empty-socket", new { drew });

    public static Reason OpenContact(Reason drew) => Texts.Make("station.hv-open-contact", new { drew });

    public static Reason RelayWelded(double current) => Texts.Make("station.hv-relay-welded/bus", new { current });

    public static Reason Held(Reason cause) => Texts.Make("phrase.held", new { cause });

    public static Reason FlashoverPossible(Reason cause) => Texts.Make("phrase.flashover-possible", new { cause });

    public static Reason StoppedUnread => Texts.Make("hold.stopped-unread");

    public static Reason GroupFlashover(int units) => Texts.Make("hold.group-flashover", new { units });

    public static Reason GroupShortfall(int units) => Texts.Make("hold.group-shortfall", new { units });

    public static Reason GroupTrip(int units) => Texts.Make("hold.group-trip", new { units });

    public static Reason FlashoverNotAlone => Texts.Make("hold.flashover-not-alone");

    public static Reason TrippedBeforeCrash => Texts.Make("hold.tripped-before-crash");

    public static Reason EndUnread => Texts.Make("hold.end-unread");

    public static Reason NeedsTester => Texts.Make("phrase.needs-tester");

    public static Reason NeedsVoltageOn(int connector) => Texts.Make("phrase.needs-voltage", new { connector });

    public static Reason GroupNearLimit => Texts.Make("station.group-near-limit");

    public static Reason NeedsOpenOutputs => Texts.Make("phrase.needs-open-outputs");

    public static Reason NeedsTiedOutputs => Texts.Make("phrase.needs-tied-outputs");

    public static Reason NoContinuity => Texts.Make("station.no-continuity");

    public static Reason GroupTripUnsearched(int units) => Texts.Make("hold.group-trip/unsearched", new { units });

    public static Reason Conditions(
        double kilovolts, double hertz, string port, double ramp, double dwell, Reason outputs) =>
        Texts.Make("phrase.conditions-withstand", new { kilovolts, hertz, port, ramp, dwell, outputs });

    public static Reason OutputsOpen => Texts.Make("phrase.outputs-open");

    public static Reason OutputsTied => Texts.Make("phrase.outputs-tied");
}
