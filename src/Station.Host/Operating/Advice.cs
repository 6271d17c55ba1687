using Station.Host.Languages;
using Station.Host.Terminals;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Host.Operating;

/// <summary>An outcome for someone two metres away: a symbol, a word, and what to do next.</summary>
internal static class Advice
{
    /// <summary>Stands for every hold, whose advice is the same whatever ended the test.</summary>
    private const string HeldCode = "refused.held";

    public static string Symbol(Outcome outcome) => outcome switch
    {
        Outcome.Pass => "✓",
        Outcome.Fail => "✕",
        Outcome.Error => "?",
        _ => "■",
    };

    public static string Word(Outcome outcome) => RecordText.Word(outcome);

    /// <summary>In the reader's language.</summary>
    public static string For(RunView run, Translator words) => run.Outcome switch
    {
        Outcome.Pass => words[run.Marginal ? "Every limit is met, one only just" : "Every limit is met"],
        Outcome.Error => words[$"Station problem. {words.Advice(run.Held ? HeldCode : run.ReasonCode)}"],
        _ => words.Advice(run.ReasonCode),
    };
}
