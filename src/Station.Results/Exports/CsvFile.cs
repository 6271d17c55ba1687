using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Station.Results.Formats;

namespace Station.Results.Exports;

/// <summary>
/// Writes CSV for Excel, which needs a byte-order mark to read UTF-8 and takes the separator from its locale.
/// </summary>
public static partial class CsvFile
{
    private const string Months = "jan|feb|m[aä]r|apr|ma[yi]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]";

    /// <param name="decimalComma">With semicolons between the cells, as German Excel expects.</param>
    public static async Task WriteAsync(Stream output, Sheet sheet, bool decimalComma, CancellationToken cancel)
    {
        var (separator, decimalMark) = decimalComma ? (';', ',') : (',', '.');
        await using var csv = CsvFormat.Writer(new StreamWriter(output, Encoding.UTF8, leaveOpen: true), separator);
        foreach (var row in sheet.Rows.Prepend([.. sheet.Headings]))
        {
            cancel.ThrowIfCancellationRequested();
            foreach (var cell in row)
            {
                // Text is quoted for either separator, so that the other locale cannot cut a formula out of it.
                var text = TextOf(cell, decimalMark);
                csv.WriteField(text, cell is string && (CsvFormat.NeedsQuotes(text, ',') || text.Contains(';')));
            }

            await csv.NextRecordAsync();
        }
    }

    private static string TextOf(object? cell, char decimalMark) => cell switch
    {
        string text => KeptAsText(text),
        double number => CsvFormat.Number(number, decimalMark),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>
    /// Guards text that Excel would change: it runs "=1+1", and makes a number of "000123" and a date of "MAR-1".
    /// </summary>
    private static string KeptAsText(string text) => text.TrimStart() switch
    {
        ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..] => $"'{text}",
        _ when LikeAValue().IsMatch(text) => $"=\"{text}\"",
        _ => text,
    };

    [GeneratedRegex(
        $@"\A(true|false|wahr|falsch|(({Months})[a-z]*[-./ ]?)?[0-9][-./:,% \w]*)\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LikeAValue();
}
