using Station.Sequences.Limits;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Host.Terminals;

/// <summary>Records and verdicts for people to read.</summary>
internal static class RecordText
{
    public static string Word(Outcome outcome) => outcome.ToString().ToUpperInvariant();

    public static string Headline(Outcome outcome, string subject, string? reason)
    {
        var namesItself = reason?.StartsWith($"{subject}:", StringComparison.Ordinal) == true;
        var text = reason is null ? subject : namesItself ? reason : $"{subject}: {reason}";
        return $"{Word(outcome),-5}  {text}";
    }

    public static string Of(UnitRecord record) => Lines(
        Invariant($"{record.Serial}, attempt {record.Attempt}, plan {record.Plan.Id}, socket {record.Socket}, {record.Seconds.Cycle:0.0} s{(record.Simulated ? ", simulated" : "")}"),
        Of(record.Measurements),
        Headline(record.Outcome, record.Serial, record.Reason));

    public static string Of(FileVerdict verdict) => Lines(
        Of(verdict.Measurements),
        verdict.NotJudged.Count > 0 && verdict.Measurements.Count > 0 ? $"Not judged, because a file cannot show them: {string.Join(", ", verdict.NotJudged)}" : null,
        Headline(verdict.Outcome, verdict.File, verdict.Reason));

    private static string? Of(IReadOnlyList<Measurement> measurements) => measurements.Count == 0 ? null : Table.Of(
        ["Measurement", ">Value", ">At MHz", "Limit", ">Margin", "Outcome"],
        measurements.Select(each => new[]
        {
            Wording.Title(each),
            Wording.Value(each),
            Invariant($"{each.AtMHz:0.###}"),
            Wording.Limit(each),
            each.Outcome == Outcome.Fail && each.Margin > -0.005 ? Invariant($"{each.Margin:0.#E+0}") : Invariant($"{each.Margin:0.00}"),
            each.Outcome != Outcome.Pass ? Word(each.Outcome) : each.Marginal ? "pass, marginal" : "pass",
        }));

    private static string Lines(params string?[] parts) => string.Join(Environment.NewLine + Environment.NewLine, parts.OfType<string>());
}
