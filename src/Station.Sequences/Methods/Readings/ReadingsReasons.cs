using Station.Fixtures.Reasons;

namespace Station.Sequences.Methods.Readings;

/// <summary>Why saved readings give no measurement.</summary>
internal static class ReadingsReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(ReadingsReasons));

    public static Reason TooFewForMedian(string frequency, int needed, int found) =>
        Texts.Make("invalid.too-few-readings/median", new { frequency, needed, found });

    public static Reason TooFewSamples(int needed, int found) =>
        Texts.Make("invalid.too-few-readings/survey", new { needed, found });

    public static Reason NoReference(string frequency) => Texts.Make("invalid.no-reference", new { frequency });

    public static Reason TooCoarse(string step) => Texts.Make("invalid.step-too-wide/readings", new { step });

    public static Reason NoReadingOf(string column) => Texts.Make("invalid.wrong-detector", new { column });

    public static Reason OnlyHigherDetector(bool isPeak, double level, string unit, string frequency, string column) =>
        isPeak ? OnlyPeak(level, unit, frequency, column) : OnlyQuasiPeak(level, unit, frequency, column);

    public static Reason ConditionNotMet(Reason shortfall) => Texts.Make("invalid.test-condition", new { shortfall });

    public static Reason NoiseOverLimit(Reason share) => Texts.Make("invalid.noisy-survey/share", new { share });

    public static Reason NoisySurvey => Texts.Make("invalid.noisy-survey");

    public static Reason Conditions(string formula) => Texts.Make("phrase.conditions-readings", new { formula });

    private static Reason OnlyPeak(double level, string unit, string frequency, string column) =>
        Texts.Make("invalid.wrong-detector/peak", new { level, unit, frequency, column });

    private static Reason OnlyQuasiPeak(double level, string unit, string frequency, string column) =>
        Texts.Make("invalid.wrong-detector/quasi-peak", new { level, unit, frequency, column });
}
