namespace Station.Fixtures.Reasons;

/// <summary>Reasons for what comes as words alone: from a library, the operating system or a caller.</summary>
public static class Uncoded
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(Uncoded));

    public static Reason BadInput(string text) => Texts.Make("input.invalid", new { text });

    public static Reason Refusal(string text) => Texts.Make("refused.other", new { text });

    public static Reason Fault(string text) => Texts.Make("station.fault", new { text });

    public static Reason FileFault(string text) => Texts.Make("station.file", new { text });

    public static Reason StoreFault(string text) => Texts.Make("station.store", new { text });

    public static Reason SoftwareFault(string type, string message) =>
        Texts.Make("station.software", new { type, message });

    public static Reason Stop(string text) => Texts.Make("stopped.other", new { text });

    public static Reason Words(string text) => Texts.Make("phrase.words", new { text });
}
