using System.Globalization;
using Station.Rf.Files;

namespace Station.Rf.Saved;

/// <summary>A line of a receiver's export: a setting with its values, or a row of figures.</summary>
internal sealed class SettingLine
{
    /// <summary>The most points in all the traces of one file.</summary>
    public const int MaxPoints = 3_000_000;

    /// <summary>Each line shows its own separator, because receivers write a few settings with another one.</summary>
    public SettingLine(SavedLine line)
    {
        var separator = line.Text.Contains(';') ? ';' : line.Text.Contains('\t') ? '\t' : ',';
        var cells = Array.ConvertAll(line.Text.Split(separator), cell => cell.Trim().Trim('"').Trim());
        (Number, Cells) = (line.Number, cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)]);
    }

    public int Number { get; }

    /// <summary>Without the empty ones at the end.</summary>
    public string[] Cells { get; }

    /// <summary>The setting's name, without case or punctuation.</summary>
    public string Key => Cells is [var first, ..] ? TypedText.Bare(first) : "";

    /// <summary>How many cells there are before any remarks, which have no digit.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Any(char.IsDigit)) + 1;

    public string Value => Cells.ElementAtOrDefault(1) ?? "";

    /// <summary>The input's impedance, if this is that setting.</summary>
    public double? Ohms =>
        Key is "impedance" or "inputimpedance" or "inputz" or "inputzcorrection" && Figure(1) > 0 ? Figure(1) : null;

    public static IEnumerable<SettingLine> Of(IEnumerable<SavedLine> lines) =>
        lines.Select(line => new SettingLine(line)).Where(line => line.Cells.Length > 0);

    /// <summary>With a decimal point or a decimal comma. Null for anything but a finite number.</summary>
    public double? Figure(int place) =>
        place < Cells.Length
        && double.TryParse(
            TypedText.Folded(Cells[place]).Replace(',', '.'),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var figure)
        && Math.Abs(figure) < Networks.Loss.ScpiInvalid
            ? figure
            : null;

    /// <summary>A trace of means or minima reads lower than its detector, and does not count as that one's.</summary>
    public static string? DetectorOf(string? detector, string? traceMode) =>
        TypedText.Bare(traceMode ?? "") is "average" or "traceaverage" or "minhold"
            ? $"{detector ?? "unknown"}, trace {traceMode}"
            : detector;

    /// <summary>A trace whose points are put in order of frequency.</summary>
    public static SavedTrace Trace(string name, List<(double Hertz, double Level)> points, string? unit)
    {
        var rising = points.OrderBy(point => point.Hertz).ToList();
        return new SavedTrace(
            name, [.. rising.Select(each => each.Hertz)], [.. rising.Select(each => each.Level)], unit);
    }
}
