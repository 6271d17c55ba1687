using Station.Fixtures.Reasons;

namespace Station.Sequences.Procedures;

/// <summary>What calibration and verification ask for, and what they can find.</summary>
internal static class ProcedureReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(ProcedureReasons));

    public static Reason InSocket(int socket, Reason cause) => Texts.Make("phrase.in-socket", new { socket, cause });

    public static Reason EmptyBank(string bank) => Texts.Make("prompt.empty-bank", new { bank });

    public static Reason PutReference(int socket) => Texts.Make("prompt.screened-reference", new { socket });

    public static Reason PutStandards(Reason standards) => Texts.Make("prompt.connect-standards", new { standards });

    public static Reason Terminate(Reason standards) => Texts.Make("prompt.terminate", new { standards });

    public static Reason StandardOn(string standard, int connector) =>
        Texts.Make("phrase.standard-on", new { standard, connector });

    public static Reason Both(Reason first, Reason second) => Texts.Make("phrase.both", new { first, second });

    public static Reason JoinThru(int first, int second) => Texts.Make("prompt.connect-thru", new { first, second });

    public static Reason RemoveThru => Texts.Make("prompt.remove-thru");

    public static Reason NotEmpty(int socket) => Texts.Make("calibration.socket-not-empty", new { socket });

    public static Reason StrayCurrent(double current, double volts) =>
        Texts.Make("calibration.stray-current", new { current, volts });

    public static Reason PutAlone(string serial, int socket) => Texts.Make("prompt.dummy-load", new { serial, socket });

    public static Reason WrongChannel(int socket, int channel, int other) =>
        Texts.Make("calibration.wrong-channel", new { socket, channel, other });

    public static Reason OpenChannel(int socket, int channel) =>
        Texts.Make("calibration.wrong-channel/open", new { socket, channel });

    public static Reason CalibrateAgain(Reason cause) => Texts.Make("phrase.calibrate-again", new { cause });

    public static Reason StandardsDoNotFit(int connector) => Texts.Make("calibration.standards", new { connector });

    public static Reason ThruUnknown => Texts.Make("calibration.thru-differs/unknown");

    public static Reason NotTerminated(int first, int second) =>
        Texts.Make("calibration.standards/joined", new { first, second });

    public static Reason NoThru(int first, int second) => Texts.Make("calibration.no-thru", new { first, second });

    public static Reason PoorLoad(int connector, double reflection, string frequency) =>
        Texts.Make("calibration.idle-load", new { connector, reflection, frequency });

    public static Reason LoadSwapped(int connector) => Texts.Make("calibration.swapped/load", new { connector });

    public static Reason OpenAndShortSwapped(int first, int second) =>
        Texts.Make("calibration.swapped/open", new { first, second });

    public static Reason AllSwapped => Texts.Make("calibration.swapped/all");

    public static Reason ThruReflects(int first, int second, double reflection) =>
        Texts.Make("calibration.loose/reflection", new { first, second, reflection });

    public static Reason ThruLoses(int first, int second, double loss) =>
        Texts.Make("calibration.loose/loss", new { first, second, loss });

    public static Reason LoadLoose(int connector, double reflection) =>
        Texts.Make("calibration.loose/load", new { connector, reflection });

    public static Reason ThruDiffers(int first, int second, double loss, string frequency, double delay) =>
        Texts.Make("calibration.thru-differs", new { first, second, loss, frequency, delay });

    public static Reason WrongOutcome(string serial, string expected, string found) =>
        Texts.Make("verification.wrong-outcome", new { serial, expected, found });

    public static Reason WrongOutcomeBecause(string serial, string expected, string found, Reason reason) =>
        Texts.Make("verification.wrong-outcome/because", new { serial, expected, found, reason });

    public static Reason NoStoredValue(string serial, string what) =>
        Texts.Make("verification.no-stored-value", new { serial, what });

    public static Reason Strayed(string serial, string what, string value, double stored) =>
        Texts.Make("verification.golden-differs", new { serial, what, value, stored });
}
