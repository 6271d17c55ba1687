using System.Text.RegularExpressions;

namespace Station.Rf.Saved;

/// <summary>The CSV of a Keysight FieldFox: comments that name the data, then BEGIN, rows and END.</summary>
internal sealed partial class FieldFoxFormat : ISavedFormat
{
    public bool Recognises(SavedText text) =>
        text.Head.Any(line => line.Is("BEGIN")) && text.Comments().Any(comment => Setting(comment, "DATA") is not null);

    public SavedFile Read(SavedText text)
    {
        var traces = new TraceList(text);
        List<string> comments = [];
        (SavedLine Begin, NumberRows Rows)? block = null;
        foreach (var line in text.Lines())
        {
            if (line.IsComment)
            {
                comments.Add(line.Comment);
            }
            else if (block is not var (begin, rows))
            {
                block = line.Is("BEGIN") ? (line, new NumberRows(text)) : null;
                text.RequireNoRow(line);
            }
            else if (line.Is("END"))
            {
                Add(traces, rows, comments, begin, text);
                (block, comments) = (null, []);
            }
            else
            {
                rows.Add(line);
            }
        }

        return block is var (open, _) ? throw text.CutShort(open) : traces.ToFile("FieldFox CSV");
    }

    private static void Add(TraceList traces, NumberRows rows, List<string> comments, SavedLine begin, SavedText text)
    {
        string? Find(string key) => comments.Select(each => Setting(each, key)).LastOrDefault(each => each is not null);

        var titles = ColumnTitle.Split(Find("DATA") ?? "");
        var hertzPerUnit = FrequencyUnit.Hertz(Find("FREQ UNIT") ?? "Hz");
        if (titles is not [var first, _, ..] || !ColumnTitle.IsFrequency(first) || hertzPerUnit is null)
        {
            throw text.Error(begin.Number, "no comment such as \"! DATA Freq,S11\" names a frequency sweep");
        }

        // A title that gives its own format, as the two of a Smith chart do, is not in the common unit.
        var unit = Find("DATA UNIT");
        var withUnits = titles.Skip(1).Select(title =>
            unit is null || ColumnTitle.Of(title).Kind is not (ColumnKind.Other or ColumnKind.Magnitude)
                ? title
                : $"{title} ({unit})");
        traces.Add(rows, hertzPerUnit.Value, withUnits, begin.Number, new CorrectionState(comments));
    }

    private static string? Setting(string comment, string key) =>
        Key().Match(comment) is { Success: true } found
        && found.Groups["key"].Value.Equals(key, StringComparison.OrdinalIgnoreCase)
            ? comment[found.Length..].Trim(' ', ',', ';', '\t')
            : null;

    [GeneratedRegex(@"^(?<key>FREQ UNIT|DATA UNIT|DATA)\b", RegexOptions.IgnoreCase)]
    private static partial Regex Key();
}
