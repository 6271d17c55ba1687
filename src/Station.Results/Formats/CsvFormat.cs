using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Station.Results.Formats;

/// <summary>The CSV dialect that exports and the csv destination share: RFC 4180, with a choice of marks.</summary>
internal static class CsvFormat
{
    /// <summary>Creates a writer that owns the output, and quotes a field only where RFC 4180 requires it.</summary>
    public static CsvWriter Writer(TextWriter output, char separator) => new(
        output,
        new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            NewLine = "\r\n",
            ShouldQuote = cell => NeedsQuotes(cell.Field, separator),
        });

    public static bool NeedsQuotes(string? text, char separator) =>
        text.AsSpan().ContainsAny([separator, '"', '\r', '\n']);

    public static string Number(double number, char decimalMark) =>
        number.ToString("0.######", CultureInfo.InvariantCulture).Replace('.', decimalMark);
}
