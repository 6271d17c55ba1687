using Station.Fixtures.Reasons;

namespace Station.Sequences.Studies;

/// <summary>What a gauge study asks and refuses.</summary>
internal static class StudyReasons
{
    private static readonly ReasonCatalog Texts = ReasonCatalog.Beside(typeof(StudyReasons));

    public static Reason BadDesign(string need) => Texts.Make("input.study-design", new { need });

    public static Reason Turn(int trial, int trials, string name) =>
        Texts.Make("prompt.hand-over", new { trial, trials, name });

    public static Reason Abandoned(int errors, Reason last) =>
        Texts.Make("procedure.study-abandoned", new { errors, last });
}
