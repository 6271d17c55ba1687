using System.Text.RegularExpressions;

namespace Station.Rf.Saved;

/// <summary>The CSV of a Keysight PNA or E5080: for each channel BEGIN, a line of titles, the rows and END.</summary>
internal sealed partial class PnaFormat : ISavedFormat
{
    public bool Recognises(SavedText text) => text.Head.Any(line => Begin().IsMatch(line.Text));

    public SavedFile Read(SavedText text)
    {
        var traces = new TraceList(text);
        var correction = new CorrectionState(text.Comments());
        (SavedLine Begin, NumberRows Rows)? block = null;
        ColumnOrder? columns = null;
        foreach (var line in text.Lines().Where(line => !line.IsComment && !NumberRows.IsEmpty(line)))
        {
            if (block is not var (begin, rows))
            {
                (block, columns) = (Begin().IsMatch(line.Text) ? (line, new NumberRows(text)) : null, null);
                text.RequireNoRow(line);
            }
            else if (columns is null)
            {
                columns = ColumnOrder.Of(line) ?? throw text.Error(
                    line.Number, "expected the titles of a frequency sweep, such as Freq(Hz),S11(DB)");
            }
            else if (columns.Restore(line, text) is var row && row.Is("END"))
            {
                var titles = columns.Titles;
                traces.Add(rows, ColumnTitle.HertzIn(titles[0]) ?? 1, titles.Skip(1), begin.Number, correction);
                block = null;
            }
            else
            {
                rows.Add(row);
            }
        }

        return block is var (open, _) ? throw text.CutShort(open) : traces.ToFile("PNA CSV");
    }

    [GeneratedRegex(@"^""?BEGIN\s+CH[0-9]+_DATA", RegexOptions.IgnoreCase)]
    private static partial Regex Begin();
}
