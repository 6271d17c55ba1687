using Station.Rf.Files;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <summary>Gathers the rows under a header. It passes over blank rows and a row of units, and nothing else.</summary>
/// <param name="separator">Null for a workbook, whose cells no stray character can move.</param>
internal sealed class TableBuilder(string source, Header header, char? separator)
{
    private const int MaxRows = 1_000_000;
    private const string CommaAdvice = "with decimal commas, separate the columns by semicolons or tabs";

    // Locales that write a thousand as 1.000 do not separate columns by commas.
    private readonly NumberCells reader = new(source, pointMayGroup: separator is not (null or ','));
    private readonly List<int> lines = [];
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);

    private readonly Dictionary<string, List<double>> numbers =
        header.Columns.Where(column => column.IsNumber).ToDictionary(column => column.Name, _ => new List<double>());

    private readonly Dictionary<string, List<string>> texts =
        header.Columns.Where(column => !column.IsNumber).ToDictionary(column => column.Name, _ => new List<string>());

    public void Add(Row row)
    {
        if (row.Cells.All(IsBlank) || (lines.Count == 0 && IsRowOfUnits(row)))
        {
            return;
        }

        if (lines.Count == MaxRows)
        {
            throw new InputException(source, row.Line, $"a table may have {MaxRows} rows");
        }

        RequireCellsInPlace(row);
        for (var i = 0; i < header.Columns.Count; i++)
        {
            AddCell(header.Columns[i], CellOf(row, i), row.Line);
        }

        lines.Add(row.Line);
    }

    public Table Finish()
    {
        if (lines.Count == 0)
        {
            throw new InputException(source, Math.Max(header.Line, 1), "there are no rows under the header");
        }

        reader.RequireOneMeaning();
        return new Table(source, lines, numbers, texts);
    }

    private static bool IsBlank(object cell) => cell is string text && string.IsNullOrWhiteSpace(text);

    private void RequireCellsInPlace(Row row)
    {
        if (separator is not null && !row.Cells.Skip(header.Width).All(IsBlank))
        {
            throw new InputException(
                source, row.Line, $"this row has more values than the header's {header.Width} columns; {CommaAdvice}");
        }

        if (separator == ' ' && row.Cells.Count < header.Width)
        {
            throw new InputException(
                source, row.Line, "this row has fewer values than the header has words; separate them by tabs");
        }

        // A decimal comma splits a number in two, which an unused last column would hide.
        var spare = row.Cells.ElementAtOrDefault(header.Places.Max() + 1);
        if (separator == ',' && spare is string { Length: > 0 } digits && digits.All(char.IsAsciiDigit))
        {
            reader.Doubt(
                row.Line,
                $"the \"{digits}\" after the readings may be decimals; write one figure with a point, or "
                + CommaAdvice);
        }
    }

    private object CellOf(Row row, int column) =>
        header.Places[column] < row.Cells.Count ? row.Cells[header.Places[column]] : "";

    private bool IsRowOfUnits(Row row)
    {
        var cells = header.Columns.Select((column, i) => (Column: column, Cell: CellOf(row, i)))
            .Where(each => each.Column.IsNumber && !IsBlank(each.Cell) && each.Cell is not "-")
            .ToList();
        return cells.Count > 0 && cells.TrueForAll(each => each.Cell is string text && each.Column.IsIn(text));
    }

    private void AddCell(Column column, object cell, int line)
    {
        if (IsBlank(cell))
        {
            throw new InputException(source, line, $"{column.Name} has no value in this row");
        }

        if (column.IsNumber)
        {
            numbers[column.Name].Add(reader.Read(cell, column, line));
            return;
        }

        var printable = string.Concat(Invariant($"{cell}").Select(c => char.IsControl(c) ? ' ' : c));
        var words = TypedText.Composed(printable).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var text = string.Join(' ', words);
        var key = $"{column.Name} {TypedText.Folded(text)}";
        spellings.TryAdd(key, text);
        texts[column.Name].Add(spellings[key]);
    }
}
