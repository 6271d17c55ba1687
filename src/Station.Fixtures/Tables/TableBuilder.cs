using Station.Rf.Files;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <summary>What is asked of a table.</summary>
/// <param name="Ohms">The impedance at which a power gives a voltage, unless the file states its own.</param>
internal sealed record TableRequest(string Source, IReadOnlyList<Column> Columns, double? Ohms = null)
{
    /// <summary>Whether rows without a header hold the columns in their given order.</summary>
    public bool MayLackHeader { get; init; }

    /// <summary>Whether the columns that were not asked for are read too.</summary>
    public bool TakesEveryColumn { get; init; }

    /// <summary>The code page that the text was taken to be in, if that was a guess.</summary>
    public string? Guess { get; init; }
}

/// <summary>Gathers the rows under a header. It passes over no row that holds a reading of a wanted column.</summary>
internal sealed class TableBuilder
{
    private const int MaxRows = 1_000_000;
    private const string CommaAdvice = "with decimal commas, separate the columns by semicolons or tabs";

    private readonly string source;
    private readonly Header header;
    private readonly char? separator;
    private readonly NumberCells reader;
    private readonly List<int> lines = [];
    private readonly List<NumberColumn> numbers = [];
    private readonly List<(Column Column, int Place, NameCells Reader, List<string> Values)> texts = [];
    private readonly int[] places;
    private readonly int[] detectorPlaces;
    private readonly int sparePlace;
    private readonly List<NumberColumn> byDetector;
    private readonly int ownDetectors;

    /// <param name="above">The rows from the first to the header.</param>
    /// <param name="separator">Null for a workbook, whose cells no stray character can move.</param>
    public TableBuilder(TableRequest request, Header found, IReadOnlyList<Row> above, char? separator)
    {
        (source, this.separator) = (request.Source, separator);
        found.Whole(source).RequireNoReadingAmong(above, source);
        header = request.TakesEveryColumn ? found.WithEveryColumn() : found;

        // Locales that write a thousand as 1.000 do not separate columns by commas.
        reader = new NumberCells(source, pointMayGroup: separator is not (null or ','));
        var ohms = above.Select(row => Heading.OhmsStatedIn(string.Join(' ', row.Cells))).Max() ?? request.Ohms;
        foreach (var (column, fields) in header.Columns.Zip(header.Fields).Where(each => each.Second.Length > 0))
        {
            if (column.IsNumber)
            {
                numbers.Add(new NumberColumn(column, fields, reader, ohms));
            }
            else
            {
                texts.Add((column, fields[0].Place, new NameCells(source, column, request.Guess == "Latin-1"), []));
            }
        }

        places = [.. header.Fields.SelectMany(fields => fields).Select(each => each.Place)];
        detectorPlaces =
            [.. header.Headings.Index().Where(each => each.Item.Detector is not null).Select(each => each.Index)];
        sparePlace = 1 + header.Fields
            .Where((_, i) => !header.Columns[i].IsOptional || header.Columns[i].IsNumber)
            .Max(fields => fields.LastOrDefault()?.Place ?? 0);
        byDetector = numbers.FindAll(each => each.Detector is not null);
        ownDetectors = header.Columns.Count(column => column is { IsOptional: false, Detector: not null });
    }

    public void Add(Row row)
    {
        if (row.IsBlank || OnlyRepeatsMergedCells(row) || (lines.Count == 0 && IsRowOfUnits(row)))
        {
            return;
        }

        if (lines.Count == MaxRows)
        {
            throw new InputException(source, row.Line, $"a table may have {MaxRows} rows");
        }

        RequireCellsInPlace(row);
        if (separator is null)
        {
            row = row with { Cells = [.. row.Cells.Select(cell => cell is MergedCell merged ? merged.Value : cell)] };
        }

        var detector = header.DetectorPlace is { } place ? Detectors.Named(Invariant($"{row[place]}")) : null;
        if (ownDetectors > 0 && !byDetector.Exists(each => each.IsIn(row, detector)))
        {
            RequireAnotherDetector(row, detector, byDetector[0].Column);
            return;
        }

        foreach (var (column, at, names, values) in texts)
        {
            values.Add(Row.IsBlankCell(row[at]) && !column.IsOptional
                ? throw new InputException(source, row.Line, $"{column.Name} has no value in this row; fill in each")
                : names.Read(row[at], row.Line));
        }

        // A higher detector's column matters only where it stands in for one of the plan's own.
        var isFull = byDetector.Count(each => !each.Column.IsOptional && each.IsIn(row, detector)) == ownDetectors;
        numbers.ForEach(each => each.Add(row, detector, isSpare: isFull && each.Detector is not null));
        lines.Add(row.Line);
    }

    public Table Finish()
    {
        if (lines.Count == 0)
        {
            throw new InputException(source, Math.Max(header.Line, 1), "there are no rows under the header");
        }

        reader.RequireOneMeaning();
        return new Table(
            source,
            lines,
            numbers.ToDictionary(each => each.Column.Name, each => each.Values),
            texts.ToDictionary(each => each.Column.Name, each => each.Values))
        {
            Header = header,
            Notes = [.. numbers.SelectMany(each => each.Notes)],
        };
    }

    /// <summary>A reading that is merged down over several rows is still one reading.</summary>
    private bool OnlyRepeatsMergedCells(Row row) =>
        places.Any(place => row[place] is MergedCell) && places.All(place => Row.IsBlankCell(row[place]));

    private void RequireAnotherDetector(Row row, Detector? named, Column wanted)
    {
        var hasOther = detectorPlaces.Length > 0
            ? detectorPlaces.Any(place => NumberCells.IsNumber(row[place]))
            : named is not null && !numbers.Exists(each => each.Detector == named);
        if (!hasOther)
        {
            throw new InputException(
                source, row.Line, $"{wanted.Name} has no value in this row, and no other known detector has one");
        }
    }

    private void RequireCellsInPlace(Row row)
    {
        if (separator is not null && !row.Cells.Skip(header.Width).All(Row.IsBlankCell))
        {
            throw new InputException(
                source, row.Line, $"this row has more values than the header's {header.Width} columns; {CommaAdvice}");
        }

        if (separator == ' ' && row.Cells.Count < header.Width)
        {
            throw new InputException(
                source, row.Line, "this row has fewer values than the header has words; separate them by tabs");
        }

        // A decimal comma splits a number in two, which an unused last column would hide. One with a unit is in use.
        if (separator == ','
            && header.Headings.ElementAtOrDefault(sparePlace)?.Unit is null
            && row[sparePlace] is string { Length: > 0 } digits
            && digits.All(char.IsAsciiDigit))
        {
            reader.Doubt(
                row.Line,
                $"the \"{digits}\" after the readings may be decimals; write one figure with a point, or "
                + CommaAdvice);
        }
    }

    private bool IsRowOfUnits(Row row)
    {
        var cells = numbers
            .SelectMany(each => each.Fields.Select(field => (field.Unit, Cell: row[field.Place])))
            .Where(each => !Row.IsBlankCell(each.Cell) && !Row.IsDash(each.Cell))
            .ToList();
        return cells.Count == 0
            ? row.Cells.All(Row.IsDash)
            : cells.TrueForAll(each => each.Cell is string text && TypedText.Bare(text) == each.Unit);
    }
}
