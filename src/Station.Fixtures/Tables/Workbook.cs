using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using Station.Rf.Files;

namespace Station.Fixtures.Tables;

/// <summary>Reads the one sheet of an XLSX file that has the wanted columns.</summary>
internal static class Workbook
{
    private const int MaxUnpackedMegabytes = 256;
    private const int MaxCells = 50_000_000;

    /// <summary>Registers the Windows code pages, which ExcelDataReader asks for with every workbook.</summary>
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Table Read(TableRequest request, byte[] bytes)
    {
        var path = request.Source;
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes));
            RequireSmallWhenUnpacked(path, zip);
            RequireFormulasWorkedOut(path, zip);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(bytes));
            return ReadSheets(request, reader);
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

    private static Table ReadSheets(TableRequest request, IExcelDataReader reader)
    {
        var (path, columns) = (request.Source, request.Columns);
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

            var rest = new SheetRows(reader);
            List<Row> rows = [.. rest.Rest().Take(Header.LastLine).Where(row => !row.IsBlank)];
            var header = FindHeader(rows, columns);
            nearest = header.Score > nearest.Score ? header : nearest;
            var holdsTable = header.IsSure || (header.IsWhole && rows.Exists(row => NamesUnitsIn(row, header)));
            if (holdsTable && found is var (first, _))
            {
                throw new InputException(
                    $"{path}: the sheets \"{first}\" and \"{reader.Name}\" both hold such a table; a file holds one");
            }

            if (holdsTable)
            {
                found = (reader.Name, ReadRows(request, header, rows, rest));
            }
            else if (rows.Exists(row => row.Cells.Count(NumberCells.IsNumber) > 1))
            {
                unread.Add($"\"{reader.Name}\"");
            }
        }
        while (reader.NextResult());

        nearest.Whole(path);
        var (sheet, table) = found ?? throw new InputException(
            path, nearest.FirstLine, "the header names no unit for some of its columns, as in \"Frequency (MHz)\"");
        table.Warning = unread.Count == 0
            ? null
            : $"{path}: only the sheet \"{sheet}\" has the columns; "
                + $"the figures in {string.Join(", ", unread)} are not judged";
        return table;
    }

    private static Header FindHeader(List<Row> rows, IReadOnlyList<Column> columns)
    {
        var best = Header.None(columns);
        for (var first = 0; first < rows.Count && !best.IsSure; first++)
        {
            var header = Header.At(rows.Skip(first), columns);
            best = header.IsSure || header.Score > best.Score ? header : best;
        }

        return best;
    }

    /// <summary>Whether a row has, as in "150 kHz", each unit that the header lacks.</summary>
    private static bool NamesUnitsIn(Row row, Header header) => header.Fields
        .SelectMany(fields => fields)
        .All(field => field.Unit is not null || (row[field.Place] is string text && NumberCells.IsNumber(text)));

    private static Table ReadRows(TableRequest request, Header header, List<Row> first, SheetRows rest)
    {
        var builder = new TableBuilder(request, header, first.FindAll(row => row.Line < header.Line), separator: null);
        foreach (var row in first.Where(row => row.Line > header.Line).Concat(rest.Rest()))
        {
            builder.Add(row);
        }

        var table = builder.Finish();
        table.Notes = rest.HasMergedCells ? [.. table.Notes, "A merged cell counts for each of its rows"] : table.Notes;
        return table;
    }
}
