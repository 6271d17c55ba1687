using Station.Host.Terminals;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Host.Operating;

/// <summary>An outcome for someone two metres away: a symbol, a word, and what to do next.</summary>
internal static class Advice
{
    /// <summary>By words of an error's reason. The first that fits stands.</summary>
    private static readonly (string Sign, string Action)[] AfterErrors =
    [
        ("held for an engineer", "Set the unit aside for an engineer"),
        ("at once", "Take the units out, and scan one at a time"),
        ("emergency stop", "Release the emergency stop, then scan the unit again"),
        ("the guard of", "Scan the unit again, and keep the guard shut"),
        ("high-voltage contact", "Seat the unit firmly, then scan it again"),
        ("RF contact", "Seat the unit firmly, then scan it again"),
        ("taken out", "Scan the unit again, and leave it in its socket"),
        ("welded", "Call an engineer. Do not reject the unit"),
        ("calibrat", "Call an engineer. Do not reject the unit"),
    ];

    public static string Symbol(Outcome outcome) => outcome switch
    {
        Outcome.Pass => "✓",
        Outcome.Fail => "✕",
        Outcome.Error => "?",
        _ => "■",
    };

    public static string Word(Outcome outcome) => RecordText.Word(outcome);

    public static string For(RunView run) => run.Outcome switch
    {
        Outcome.Pass => run.Marginal ? "Every limit is met, one only just" : "Every limit is met",
        Outcome.Fail => "Reject the unit",
        Outcome.Error => AfterError(run.Reason ?? ""),
        _ => "Scan the unit again",
    };

    private static string AfterError(string reason) =>
        Array.Find(AfterErrors, each => reason.Contains(each.Sign, StringComparison.OrdinalIgnoreCase)).Action
        ?? "Scan the unit again. If this repeats, call an engineer";
}
