using System.Text.RegularExpressions;

namespace Station.Rf.Saved;

/// <summary>
/// Undoes what a spreadsheet's user may do to an analyser's block: turn its columns round, or add one for remarks.
/// </summary>
internal sealed partial class ColumnOrder
{
    private readonly int[] kept;
    private readonly int width;
    private readonly char separator;

    private ColumnOrder(string[] titles, int[] kept, char separator)
    {
        (this.kept, this.separator, width) = (kept, separator, titles.Length);
        Titles = Array.ConvertAll(kept, column => titles[column]);
    }

    /// <summary>As the analyser wrote them, with the frequency first.</summary>
    public string[] Titles { get; }

    /// <returns>Null where the frequency is neither the first nor the last of the titles.</returns>
    public static ColumnOrder? Of(SavedLine line)
    {
        var titles = ColumnTitle.Split(line.Text);
        int[] kept = [.. Enumerable.Range(0, titles.Length).Where(column => !Remarks().IsMatch(titles[column]))];
        if (kept is [var first, ..] && !ColumnTitle.IsFrequency(titles[first]))
        {
            Array.Reverse(kept);
        }

        var separator = line.Text.Contains(';') ? ';' : line.Text.Contains('\t') ? '\t' : ',';
        return kept is [var frequency, ..] && ColumnTitle.IsFrequency(titles[frequency])
            ? new ColumnOrder(titles, kept, separator)
            : null;
    }

    /// <summary>A line below the titles, as the analyser wrote it. One of a single cell, such as END, stays.</summary>
    public SavedLine Restore(SavedLine line, SavedText text)
    {
        if (kept.Length == width && kept[0] == 0)
        {
            return line;
        }

        var isQuoted = false;
        char Marked(char each)
        {
            isQuoted ^= each == '"';
            return each == separator && !isQuoted ? '\n' : each;
        }

        var cells = string.Concat(line.Text.Select(Marked)).Split('\n');
        if (cells.Length > width && cells.Skip(width).Any(cell => cell.Trim().Length > 0))
        {
            throw text.Error(line.Number, $"this line has {cells.Length} cells under {width} titles");
        }

        return cells.Length == 1
            ? line
            : line with { Text = string.Join(separator, kept.Select(column => cells.ElementAtOrDefault(column))) };
    }

    [GeneratedRegex(@"^(?:remarks?|notes?|comments?|备注|说明)$", RegexOptions.IgnoreCase)]
    private static partial Regex Remarks();
}
