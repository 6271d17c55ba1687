using System.Globalization;

namespace Station.Rf.Saved;

/// <summary>
/// Columns of numbers with the frequency first, as R&amp;S and Copper Mountain analysers and many programs save them.
/// The titles may be a comment, have their units in a second line, or be missing.
/// </summary>
internal sealed class PlainFormat : ISavedFormat
{
    /// <summary>Frequencies with no unit that reach this are in hertz: in kHz they would pass 10 GHz.</summary>
    private const double SurelyHertz = 1e7;

    public bool Recognises(SavedText text) => FirstRow(text) >= 0;

    public SavedFile Read(SavedText text)
    {
        var above = text.Head.Take(FirstRow(text)).Where(line => !NumberRows.IsEmpty(line)).ToList();
        var start = text.Head[FirstRow(text)].Number;
        var rows = new NumberRows(text);
        foreach (var line in text.Lines().Where(line => line.Number >= start && !line.IsComment && !line.Is("END")))
        {
            rows.Add(line);
        }

        var traces = new TraceList(text);
        var at = above.FindLastIndex(IsTitles);
        var unread = above.Skip(at + 1).Where(line => at >= 0 && !line.IsComment && line.Text.Any(char.IsDigit));
        if (unread.FirstOrDefault() is { Number: > 0 } damaged)
        {
            throw text.Error(damaged.Number, "this line below the titles does not begin with a frequency");
        }

        var titles = at >= 0 ? WithUnits(above[at], above.ElementAtOrDefault(at + 1)) : Untitled(rows);
        var hertzPerUnit = ColumnTitle.HertzIn(titles[0]) ?? SettingLine.Of(above)
            .Where(line => line.Key is "frequencyunit" or "frequnit" or "xaxisunits" or "xunit")
            .Select(line => FrequencyUnit.Hertz(line.Value))
            .LastOrDefault();
        if (hertzPerUnit is null)
        {
            hertzPerUnit = rows.Column(0).Max() >= SurelyHertz
                ? 1
                : throw text.Error(start, "the frequencies have no unit; give them a title such as Frequency (MHz)");
            traces.Note("the frequencies have no unit, and are so large that they were taken as hertz");
        }

        var correction = new CorrectionState(text.Comments().Concat(above.Select(line => line.Comment)));
        traces.Add(rows, hertzPerUnit.Value, titles.Skip(1), start, correction);
        var title = above.Where((_, i) => i != at).Select(line => line.Text);
        return traces.ToFile("CSV") with { Title = string.Join('\n', title) };
    }

    /// <summary>The first row below the titles, or without titles the first line that holds only numbers.</summary>
    private static int FirstRow(SavedText text)
    {
        var head = text.Head.ToList();
        var numbers = head.FindIndex(line => NumberRows.IsRow(line) && HoldsOnlyNumbers(line));
        var titles = head.FindLastIndex(numbers < 0 ? head.Count - 1 : numbers, IsTitles);
        return titles < 0 ? numbers : head.FindIndex(titles, NumberRows.IsRow);
    }

    private static bool HoldsOnlyNumbers(SavedLine line) =>
        line.Text.Split([' ', '\t', ',', ';', '"'], StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } words
        && words.All(word => double.TryParse(word, CultureInfo.InvariantCulture, out _));

    private static bool IsTitles(SavedLine line) =>
        !NumberRows.IsRow(line)
        && ColumnTitle.Split(line.Text) is [var first, _, ..]
        && ColumnTitle.IsFrequency(first)
        && new SettingLine(line).Key is not ("frequencyunit" or "frequnit" or "frequencyinterpolation");

    private static string[] WithUnits(SavedLine names, SavedLine next)
    {
        var titles = ColumnTitle.Split(names.Text);
        var units = ColumnTitle.Split(next.Text ?? "");
        return units.Length == titles.Length && FrequencyUnit.Hertz(units[0]) is not null
            ? [.. titles.Zip(units, (title, unit) => $"{title} ({unit.Trim('(', ')', '[', ']')})")]
            : titles;
    }

    private static string[] Untitled(NumberRows rows)
    {
        var width = rows.Width == 3 && rows.Column(2).All(value => value == 0) ? 2 : rows.Width;
        return [.. Enumerable.Range(1, width).Select(column => $"Column {column}")];
    }
}
