using Station.Rf.Files;

namespace Station.Fixtures.Tables;

/// <param name="Cells">Each is text, or a number where a workbook holds it as one.</param>
internal readonly record struct Row(int Line, IReadOnlyList<object> Cells);

/// <summary>A row that may be a table's header, and where in it the wanted columns are.</summary>
internal sealed class Header
{
    /// <summary>How far down a header is looked for.</summary>
    public const int LastLine = 1000;

    private readonly List<string> names;

    public Header(Row row, IReadOnlyList<Column> columns)
    {
        (Line, Columns) = (row.Line, columns);
        names = [.. row.Cells.Select(cell => TypedText.Bare($"{cell}"))];
        Places = [.. columns.Select(column => names.IndexOf(TypedText.Bare(column.Name)))];
        Width = names.FindLastIndex(name => name.Length > 0) + 1;
        Found = Places.Count(place => place >= 0);
    }

    public int Line { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>For each column its place in the row, or −1.</summary>
    public int[] Places { get; }

    /// <summary>How many cells there are up to the last name.</summary>
    public int Width { get; }

    public int Found { get; }

    public bool IsWhole => Found == Columns.Count;

    public static Header None(IReadOnlyList<Column> columns) => new(new Row(0, []), columns);

    public static Header InOrder(IReadOnlyList<Column> columns) =>
        new(new Row(0, [.. columns.Select(column => column.Name)]), columns);

    /// <summary>Refuses rows of numbers above the header, which would otherwise be skipped as a title.</summary>
    public void RequireNoReadingAmong(IEnumerable<Row> above, string source)
    {
        var places = Places.Where((_, i) => Columns[i].IsNumber).ToList();
        foreach (var (line, cells) in above.TakeWhile(row => row.Line < Line))
        {
            if (places.TrueForAll(place => place < cells.Count && NumberCells.IsNumber(cells[place])))
            {
                throw new InputException(source, line, $"these figures stand above the header, which is line {Line}");
            }
        }
    }

    /// <summary>This header, if it has each column exactly once.</summary>
    public Header Whole(string source)
    {
        var wanted = string.Join(", ", Columns.Select(column => column.Name));
        if (Found == 0)
        {
            throw new InputException(source, 1, $"there is no header that names the columns {wanted}");
        }

        foreach (var (column, place) in Columns.Zip(Places))
        {
            if (place < 0)
            {
                throw new InputException(source, Line, $"there is no column {column.Name}; the columns are {wanted}");
            }

            if (names.LastIndexOf(names[place]) != place)
            {
                throw new InputException(source, Line, $"two columns are named {column.Name}; rename or remove one");
            }
        }

        return this;
    }
}
