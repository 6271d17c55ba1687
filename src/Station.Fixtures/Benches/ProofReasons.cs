using Station.Fixtures.Reasons;

namespace Station.Fixtures.Benches;

/// <summary>The words of each <see cref="Proof"/>.</summary>
internal static class ProofReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(ProofReasons));

    public static Reason Presence => Texts.Make("phrase.proof-presence");

    public static Reason Connection => Texts.Make("phrase.proof-connection");

    public static Reason Path => Texts.Make("phrase.proof-path");

    public static Reason Floor => Texts.Make("phrase.proof-floor");

    public static Reason Calibration => Texts.Make("phrase.proof-calibration");

    public static Reason Chain => Texts.Make("phrase.proof-chain");

    public static Reason Pilots => Texts.Make("phrase.hardware-pilots");

    public static Reason Sensor => Texts.Make("phrase.hardware-sensor");

    public static Reason Matrix => Texts.Make("phrase.hardware-matrix");

    public static Reason CutOffRelay => Texts.Make("phrase.hardware-cut-off");

    public static Reason KitAndBothWays => Texts.Make("phrase.hardware-kit");

    public static Reason LiveReadings => Texts.Make("phrase.proof-live-readings");

    public static Reason Contact => Texts.Make("phrase.proof-contact");

    public static Reason TesterWithMeters => Texts.Make("phrase.hardware-meters");

    public static Reason OutputsRelay => Texts.Make("phrase.hardware-outputs-relay");

    public static Reason Guard => Texts.Make("phrase.proof-guard");

    public static Reason GuardOnIo => Texts.Make("phrase.hardware-guard");
}
