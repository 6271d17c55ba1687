using Station.Fixtures.Reasons;

namespace Station.Sequences.Lines;

/// <summary>Why a unit or a procedure is refused, and what stops production.</summary>
internal static class LineReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(LineReasons));

    public static Reason InstrumentDown(Reason problem) => Texts.Make("blocked.instrument", new { problem });

    public static Reason Unsafe(Reason hazard) => Texts.Make("blocked.not-safe", new { hazard });

    public static Reason UnsafeUntilAnswered => Texts.Make("blocked.not-safe/instruments");

    public static Reason StoreDown(Reason problem) => Texts.Make("blocked.store", new { problem });

    public static Reason LoopSilent(string loop) => Texts.Make("blocked.loop/silent", new { loop });

    public static Reason LoopFailing(string loop, Reason problem) =>
        Texts.Make("blocked.loop/failing", new { loop, problem });

    public static Reason InProgress(string procedure) => Texts.Make("refused.procedure-in-progress", new { procedure });

    public static Reason UnderTest(string serial) => Texts.Make("refused.already-under-test", new { serial });

    public static Reason LoadFirst(string serial) => Texts.Make("refused.load-first", new { serial });

    public static Reason NoSocket => Texts.Make("refused.no-free-socket");

    public static Reason Held(string serial, Reason hold) => Texts.Make("refused.held", new { serial, hold });

    public static Reason AttemptsUsed(string serial, int attempts) =>
        Texts.Make("refused.attempts-used", new { serial, attempts });

    public static Reason NotIdle => Texts.Make("refused.units-under-test");

    public static Reason NoVerification(string bench) => Texts.Make("refused.no-verification", new { bench });

    public static Reason NoGolden(string serial) => Texts.Make("refused.no-golden-values", new { serial });

    public static Reason EmptyCode => Texts.Make("scan.empty");

    public static Reason TooLong(string what, int characters) => Texts.Make("scan.too-long", new { what, characters });

    public static Reason ControlCharacters(string what) => Texts.Make("scan.control-characters", new { what });

    public static Reason NoSuchSocket(int socket, int sockets) => Texts.Make("input.socket", new { socket, sockets });

    public static Reason NoRfSteps => Texts.Make("input.study-design/plan");

    public static Reason AlreadyPassed(string serial, DateTime time) =>
        Texts.Make("warning.already-passed", new { serial, time });

    public static Reason Unchecked => Texts.Make("warning.mes-unchecked");

    public static Reason StageMissing(string serial, string stage) =>
        Texts.Make("refused.stage-missing", new { serial, stage });

    public static Reason StageVoid(string serial, string stage) =>
        Texts.Make("refused.stage-missing/void", new { serial, stage });

    public static Reason StageFailed(string serial, string stage) =>
        Texts.Make("refused.stage-failed", new { serial, stage });

    public static Reason AlreadyPassedStage(string serial, string stage, DateTime time) =>
        Texts.Make("warning.already-passed/stage", new { serial, stage, time });

    public static Reason NothingToCancel => Texts.Make("refused.nothing-to-cancel");

    public static Reason UnderVoltage(string serial) => Texts.Make("refused.under-voltage", new { serial });

    public static Reason ShortSerial(string serial, int length, int usual) =>
        Texts.Make("warning.serial-length/short", new { serial, length, usual });

    public static Reason OddLength(string serial, int length, string workOrder, int usual) =>
        Texts.Make("warning.serial-length", new { serial, length, workOrder, usual });

    public static Reason BothWarnings(Reason cause, Reason other) =>
        Texts.Make("phrase.both-warnings", new { cause, other });

    public static Reason OldFile(string serial) => Texts.Make("refused.old-file", new { serial });

    public static Reason FailedBeyondFile(string serial, string name) =>
        Texts.Make("refused.failed-beyond-file", new { serial, name });
}
