namespace Station.Rf.Saved;

/// <summary>
/// The CSV of a Keysight ENA: the displayed trace in hertz, with neither its parameter nor its format. The second value
/// is zero, except on a Smith or polar chart.
/// </summary>
internal sealed class EnaFormat : ISavedFormat
{
    public bool Recognises(SavedText text) => text.Head.Any(line => ColumnsIn(line) is not null);

    public SavedFile Read(SavedText text)
    {
        var traces = new TraceList(text);
        var correction = new CorrectionState(text.Comments());
        List<(int Line, ColumnOrder Columns, NumberRows Rows)> blocks = [];
        foreach (var line in text.Lines().Where(line => !line.IsComment))
        {
            if (ColumnsIn(line) is { } titled)
            {
                blocks.Add((line.Number, titled, new NumberRows(text)));
            }
            else if (blocks is [.., var (_, columns, rows)])
            {
                rows.Add(columns.Restore(line, text));
            }
            else
            {
                text.RequireNoRow(line);
            }
        }

        foreach (var (index, (line, columns, rows)) in blocks.Index())
        {
            var hertzPerUnit = ColumnTitle.HertzIn(columns.Titles[0]) ?? 1;
            traces.Add(rows, hertzPerUnit, TitlesOf(rows, $"Trace {index + 1}", traces), line, correction);
        }

        return traces.ToFile("ENA CSV");
    }

    /// <returns>Null for any line but the titles.</returns>
    private static ColumnOrder? ColumnsIn(SavedLine line) =>
        !line.IsComment
        && line.Text.Contains("Formatted Data", StringComparison.OrdinalIgnoreCase)
        && ColumnOrder.Of(line) is { Titles.Length: > 1 } columns
            ? columns
            : null;

    private static string[] TitlesOf(NumberRows rows, string name, TraceList traces)
    {
        if (rows.Width < 3 || rows.Column(2).All(value => value == 0))
        {
            return [name];
        }

        // Of the charts' formats, only decibels go far below −1 and never far above 0.
        var first = rows.Column(1);
        if (first.Any(value => value < -3) && !first.Any(value => value > 1))
        {
            traces.Note("the two values of each line were taken as dB and degrees");
            return [$"{name} (dB)", "degrees"];
        }

        traces.Note("the two values of each line are from a Smith or polar chart, in a format that is not stated");
        return [$"{name}, first value", $"{name}, second value"];
    }
}
