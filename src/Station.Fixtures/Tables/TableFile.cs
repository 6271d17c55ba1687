using System.Text;
using Station.Rf.Files;

namespace Station.Fixtures.Tables;

/// <summary>Reads tables as people save them. docs/files.md describes what is accepted.</summary>
public static class TableFile
{
    private const int MaxMegabytes = 64;

    public static bool HasTableName(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".xlsx" or ".xls";

    public static Table Read(string path, IReadOnlyList<Column> columns) =>
        TextFile.ReadBytes(path, MaxMegabytes) switch
        {
            [0x50, 0x4B, 3, 4, ..] and var zip => Workbook.Read(path, zip, columns),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
                $"{path}: this workbook is in the old .xls format or has a password; save it as plain .xlsx or as CSV"),
            var text => ReadText(path, text, columns),
        };

    /// <summary>Reads rows that were typed in. Without a header, they hold the columns in their given order.</summary>
    public static Table ReadTyped(string name, TextReader input, IReadOnlyList<Column> columns)
    {
        var text = new StringBuilder();
        var block = new char[4096];
        while (input.Read(block) is > 0 and var count)
        {
            if (text.Append(block, 0, count).Length > MaxMegabytes * 1024 * 1024)
            {
                throw new InputException($"{name}: only up to {MaxMegabytes} MB are read");
            }
        }

        return Parse(name, text.ToString(), columns, mayLackHeader: true);
    }

    private static Table ReadText(string path, byte[] bytes, IReadOnlyList<Column> columns)
    {
        var (text, guess) = TextFile.Decode(bytes);
        var table = Parse(path, text, columns);
        var names = columns.Where(column => !column.IsNumber).SelectMany(column => table.Texts(column.Name));
        if (guess is not null && names.FirstOrDefault(name => !Ascii.IsValid(name)) is { } example)
        {
            table.Warning = $"{path}: read as {guess}; if \"{example}\" is garbled, save the file as UTF-8";
        }

        return table;
    }

    private static Table Parse(string name, string text, IReadOnlyList<Column> columns, bool mayLackHeader = false)
    {
        var csv = new CsvText(name, text, columns);
        var header = csv.Header is { Found: 0 } && mayLackHeader ? Header.InOrder(columns) : csv.Header;
        var table = new TableBuilder(name, header.Whole(name), csv.Separator);
        header.RequireNoReadingAmong(csv.FirstLines(header.Line), name);
        foreach (var row in csv.RowsBelow(header.Line))
        {
            table.Add(row);
        }

        return table.Finish();
    }
}
