using Station.Rf.Files;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <param name="Cells">Each is text, a number where a workbook holds it as one, or a <see cref="MergedCell"/>.</param>
internal readonly record struct Row(int Line, IReadOnlyList<object> Cells)
{
    public bool IsBlank => Cells.All(IsBlankCell);

    public object this[int place] => place < Cells.Count ? Cells[place] : "";

    public static bool IsBlankCell(object cell) =>
        cell is MergedCell || (cell is string text && string.IsNullOrWhiteSpace(text));

    public static bool IsDash(object cell) => cell is string text && text.All(" -‐–—−－/".Contains);
}

/// <summary>A workbook's cell that is merged with the one above it, and shows that one's value.</summary>
internal sealed record MergedCell(object Value);

/// <summary>A place in each row that holds a column's values.</summary>
/// <param name="Unit">Null where the header names none, so that each cell must.</param>
internal sealed record Field(int Place, Heading Heading, string? Unit)
{
    /// <summary>The unit of a column that is only described, and whose heading names none that we know.</summary>
    public const string AnyUnit = "any";
}

/// <summary>Rows that may be a table's header, and where under them the wanted columns are.</summary>
internal sealed class Header
{
    /// <summary>How far down a header is looked for.</summary>
    public const int LastLine = 1000;

    /// <summary>A group, a name and a unit may each have a row.</summary>
    public const int MostRows = 3;

    /// <summary>Further to the right only our own names are looked for, so that a huge line costs little.</summary>
    private const int WidestReport = 100;

    private readonly bool holdsFigures;

    private Header(int firstLine, int line, List<Heading> headings, IReadOnlyList<Column> columns, bool holdsFigures)
    {
        (FirstLine, Line, Headings, Columns, this.holdsFigures) = (firstLine, line, headings, columns, holdsFigures);
        Width = headings.FindLastIndex(heading => !heading.IsBlank) + 1;
        DetectorPlace = PlaceOf(heading => heading.NamesDetectors) ?? PlaceOf(heading => heading.NamesRemarks);
        Fields = [.. columns.Select(FieldsOf)];

        int? PlaceOf(Predicate<Heading> fits) => headings.FindIndex(fits) is >= 0 and var place ? place : null;
    }

    public int FirstLine { get; }

    /// <summary>The last of its lines.</summary>
    public int Line { get; }

    public IReadOnlyList<Heading> Headings { get; }

    public IReadOnlyList<Column> Columns { get; private init; }

    /// <summary>For each column its place. A level that is given by several detectors has one for each.</summary>
    public IReadOnlyList<Field[]> Fields { get; private init; }

    /// <summary>Where each row names its own detector, if it does.</summary>
    public int? DetectorPlace { get; }

    /// <summary>How many cells there are up to the last name.</summary>
    public int Width { get; }

    /// <summary>Greater for a header that names more of the columns, and more of their units.</summary>
    public int Score => Fields.Sum(fields => fields.Sum(each => each.Unit is null ? 1 : 2));

    public bool IsWhole => Score > 0 && Missing is null;

    /// <summary>Whether no better header need be looked for.</summary>
    public bool IsSure => IsWhole && Fields.All(fields => fields.All(each => each.Unit is not null));

    /// <summary>One detector's column is enough, because the plan's steps know what each can prove.</summary>
    private Column? Missing
    {
        get
        {
            var found = Columns.Zip(Fields).ToLookup(each => each.Second.Length > 0, each => each.First);
            var hasDetector = found[true].Any(column => column.Detector is not null);
            return found[false].FirstOrDefault(each => !each.IsOptional && (each.Detector is null || !hasDetector));
        }
    }

    public static Header None(IReadOnlyList<Column> columns) => new(0, 0, [], columns, holdsFigures: false);

    public static Header InOrder(IReadOnlyList<Column> columns) => new(
        0,
        0,
        [.. columns.Where(column => !column.IsOptional).Select(column => new Heading(column.Name))],
        columns,
        holdsFigures: false);

