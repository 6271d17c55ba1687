using Station.Rf.Files;
using Station.Rf.Saved;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <summary>Lays an instrument's traces side by side as a table, and describes a table as traces.</summary>
internal static class TraceTable
{
    /// <summary>A row for each frequency. Where several traces fit one column, it holds the highest.</summary>
    public static Table Of(SavedFile file, TableRequest request)
    {
        var levels = request.Columns.Where(column => column.IsAnyLevel || column.Detector is not null).ToList();
        var lacking = request.Columns.Except([Column.Frequency, .. levels]).FirstOrDefault(each => !each.IsOptional);
        if (lacking is not null || file.Objection is not null)
        {
            throw Error(file, file.Objection ?? $"it holds only levels, and the plan needs {lacking!.Name} too");
        }

        var chosen = levels
            .Select(column => (Column: column, Traces: file.Traces.Where(trace => Fits(trace, column)).ToList()))
            .Where(each => each.Traces.Count > 0)
            .ToList();
        if (chosen.Count == 0)
        {
            var held = file.Traces.Select(trace => $"{trace.Name} (detector: {trace.Detector ?? "not stated"})");
            var wanted = string.Join(", ", levels.Select(column => column.Name));
            throw Error(file, $"no trace gives {wanted}; it holds {string.Join(", ", held)}");
        }

        var used = chosen.SelectMany(each => each.Traces).ToHashSet();
        var hertz = used.SelectMany(trace => trace.Hertz).Distinct().Order().ToArray();
        var numbers = new Dictionary<string, List<double>>
        {
            [Column.Frequency.Name] = [.. hertz.Select(each => each / 1e6)],
        };
        List<string> notes = [$"Read as: {file.Format}", .. file.Notes];
        foreach (var (column, traces) in chosen)
        {
            var values = numbers[column.Name] = [.. Enumerable.Repeat(double.NaN, hertz.Length)];
            var conversions = traces.ConvertAll(trace => ConversionOf(file, trace, column, request.Ohms));
            foreach (var (trace, conversion) in traces.Zip(conversions))
            {
                foreach (var (at, value) in trace.Hertz.Zip(trace.Values))
                {
                    var row = Array.BinarySearch(hertz, at);
                    values[row] = Math.Abs(value) < NumberCells.MostDecibels
                        ? double.MaxNumber(values[row], conversion.Apply(value))
                        : throw Error(file, Invariant($"{trace.Name} has no reading at {at / 1e6} MHz"));
                }
            }

            var names = string.Join(", ", traces.Select(trace => trace.Name));
            notes.Add($"{column.Name} is {(traces.Count > 1 ? "the highest of the traces" : "the trace")} {names}");
            notes.AddRange(conversions.Select(each => each.Note).OfType<string>().Distinct());
        }

        notes.AddRange(file.Traces.Except(used).Select(trace => $"The trace {trace.Name} is not judged"));
        return new Table(file.Path, lines: null, numbers, []) { Notes = notes };
    }

    /// <param name="table">Read with every column.</param>
    public static SavedFile Describe(string path, string format, Table table)
    {
        var header = table.Header!;
        var megahertz = table.Numbers(Column.Frequency.Name);
        var rising = Enumerable.Range(0, table.Rows).OrderBy(row => megahertz[row]).ToList();
        var (traces, leftOut) = (new List<SavedTrace>(), new List<string>());
        foreach (var (column, fields) in header.Columns.Zip(header.Fields).Skip(1))
        {
            var (heading, values) = (fields[0].Heading, table.Numbers(column.Name));
            if (rising.FindAll(row => !double.IsNaN(values[row])) is not [_, ..] rows)
            {
                leftOut.Add($"\"{heading.Text}\" holds no figures that can be read, and was left out");
            }
            else
            {
                if (rows.Count < table.Rows)
                {
                    leftOut.Add($"\"{heading.Text}\" has no figure in {table.Rows - rows.Count} of {table.Rows} rows");
                }

                var isTaken = traces.Exists(trace => trace.Name == heading.Text);
                traces.Add(new SavedTrace(
                    isTaken ? $"{heading.Text}, column {fields[0].Place + 1}" : heading.Text,
                    [.. rows.Select(row => Math.Round(megahertz[row] * 1e6, 3))],
                    [.. rows.Select(row => values[row])],
                    heading.Unit is { } unit ? Units.Spelling(unit) : null)
                {
                    Detector = heading.Detector is { } detector ? Detectors.Word(detector) : null,
                });
            }
        }

        return traces.Count > 0
            ? new SavedFile(path, format, traces) { Notes = [.. NotesOn(table, header).OfType<string>(), .. leftOut] }
            : throw table.Error("only the frequencies are figures");
    }

    private static string?[] NotesOn(Table table, Header header) =>
    [
        header.FirstLine == header.Line
            ? $"The header is line {header.Line}"
            : $"The header is lines {header.FirstLine} to {header.Line}",
        $"The frequencies are those under \"{header.Fields[0][0].Heading.Text}\"",
        .. table.Notes,
        table.Warning,
    ];

    private static bool Fits(SavedTrace trace, Column column) => column.IsAnyLevel
        ? !IsOfMinima(trace.Detector ?? trace.Name)
        : Detectors.Named(trace.Detector ?? "") == column.Detector;

    /// <summary>A negative peak detector or a trace that holds its minima says nothing about a level.</summary>
    private static bool IsOfMinima(string detector) =>
        detector.Contains("min", StringComparison.OrdinalIgnoreCase)
        || detector.Contains("neg", StringComparison.OrdinalIgnoreCase);

    private static Conversion ConversionOf(SavedFile file, SavedTrace trace, Column column, double? ohms)
    {
        var unit = Units.Bare(trace.Unit ?? throw Error(file, $"it names no unit for {trace.Name}"));
        return Units.Into(column, unit, file.ReferenceOhms is [var stated] ? stated : ohms)
            ?? throw Error(file, Units.WhyNot(column, unit));
    }

    private static InputException Error(SavedFile file, string cause) => new($"{file.Path}: {cause}");
}
