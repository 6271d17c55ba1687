using Station.Fixtures.Reasons;

namespace Station.Sequences.Prompts;

/// <summary>The prompt that several methods share, and why an answer is not taken.</summary>
internal static class PromptReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(PromptReasons));

    public static Reason Start(string bank) => Texts.Make("prompt.start", new { bank });

    public static Reason UnknownChoice(string what, string choices) =>
        Texts.Make("input.answer", new { what, choices });

    public static Reason NotAValue(string unit) => Texts.Make("input.value", new { unit });

    public static Reason WrongUnit(string given, string unit) => Texts.Make("input.value/unit", new { given, unit });

    public static Reason OutOfRange(double value, double min, double max, string unit) =>
        Texts.Make("input.value/range", new { value, min, max, unit });

    public static Reason StartAtTester => Texts.Make("prompt.start/tester");
}