    /// <summary>The best header that begins with the first of these rows.</summary>
    public static Header At(IEnumerable<Row> rows, IReadOnlyList<Column> columns)
    {
        var (best, last) = (None(columns), None(columns));
        foreach (var (depth, row) in rows.Take(MostRows).Index())
        {
            var holdsFigures = row.Cells.Any(NumberCells.IsNumber);
            if (depth > 0 && holdsFigures)
            {
                break;
            }

            last = new Header(depth == 0 ? row.Line : last.FirstLine, row.Line, last.Above(row), columns, holdsFigures);
            best = last.Score > best.Score ? last : best;
            if (best.Score == 0 || holdsFigures)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>The frequencies, and every other named column as an optional one in its own unit.</summary>
    public Header WithEveryColumn()
    {
        var frequency = Fields[0];
        var others = Headings.Index()
            .Where(each => !each.Item.IsBlank && each.Index != frequency[0].Place)
            .Select(each => new Field(each.Index, each.Item, each.Item.Unit ?? Field.AnyUnit))
            .ToList();
        return new Header(FirstLine, Line, [.. Headings], [], holdsFigures)
        {
            Columns =
            [
                Column.Frequency,
                .. others.Select(each => new Column($"{each.Place}_{each.Unit}", IsNumber: true) { IsOptional = true }),
            ],
            Fields = [frequency, .. others.Select(each => new[] { each })],
        };
    }

    /// <summary>Refuses rows of numbers above the header, which would otherwise be skipped as a title.</summary>
    public void RequireNoReadingAmong(IEnumerable<Row> above, string source)
    {
        var places = Fields
            .Where((_, i) => Columns[i] is { IsNumber: true, IsOptional: false })
            .SelectMany(fields => fields.Take(1))
            .ToList();
        foreach (var row in above.TakeWhile(row => row.Line < FirstLine))
        {
            if (places.TrueForAll(each => NumberCells.IsNumber(row[each.Place])))
            {
                throw new InputException(
                    source, row.Line, $"these figures stand above the header, which is line {FirstLine}");
            }
        }
    }

    /// <summary>This header, if it has each column exactly once.</summary>
    public Header Whole(string source)
    {
        var wanted = string.Join(", ", Columns.Where(column => !column.IsOptional).Select(column => column.Name));
        if (Score == 0)
        {
            throw new InputException(source, 1, $"there is no header that names the columns {wanted}");
        }

        if (Missing is { } missing)
        {
            throw new InputException(source, FirstLine, $"there is no column {missing.Name}; the columns are {wanted}");
        }

        foreach (var (column, fields) in Columns.Zip(Fields))
        {
            if (IsAmbiguous(fields))
            {
                var both = string.Join(" and ", fields.Take(2).Select(each => $"\"{each.Heading.Text}\""));
                throw new InputException(
                    source, FirstLine, $"two columns are named {column.Name}: {both}; rename or remove one");
            }
        }

        return this;
    }

    private static bool IsAmbiguous(Field[] fields) =>
        fields.DistinctBy(each => each.Heading.Detector).Count() < fields.Length;

    /// <summary>Joins a row to the headings above it. A group's name, such as "Limit", spans its detectors.</summary>
    private List<Heading> Above(Row row)
    {
        var (joined, group) = (new List<Heading>(), "");
        for (var place = 0; place < Math.Max(Headings.Count, row.Cells.Count); place++)
        {
            var upper = place < Headings.Count ? Headings[place].Text : "";
            var lower = row[place] is MergedCell ? "" : Invariant($"{row[place]}");
            group = upper.Length > 0 ? upper : group;
            var isLiteral = place >= WidestReport;
            upper = upper != group && new Heading(lower, isLiteral).Detector is not null ? group : upper;
            joined.Add(new Heading($"{upper} {lower}", isLiteral));
        }

        return joined;
    }

    private Field[] FieldsOf(Column column)
    {
        Field[] Where(Func<Heading, bool> fits) =>
        [
            .. from each in Headings.Index()
               where fits(each.Item)
               select new Field(each.Index, each.Item, column.IsNumber ? each.Item.UnitFor(column) : ""),
        ];

        var fields = Where(heading => heading.IsExactly(column));

        // Among figures, a word such as "Site" is a place's name and no heading.
        if (fields is [] && !holdsFigures)
        {
            var level = new Column($"level_{column.Unit}", IsNumber: true);
            Func<Heading, bool>[] ways =
            [
                heading => heading.Names(column),
                heading => column.IsAnyLevel && heading.Detector is not null,
                heading => column.Detector is not null && DetectorPlace is not null && heading.Names(level),
            ];
            var found = Array.ConvertAll(ways, fits => Where(heading => fits(heading) && !LacksCorrection(heading)));
            fields = found.Select(all => Array.FindAll(all, each => each.Unit is not null))
                .Concat(column is { IsOptional: true, Detector: null } ? [] : found)
                .FirstOrDefault(all => all.Length > 0) ?? [];
        }

        return column.IsOptional && IsAmbiguous(fields) ? [] : fields;
    }

    /// <summary>Beside a correction that the plan does not add, a report's "Reading" is not its result.</summary>
    private bool LacksCorrection(Heading heading) =>
        heading.IsReading
        && Headings.Take(WidestReport).Any(other =>
            (other.IsCorrection && !Columns.Any(other.Names)) || (other != heading && other.IsCorrected));
}
