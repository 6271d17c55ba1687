using Station.Fixtures.Reasons;
using Station.Results.Analyses;
using Station.Results.Formats;
using Station.Results.Queries;
using Station.Rf.Files;
using Station.Sequences.Records;

namespace Station.Results.Exports;

/// <summary>A selection as the sheets of an export or a shift report, with times in the plant's zone.</summary>
/// <param name="say">Puts English into the reader's language.</param>
public sealed class ReportSheets(Analysis analysis, Selection selection, TimeZoneInfo zone, Func<string, string> say)
{
    /// <summary>The most tests in one export, a little under the row limit of Excel.</summary>
    private const int MostTests = 1_000_000;

    private const string Typed = "typed by the operator";

    private static readonly string[] TestHeadings =
    [
        "Time", "Serial", "Attempt", "Product", "Socket", "Work order", "Operator", "Result", "Reason", "Simulated",
        "Record", "Reason code", "Defect code",
    ];

    private static readonly string[] MeasurementHeadings =
    [
        "Product", "Measurement", "Unit of measure", "Lower limit", "Upper limit", "Values", "Mean", "σ", "Cpk", "Ppk",
    ];

    /// <summary>Puts a reason into the reader's language by its code. Without it the English is translated.</summary>
    public Func<Reason, string>? SayReason { get; init; }

    public IReadOnlyList<Sheet> All()
    {
        var yield = analysis.Yield(selection, zone);
        Sheet[] stages = yield.Stages.Count > 0 ? [Stages(yield)] : [];
        return [Summary(yield), Failures(yield), Measurements(), Tests(), .. stages];
    }

    /// <summary>A row for each test, and a column for each measurement.</summary>
    public Sheet Tests()
    {
        var sequences = analysis.Sequences(selection);
        if (sequences.Count > MostTests)
        {
            throw new InputException($"An export holds {MostTests} tests at most. Choose a shorter period.");
        }

        var columns = analysis.Series(selection).DistinctBy(series => series.Name).ToList();
        var titles = columns.Select(each =>
            $"{say(each.Title)} ({say(each.Latest.Unit)}{(each.Latest.Typed ? $", {say(Typed)}" : "")})");
        var hasStages = analysis.HasStages(selection);
        return new Sheet(
            say("Tests"),
            [.. TestHeadings.Select(say), .. titles, .. hasStages ? [say("Stage")] : Array.Empty<string>()],
            analysis.Fetch(sequences)
                .Select(record => hasStages ? [.. RowOf(record, columns), record.Stage] : RowOf(record, columns)));
    }

    private object?[] RowOf(UnitRecord record, List<Series> columns)
    {
        var values = record.Measurements
            .Select(measurement => new Series(record.Plan.Id, measurement))
            .ToLookup(series => series.Name);
        return
        [
            Local(record.EndedAt),
            record.Serial,
            record.Attempt,
            record.Plan.Id,
            record.Socket,
            record.WorkOrder,
            record.Operator,
            say(record.NextStage is null ? StationJson.Word(record.Outcome) : ResultQueries.Incomplete),
            ReasonOf(record) ?? NotMeasuredIn(record),
            say(record.Simulated ? "yes" : "no"),
            record.Id.ToString(),
            record.ReasonCode,
            record.DefectCode,
            .. columns.Select(column => CellOf(values[column.Name].FirstOrDefault())),
        ];
    }

    private string? ReasonOf(UnitRecord record) => record switch
    {
        { ReasonDetail: { } detail } when SayReason is not null => SayReason(detail),
        { Reason: { } english } => say(english),
        _ => null,
    };

    private string? NotMeasuredIn(UnitRecord record) =>
        record.NotMeasured is { } steps ? say($"Not measured: {string.Join(", ", steps)}") : null;

    /// <summary>
    /// The cell of a reading. A bound is written as text, so that no formula takes it for a measured value.
    /// </summary>
    private static object? CellOf(Series? reading) => reading switch
    {
        { Latest.Bound: Bound.Lower, Value: { } value } => FormattableString.Invariant($"≥ {value:0.###}"),
        { Latest.Bound: Bound.Upper, Value: { } value } => FormattableString.Invariant($"≤ {value:0.###}"),
        _ => reading?.Value,
    };

    private Sheet Summary(YieldReport yield)
    {
        (string Name, object? Value)[] ofStages = yield switch
        {
            { Stage: { } stage } => [("These figures are of one stage", stage)],
            { Stages.Count: > 0 } => [("Incomplete units", yield.Incomplete)],
            _ => [],
        };
        (string Name, object? Value)[] figures =
        [
            ("From", Local(selection.Filter.FromUtc)),
            ("To", Local(selection.Filter.ToUtc)),
            ("Time zone", zone.Id),
            .. ofStages,
            ("Units", yield.Total.Units),
            ("First-pass yield, %", Round(yield.Total.FirstPassYield * 100, 2)),
            ("Final yield, %", Round(yield.Total.FinalYield * 100, 2)),
            ("Retest rate, %", Round(yield.Total.RetestRate * 100, 2)),
            ("Units an hour", Round(yield.UnitsPerHour, 1)),
            ("Tests", yield.Total.Tests),
            ("Station errors", yield.Total.Errors),
            ("Station error rate, %", Round(yield.Total.ErrorRate * 100, 2)),
        ];
        return Table("Summary", ["Figure", "Value"], figures.Select(each => new[] { say(each.Name), each.Value }));
    }

    private Sheet Stages(YieldReport yield) => Table(
        "Stages",
        ["Stage", "Units", "First-pass yield, %", "Final yield, %", "Retest rate, %"],
        yield.Stages.Select(each => new object?[]
        {
            each.Stage,
            each.Tally.Units,
            Round(each.Tally.FirstPassYield * 100, 2),
            Round(each.Tally.FinalYield * 100, 2),
            Round(each.Tally.RetestRate * 100, 2),
        }));

    private Sheet Failures(YieldReport yield) => Table(
        "Failures", ["Reason", "Tests"], yield.Failures.Select(each => new object?[] { say(each.Cause), each.Tests }));

    private Sheet Measurements() => Table(
        "Measurements",
        MeasurementHeadings,
        analysis.Measurements(selection).Select(each => new object?[]
        {
            each.Series.Plan,
            say(each.Series.Title),
            say(each.Series.Latest.Unit),
            each.Series.Min,
            each.Series.Max,
            each.Count,
            Round(each.Capability?.Mean, 4),
            Round(each.Capability?.SigmaOverall, 4),
            Round(each.Capability?.Cpk, 2),
            Round(each.Capability?.Ppk, 2),
        }));

    private Sheet Table(string name, string[] headings, IEnumerable<object?[]> rows) =>
        new(say(name), [.. headings.Select(say)], [.. rows]);

    private DateTime? Local(DateTime? utc) => utc is { } time ? TimeZoneInfo.ConvertTimeFromUtc(time, zone) : null;

    private static double? Round(double? value, int decimals) => value is { } some ? Math.Round(some, decimals) : null;
}
