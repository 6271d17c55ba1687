using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using Station.Rf.Files;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <summary>Reads the one sheet of an XLSX file that has the wanted columns.</summary>
internal static class Workbook
{
    private const int MaxUnpackedMegabytes = 256;
    private const int MaxCells = 50_000_000;

    /// <summary>Registers the Windows code pages, which ExcelDataReader asks for with every workbook.</summary>
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Table Read(string path, byte[] bytes, IReadOnlyList<Column> columns)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            RequireSmallWhenUnpacked(path, zip);
            RequireFormulasWorkedOut(path, zip);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            return ReadSheets(path, reader, columns);
        }
        catch (Exception e) when (e is not InputException)
        {
            // A damaged workbook fails in the zip, the XML or the library, each with exceptions of its own.
            throw new InputException($"{path}: this is not a sound XLSX workbook: {e.Message}");
        }
    }

    private static void RequireSmallWhenUnpacked(string path, ZipArchive zip)
    {
        if (zip.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedMegabytes * 1024.0 * 1024)
        {
            throw new InputException($"{path}: a workbook may unpack to {MaxUnpackedMegabytes} MB");
        }
    }

    /// <summary>Refuses a formula that was saved without its value, which would be read as an empty cell.</summary>
    private static void RequireFormulasWorkedOut(string path, ZipArchive zip)
    {
        var sheets = zip.Entries.Where(entry => entry.FullName.Contains("worksheets/sheet", StringComparison.Ordinal));
        foreach (var sheet in sheets)
        {
            using var xml = XmlReader.Create(sheet.Open(), new XmlReaderSettings { CloseInput = true });
            var (cell, isText) = ("", false);
            while (xml.Read())
            {
                if (xml is { NodeType: XmlNodeType.Element, LocalName: "c" })
                {
                    (cell, isText) = (xml.GetAttribute("r"), xml.GetAttribute("t") == "str");
                }
                else if (xml is { NodeType: XmlNodeType.Element, LocalName: "f" } && !isText && !HasValueNext(xml))
                {
                    throw new InputException(
                        $"{path}: the formula in {cell} has no value; open the workbook in a spreadsheet and save it");
                }
            }
        }
    }

    private static bool HasValueNext(XmlReader formula) =>
        formula.ReadToNextSibling("v", formula.NamespaceURI)
        && !formula.IsEmptyElement
        && formula.Read()
        && formula.NodeType == XmlNodeType.Text;

    private static Table ReadSheets(string path, IExcelDataReader reader, IReadOnlyList<Column> columns)
    {
        var nearest = Header.None(columns);
        (string Sheet, Table Table)? found = null;
        var (cells, unread) = (0L, new List<string>());
        do
        {
            cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 1);
            if (cells > MaxCells)
            {
                throw new InputException($"{path}: a workbook may span {MaxCells} cells, the empty ones included");
            }

            var (header, rows) = FindHeader(reader, columns);
            nearest = header.Found > nearest.Found ? header : nearest;
            if (header.IsWhole && found is var (first, _))
            {
                throw new InputException(
                    $"{path}: the sheets \"{first}\" and \"{reader.Name}\" both hold such a table; a file holds one");
            }

            if (header.IsWhole)
            {
                header.RequireNoReadingAmong(rows, path);
                found = (reader.Name, ReadRows(path, reader, header));
            }
            else if (rows.Exists(row => row.Cells.Count(NumberCells.IsNumber) > 1))
            {
                unread.Add($"\"{reader.Name}\"");
            }
        }
        while (reader.NextResult());

        nearest.Whole(path);
        var (sheet, table) = found!.Value;
        table.Warning = unread.Count == 0
            ? null
            : $"{path}: only the sheet \"{sheet}\" has the columns; "
                + $"the figures in {string.Join(", ", unread)} are not judged";
        return table;
    }

    /// <returns>The best header, and the rows that were read in search of it.</returns>
    private static (Header Best, List<Row> Rows) FindHeader(IExcelDataReader reader, IReadOnlyList<Column> columns)
    {
        var (best, rows) = (Header.None(columns), new List<Row>());
        for (var line = 1; line <= Header.LastLine && !best.IsWhole && reader.Read(); line++)
        {
            rows.Add(RowOf(reader, line));
            var header = new Header(rows[^1], columns);
            best = header.Found > best.Found ? header : best;
        }

        return (best, rows);
    }

    private static Table ReadRows(string path, IExcelDataReader reader, Header header)
    {
        var table = new TableBuilder(path, header.Whole(path), separator: null);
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

    /// <summary>Whether a number format shows a percentage. A quoted or escaped % does not count.</summary>
    private static bool ShowsPercent(string? format) =>
        format is not null && format.Replace("\\%", "").Split('"').Where((_, i) => i % 2 == 0).Any(HasPercentSign);

    private static bool HasPercentSign(string format) => format.Contains('%');
}
