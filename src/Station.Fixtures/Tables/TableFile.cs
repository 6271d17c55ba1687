using System.Text;
using Station.Rf.Files;
using Station.Rf.Saved;

namespace Station.Fixtures.Tables;

/// <summary>Reads tables as people and receivers save them. docs/files.md describes what is accepted.</summary>
public static class TableFile
{
    private const int MaxMegabytes = 64;

    public static bool HasTableName(string path) =>
        Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".tsv" or ".txt" or ".xlsx" or ".xls";

    public static Table Read(string path, IReadOnlyList<Column> columns) => Read(path, columns, ohms: null);

    /// <param name="ohms">The impedance at which a power gives a voltage, unless the file states its own.</param>
    public static Table Read(string path, IReadOnlyList<Column> columns, double? ohms) =>
        ReadAny(new TableRequest(path, columns, ohms), TextFile.ReadBytes(path, MaxMegabytes));

    /// <summary>Reads rows that were typed in. Without a header, they hold the columns in their given order.</summary>
    public static Table ReadTyped(string name, TextReader input, IReadOnlyList<Column> columns) =>
        ReadTyped(name, input, columns, ohms: null);

    /// <summary>Of a <see cref="StreamReader"/> the bytes are read, and decoded as a file's are.</summary>
    public static Table ReadTyped(string name, TextReader input, IReadOnlyList<Column> columns, double? ohms)
    {
        var bytes = input is StreamReader piped
            ? AllOf<byte>(name, piped.BaseStream.Read)
            : [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(AllOf<char>(name, input.Read))];
        return ReadAny(new TableRequest(name, columns, ohms) { MayLackHeader = true }, bytes);
    }

    /// <summary>A table without a plan: each column of figures as a trace over the table's frequencies.</summary>
    public static SavedFile Describe(string path)
    {
        // The levels are asked for only so that a row of their units is seen as part of the header.
        var level = new Column("level_dbuv", IsNumber: true) { IsOptional = true };
        var bytes = TextFile.ReadBytes(path, MaxMegabytes);
        var table = ReadTable(new TableRequest(path, [Column.Frequency, level]) { TakesEveryColumn = true }, bytes);
        return TraceTable.Describe(path, IsZip(bytes) ? "XLSX table" : "CSV table", table);
    }

    private static bool IsZip(byte[] bytes) => bytes is [0x50, 0x4B, 3, 4, ..];

    private static T[] AllOf<T>(string name, Func<T[], int, int, int> read)
    {
        var (all, block) = (new List<T>(), new T[4096]);
        while (read(block, 0, block.Length) is > 0 and var count)
        {
            all.AddRange(block.AsSpan(0, count));
            if (all.Count > MaxMegabytes * 1024 * 1024)
            {
                throw new InputException($"{name}: only up to {MaxMegabytes} MB are read");
            }
        }

        return [.. all];
    }

    private static Table ReadAny(TableRequest request, byte[] bytes) =>
        SavedFiles.Find(request.Source, bytes) is { } saved ? TraceTable.Of(saved, request) : ReadTable(request, bytes);

    private static Table ReadTable(TableRequest request, byte[] bytes) => bytes switch
    {
        _ when IsZip(bytes) => Workbook.Read(request, bytes),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
            $"{request.Source}: this workbook is in the old .xls format or has a password; "
            + "save it as plain .xlsx or as CSV"),
        _ => ReadText(request, bytes),
    };

    private static Table ReadText(TableRequest request, byte[] bytes)
    {
        var (text, guess) = TextFile.Decode(bytes);
        var csv = new CsvText(request.Source, text, request.Columns);
        var header = csv.Header is { Score: 0 } && request.MayLackHeader ? Header.InOrder(request.Columns) : csv.Header;
        var builder = new TableBuilder(
            request with { Guess = guess }, header, [.. csv.FirstLines(header.FirstLine)], csv.Separator);
        foreach (var row in csv.RowsBelow(header.Line))
        {
            builder.Add(row);
        }

        var table = builder.Finish();
        if (request.TakesEveryColumn && guess is not null)
        {
            table.Notes = [.. table.Notes, $"The text was taken for {guess}"];
        }

        var names = request.Columns
            .Where(column => !column.IsNumber && table.Has(column.Name))
            .SelectMany(column => table.Texts(column.Name));
        if (guess is not null && names.FirstOrDefault(name => !Ascii.IsValid(name)) is { } example)
        {
            table.Warning = $"{request.Source}: read as {guess}; if \"{example}\" is garbled, save the file as UTF-8";
        }

        return table;
    }
}
