using Station.Fixtures.Benches;
using Station.Sequences.Limits;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Host.Terminals;

/// <summary>Records and verdicts for people to read.</summary>
internal static class RecordText
{
    /// <summary>What to say where a step's note reads "not proved", the gravest first.</summary>
    private static readonly (string Note, string? Text)[] Caveats =
    [
        ("contact", "Contact in the withstand test was not proved: this bench cannot tie the outputs to the return."),
        ("voltage", "The withstand tester does not tell its voltage: only the setting was read back."),
        ("frequency", "The withstand tester's frequency is that of its panel, and was not read back."),
        ("powered", "Nothing of the unit was heard, so it was not proved to be connected and switched on."),
    ];

    public static string Word(Outcome outcome) => outcome.ToString().ToUpperInvariant();

    public static string Headline(Outcome outcome, string subject, string? reason)
    {
        var word = $"{Word(outcome),-5}";
        if (reason is null)
        {
            return $"{word}  {subject}";
        }

        var namesItself = reason.StartsWith($"{subject}:", StringComparison.Ordinal);
        return namesItself ? $"{word}  {reason}" : $"{word}  {subject}: {reason}";
    }

    public static string Of(UnitRecord record) => Paragraphs(
        Heading(record),
        Of(record.Measurements),
        CaveatOf(record),
        Unproved(record),
        NotMeasuredIn(record),
        VerdictOf(record));

    public static string? NotMeasuredIn(UnitRecord record) =>
        record.NotMeasured is { } steps ? $"Not measured: {string.Join(", ", steps)}" : null;

    /// <summary>What the bench could not prove about a unit, or null.</summary>
    public static string? CaveatOf(UnitRecord record) => Array.Find(
        Caveats, each => record.Steps.Any(step => step.Notes.GetValueOrDefault(each.Note) == "not proved")).Text;

    public static string Of(FileVerdict verdict)
    {
        var notJudged = verdict.NotJudged.Count > 0 && verdict.Measurements.Count > 0
            ? $"Not judged, because {(IsOfReadings(verdict) ? "this file does not" : "a file cannot")} show them: "
                + string.Join(", ", verdict.NotJudged)
            : null;
        var leaks = verdict.Leaks is [_, ..]
            ? Table.Of(
                ["Leak in area", "Position", ">dBuV"],
                verdict.Leaks.Select(leak => new[] { leak.Area, leak.Position, Invariant($"{leak.LevelDbuv}") }))
            : null;
        var remarks = Remarks(verdict).Append(notJudged).OfType<string>().ToList();
        return Paragraphs(
            Of(verdict.Measurements),
            leaks,
            remarks.Count > 0 ? string.Join(Environment.NewLine, remarks) : null,
            Headline(verdict.Outcome, verdict.File, verdict.Reason));
    }

    /// <summary>For one file among many: its headline, and what would otherwise go unseen.</summary>
    public static string Brief(FileVerdict verdict) => string.Join(
        $"{Environment.NewLine}       ",
        Remarks(verdict).Prepend(Headline(verdict.Outcome, verdict.File, verdict.Reason)));

    private static string? Unproved(UnitRecord record) => record.Unproved.Count == 0
        ? null
        : string.Join(
            $"{Environment.NewLine}  ",
            record.Unproved.Select(name => $"{name}: {Proof.Named(name)?.Shows}").Prepend("This bench cannot prove"));

    private static bool IsOfReadings(FileVerdict verdict) => verdict.Covers is not null || verdict.Leaks is not null;

    private static IEnumerable<string> Remarks(FileVerdict verdict)
    {
        if (verdict.Covers is var (from, to, readings))
        {
            yield return Invariant($"Readings judged: {readings}, from {from} to {to} MHz");
        }

        if (verdict.Leaks is [_, ..] leaks)
        {
            yield return $"Leaks that are still to be measured by substitution: {leaks.Count}";
        }

        foreach (var note in verdict.Notes ?? [])
        {
            yield return note;
        }

        if (verdict.Record is { } filing)
        {
            yield return Of(filing, verdict.NotJudged);
        }
    }

    private static string Of(Filing filing, IReadOnlyList<string> notJudged) => filing switch
    {
        { Problem: { } problem } => $"NOT STORED: {problem}",
        { IsNew: false } => $"Stored before, as record {filing.Sequence} of {filing.Serial}",
        _ => $"Stored as record {filing.Sequence}, attempt {filing.Attempt} of {filing.Serial}"
            + (notJudged.Count > 0 ? $", without {string.Join(", ", notJudged)}" : ""),
    };

    /// <summary>Only the pass of a whole unit begins with PASS.</summary>
    private static string VerdictOf(UnitRecord record) => record switch
    {
        { NextStage: { } next } => $"INCOMPLETE  {record.Serial}: stage {record.Stage} passed. Next: stage {next}",
        { Stage: not null, Outcome: Outcome.Pass } => Headline(Outcome.Pass, record.Serial, "every stage has passed"),
        _ => Headline(record.Outcome, record.Serial, record.Reason),
    };

    private static string Heading(UnitRecord record)
    {
        var simulated = record.Simulated ? ", simulated" : "";
        var plan = record.Stage is null ? record.Plan.Id : $"{record.Plan.Id}, stage {record.Stage}";
        return Invariant($"{record.Serial}, attempt {record.Attempt}, plan {plan}, socket {record.Socket}, ")
            + Invariant($"{record.Seconds.Cycle:0.0} s{simulated}");
    }

    private static string? Of(IReadOnlyList<Measurement> measurements)
    {
        var isLive = measurements.Any(measurement => measurement.Uncertainty is not null);
        string[] values = isLive ? [">Value", ">Uncertainty"] : [">Value"];
        return measurements.Count == 0
            ? null
            : Table.Of(
                ["Measurement", .. values, ">At MHz", "Limit", ">Margin", "Outcome"],
                measurements.Select(measurement => Row(measurement, isLive)));
    }

    private static string[] Row(Measurement measurement, bool withUncertainty) =>
    [
        Wording.Title(measurement),
        Wording.Value(measurement),
        .. withUncertainty ? [Wording.Uncertainty(measurement)] : Array.Empty<string>(),
        Invariant($"{measurement.AtMHz:0.###}"),
        Wording.Limit(measurement),
        MarginOf(measurement),
        OutcomeOf(measurement) + (measurement.Typed ? ", typed" : ""),
    ];

    /// <summary>A failing margin must not be rounded to zero.</summary>
    public static string MarginOf(Measurement measurement) =>
        measurement.Outcome == Outcome.Fail && measurement.Margin is > -0.005 and not 0
            ? Invariant($"{measurement.Margin:0.#E+0}")
            : Invariant($"{measurement.Margin:0.00}");

    private static string OutcomeOf(Measurement measurement) => measurement.Outcome switch
    {
        Outcome.Pass when measurement.WithinUncertainty => "pass, within uncertainty",
        Outcome.Fail when measurement.WithinUncertainty => "FAIL, within uncertainty",
        Outcome.Pass when measurement.Marginal => "pass, marginal",
        Outcome.Pass => "pass",
        _ => Word(measurement.Outcome),
    };

    private static string Paragraphs(params string?[] parts) =>
        string.Join(Environment.NewLine + Environment.NewLine, parts.OfType<string>());
}
