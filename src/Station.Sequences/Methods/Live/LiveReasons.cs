using Station.Fixtures.Reasons;
using Station.Fixtures.Tables;
using static System.FormattableString;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Live;

/// <summary>What live readings ask of the operator, and why they may prove nothing.</summary>
internal static class LiveReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(LiveReasons));

    public static Reason NoTrace => Texts.Make("station.receiver-dead");

    public static Reason NeedsFeed => Texts.Make("phrase.needs-feed");

    public static Reason NeedsReceiver => Texts.Make("phrase.needs-receiver");

    public static Reason NeedsInstruments => Texts.Make("phrase.needs-live-bench");

    public static Reason SwitchOn => Texts.Make("prompt.switch-unit");

    public static Reason SwitchOff => Texts.Make("prompt.switch-unit/off");

    public static Reason ConnectFeed => Texts.Make("prompt.move-lead/feed");

    public static Reason ConnectAnalyser(string transducer) => Texts.Make("prompt.move-lead", new { transducer });

    public static Reason ConnectPilot(string transducer) => Texts.Make("prompt.move-lead/pilot", new { transducer });

    public static Reason JoinLeads(string transducer) => Texts.Make("prompt.move-lead/join", new { transducer });

    public static Reason Unplug(string transducer) => Texts.Make("prompt.move-lead/unplug", new { transducer });

    public static Reason SetUp(string transducer) => Texts.Make("prompt.set-up", new { transducer });

    public static Reason SetUpAt(string transducer, string place) =>
        Texts.Make("prompt.set-up/at", new { transducer, place });

    public static Reason FindMaximum(string transducer, string frequency) =>
        Texts.Make("prompt.find-maximum", new { transducer, frequency });

    public static Reason TypeValue(string what, string where, string unit, double min, double max) =>
        Texts.Make("prompt.type-value", new { what, where, unit, min, max });

    public static Reason With(Reason cause, string? instruction) =>
        instruction is null ? cause : Texts.Make("phrase.with-instruction", new { cause, instruction });

    public static Reason ChainDead(string transducer, double hertz, double error) =>
        Texts.Make("station.chain-dead", new { transducer, frequency = Megahertz(hertz), error });

    public static Reason ChainInDoubt(string transducer, double hertz) =>
        Texts.Make("station.chain-dead/weak", new { transducer, frequency = Megahertz(hertz) });

    public static Reason PilotCovered(string transducer, double hertz) =>
        Texts.Make("station.receiver-floor/pilot", new { transducer, frequency = Megahertz(hertz) });

    public static Reason FloorHigh(double hertz, double excess) =>
        Texts.Make("station.receiver-floor", new { frequency = Megahertz(hertz), excess });

    public static Reason Unsteady(double hertz, double fall) =>
        Texts.Make("station.reading-unsteady", new { frequency = Megahertz(hertz), fall });

    public static Reason Overload(string transducer, double dbm) =>
        Texts.Make("station.receiver-overload", new { transducer, dbm });

    public static Reason NotHeard(string transducer) => Texts.Make("station.unit-not-heard", new { transducer });

    public static Reason NoFeed(string transducer, double hertz, double found, double wanted) =>
        Texts.Make("station.unit-not-heard/fed", new { transducer, frequency = Megahertz(hertz), found, wanted });

    public static Reason NoDetector(Detector detector, double bandwidthHertz) =>
        Texts.Make("station.no-detector", new { detector = Word(detector), kilohertz = bandwidthHertz / 1e3 });

    public static Reason TooManyFinals(double hertz, int most) =>
        Texts.Make("invalid.too-many-peaks", new { frequency = Megahertz(hertz), most });

    public static Reason NeedsTransducer(string transducer) =>
        Texts.Make("phrase.needs-transducer", new { transducer });

    public static Reason NeedsTables(string transducer, double hertz) =>
        Texts.Make("phrase.needs-transducer-at", new { transducer, frequency = Megahertz(hertz) });

    public static Reason NeedsFactor(string transducer) => Texts.Make("phrase.needs-factor", new { transducer });

    public static Reason NeedsPilot(string transducer) => Texts.Make("phrase.needs-live-pilot", new { transducer });

    public static Reason NeedsImpedance(string transducer, double ohms) =>
        Texts.Make("phrase.needs-transducer-ohms", new { transducer, ohms });

    public static Reason NeedsFrequencies(double fromHertz, double toHertz) =>
        Texts.Make("phrase.needs-live-frequencies", new { band = Band(fromHertz, toHertz) });

    public static Reason Conditions(string formula) => Texts.Make("phrase.conditions-live", new { formula });

    public static string Word(Detector detector) =>
        detector == Detector.QuasiPeak ? "quasi-peak" : detector.ToString().ToLowerInvariant();

    public static string Band(double fromHertz, double toHertz) =>
        Invariant($"{fromHertz / 1e6:0.###}-{Megahertz(toHertz)}");
}
