using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using Station.Rf.Files;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <summary>Reads the one sheet of an XLSX file that has the wanted columns.</summary>
internal static class Workbook
{
    private const int MaxUnpackedMegabytes = 256;
    private const int MaxCells = 50_000_000;

    /// <summary>The library asks for a Windows code page even where it needs none.</summary>
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Table Read(string path, byte[] bytes, IReadOnlyList<Column> columns)
    {
        try
        {
            RequireSmallWhenUnpacked(path, bytes);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            return ReadSheets(path, reader, columns);
        }
        catch (Exception e) when (e is not InputException)
        {
            // A damaged workbook fails in the zip, the XML or the library, each with exceptions of its own.
            throw new InputException($"{path}: this is not a sound XLSX workbook: {e.Message}");
        }
    }

    private static void RequireSmallWhenUnpacked(string path, byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedMegabytes * 1024.0 * 1024)
        {
            throw new InputException($"{path}: a workbook may unpack to {MaxUnpackedMegabytes} MB");
        }
    }

    private static Table ReadSheets(string path, IExcelDataReader reader, IReadOnlyList<Column> columns)
    {
        var nearest = Header.None(columns);
        (string Sheet, Table Table)? found = null;
        var cells = 0L;
        do
        {
            cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 1);
            if (cells > MaxCells)
            {
                throw new InputException($"{path}: a workbook may span {MaxCells} cells, the empty ones included");
            }

            var header = FindHeader(reader, columns);
            nearest = header.Found > nearest.Found ? header : nearest;
            if (header.IsWhole && found is var (first, _))
            {
                throw new InputException(
                    $"{path}: the sheets \"{first}\" and \"{reader.Name}\" both hold such a table; a file holds one");
            }

            found = header.IsWhole ? (reader.Name, ReadRows(path, reader, header)) : found;
        }
        while (reader.NextResult());

        nearest.Whole(path);
        return found!.Value.Table;
    }

    private static Header FindHeader(IExcelDataReader reader, IReadOnlyList<Column> columns)
    {
        var best = Header.None(columns);
        for (var line = 1; line <= Header.LastLine && !best.IsWhole && reader.Read(); line++)
        {
            var header = new Header(RowOf(reader, line), columns);
            best = header.Found > best.Found ? header : best;
        }

        return best;
    }

    private static Table ReadRows(string path, IExcelDataReader reader, Header header)
    {
        var table = new TableBuilder(path, header.Whole(path), pointMayGroup: false) { HasSeparators = false };
        for (var line = header.Line + 1; reader.Read(); line++)
        {
            table.Add(RowOf(reader, line));
        }

        return table.Finish();
    }

    private static Row RowOf(IExcelDataReader reader, int line) =>
        new(line, [.. Enumerable.Range(0, reader.FieldCount).Select(place => CellOf(reader, place))]);

    private static object CellOf(IExcelDataReader reader, int place) => reader.GetValue(place) switch
    {
        // A cell that shows 5% holds 0.05.
        double share when ShowsPercent(reader.GetNumberFormatString(place, CultureInfo.InvariantCulture)) =>
            Invariant($"{share * 100:G15} %"),
        double number => number,


        // Otherwise a row of #N/A would pass for a blank one.
        null => reader.GetCellError(place) is { } error ? $"#{error}" : "",
        var other => Invariant($"{other}"),
    };

    /// <summary>A quoted or escaped sign is only decoration.</summary>
    private static bool ShowsPercent(string? format) =>
        format is not null && format.Replace("\\%", "").Split('"').Where((_, i) => i % 2 == 0).Any(HasPercentSign);

    private static bool HasPercentSign(string format) => format.Contains('%');
}
