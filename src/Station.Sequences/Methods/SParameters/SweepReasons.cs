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

    public static Reason MostlyZero(int zeros, int points) =>
        Texts.Make("invalid.zero-trace/most", new { zeros, points });

    public static Reason NoTrace => Texts.Make("invalid.no-trace");

    public static Reason Gain(double gain, string frequency) => Texts.Make("invalid.gain", new { gain, frequency });

    public static Reason NeedsAnalyser => Texts.Make("phrase.needs-analyser");

    public static Reason NeedsSweep(string first, string last, string most) =>
        Texts.Make("phrase.needs-sweep", new { first, last, most });
}
