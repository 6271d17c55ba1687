using Station.Fixtures.Reasons;

namespace Station.Sequences.Methods.SParameters;

/// <summary>Why sweeps give no measurement.</summary>
internal static class SweepReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(SweepReasons));

    public static Reason OtherPath(string pair, int socket) =>
        Texts.Make("station.matrix-stuck/path", new { pair, socket });

    public static Reason SweepsDisagree => Texts.Make("station.matrix-stuck/load");

    public static Reason PathLoss(int connector, int socket, double loss) =>
        Texts.Make("station.path-loss", new { connector, socket, loss });

    public static Reason Crosstalk(int first, int second, int socket, double floor, double limit) =>
        Texts.Make("station.crosstalk", new { first, second, socket, floor, limit });

    public static Reason NoContact(int socket) => Texts.Make("station.no-rf-contact", new { socket });

    public static Reason CutOffAfterWithstand(int socket) => Texts.Make("station.hv-relay-welded/rf", new { socket });

    public static Reason FloorTooHigh(double floor) => Texts.Make("station.vna-noise-floor/limit", new { floor });

    public static Reason Drowned(double floor) => Texts.Make("station.vna-noise-floor/signal", new { floor });

    public static Reason NotCovered(string first, string last) =>
        Texts.Make("invalid.band-not-covered", new { first, last });

    public static Reason Gap(string below, string above, string most) =>
        Texts.Make("invalid.step-too-wide", new { below, above, most });

    public static Reason NotANumber(string frequency) => Texts.Make("invalid.not-a-number", new { frequency });

    public static Reason AllZero => Texts.Make("invalid.zero-trace/all");

    public static Reason Filler(double db) => Texts.Make("invalid.zero-trace/filler", new { db });

    public static Reason NotHeld(string held) => Texts.Make("invalid.no-trace/held", new { held });

    public static Reason Uncorrected(string trace) => Texts.Make("invalid.uncorrected", new { trace });

    public static Reason MostlyZero(int zeros, int points) =>
        Texts.Make("invalid.zero-trace/most", new { zeros, points });

    public static Reason NoTrace => Texts.Make("invalid.no-trace");

    public static Reason Gain(double gain, string frequency) => Texts.Make("invalid.gain", new { gain, frequency });

    public static Reason NeedsAnalyser => Texts.Make("phrase.needs-analyser");

    public static Reason NeedsSweep(string first, string last, string most) =>
        Texts.Make("phrase.needs-sweep", new { first, last, most });

    public static Reason Connect(Reason connection) => Texts.Make("prompt.connect", new { connection });

    public static Reason ConnectUnit(string serial, Reason connection) =>
        Texts.Make("prompt.connect/unit", new { serial, connection });

    public static Reason ConnectAgain(Reason doubt, Reason request) =>
        Texts.Make("prompt.connect/again", new { doubt, request });

    public static Reason CableTo(int cable, string port) => Texts.Make("phrase.cable-to", new { cable, port });

    public static Reason LoadOn(string port) => Texts.Make("phrase.load-on", new { port });

    public static Reason LoadsOn(string ports) => Texts.Make("phrase.loads-on", new { ports });

    public static Reason Then(Reason first, Reason second) => Texts.Make("phrase.then", new { first, second });

    public static Reason CableLeft => Texts.Make("station.sweep-repeats/cable");

    public static Reason UnitLeft(string serial) => Texts.Make("station.sweep-repeats/unit", new { serial });

    public static Reason OpenPort(string port) => Texts.Make("station.no-rf-contact/port", new { port });

    public static Reason PortDisagrees(string port) => Texts.Make("station.wrong-connection/port", new { port });

    public static Reason DirectionsDisagree(string first, string second) =>
        Texts.Make("station.wrong-connection/pair", new { first, second });

    public static Reason Crossed(string first, string second) => Texts.Make("phrase.crossed", new { first, second });

    public static Reason NotTurned(string first, string second) =>
        Texts.Make("phrase.not-turned", new { first, second });

    public static Reason Conditions(double ohms, double megahertz) =>
        Texts.Make("phrase.conditions-network", new { ohms, megahertz });
}
