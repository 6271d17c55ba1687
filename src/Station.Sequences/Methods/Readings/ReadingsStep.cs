using Station.Fixtures.Reasons;
using Station.Fixtures.Tables;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Records;
using Station.Sequences.Steps;
using static System.FormattableString;

namespace Station.Sequences.Methods.Readings;

/// <summary>Any table of a standard: a formula over each row of readings, against a limit over frequency.</summary>
internal sealed record ReadingsStep(string Quantity, Formula Formula, IReadOnlyList<BandLimit> Limits, string? Source)
    : TableStep(Quantity)
{
    public static TestMethod Method => new(
        "readings",
        "A formula over saved readings, for station judge alone.",
        "{ quantity: level, formula: level_dbuv, unit: dBuV, limits: [{ band: 47-862 MHz, min: 60 dBuV }] }",
        Keys,
        Read);

    /// <summary>The columns whose values each get a measurement of their own, such as the location.</summary>
    private IReadOnlyList<Column> Each { get; init; } = [];

    private Statistic Statistic { get; init; } = Statistic.Worst;

    public override IReadOnlyList<BandLimit> Bands => Limits;

    public override Reason Conditions => ReadingsReasons.Conditions(Formula.ToString());

    public override IReadOnlyList<Measurement> Declared =>
        [.. Limits.Select(band => band.Declare(Quantity, "", Source))];

    public override IEnumerable<Column> Columns =>
    [
        .. Each.Where(column => column != Column.Frequency),
        .. Where is var (where, _) ? [new Column(where, IsNumber: false)] : Array.Empty<Column>(),
        Column.Frequency,
        .. Formula.Columns.Select(name => new Column(name, IsNumber: true)),
    ];

    public static MapShape Keys => new(
        "readings",
        [
            Key.Required("quantity", Shape.Text, "The name of what is measured.", "radiated-power"),
            Key.Required("unit", Shape.Words, "Of the formula's result, and of the limits.", "dBpW"),
            Key.Required("formula", Shape.Words, "The table's columns, with + - * /, brackets, lg and abs.",
                "level_dbuv + 20 * lg(distance_m / 7)"),
            Key.Optional("each", Shape.List(Shape.Text), "Rows that differ in these columns get separate measurements.",
                "[location, frequency_mhz]"),
            Key.Optional("where", Shape.Entries(Shape.Text, min: 1, max: 1),
                "Keeps only the rows with this text in this column.", "{ service: tv }"),
            .. Statistic.Keys,
            TestMethod.SourceKey,
            BandLimit.LimitsKey,
        ]);

    public static ReadingsStep Read(YamlMap map, ProductSpec product)
    {
        var step = new ReadingsStep(
            PlanRules.Name(map["quantity"]),
            new Formula(map["formula"]),
            BandLimit.ReadAll(map["limits"], product.RangeHertz, map["unit"].Word()),
            map.Find("source")?.Text())
        {
            Each = [.. map.Find("each")?.Items().Select(PlanColumn.Key).Distinct() ?? []],
            Statistic = Statistic.Read(map),
            Where = map.Find("where") is { } where ? ReadWhere(where) : null,
        };
        var needed = step.Statistic.IsMedian ? Column.Frequency.Name : step.Statistic.About;
        if (needed is not null && !step.Each.Contains(new Column(needed, IsNumber: true)))
        {
            throw map["take"].Error($"this needs {needed} under \"each\", as a column whose name ends in _mhz");
        }

        return step;
    }

    public override void Judge(Table table, TableReport report)
    {
        var places = Enumerable.Range(0, table.Rows).Where(row => IsMine(table, row)).GroupBy(row => KeyOf(table, row));
        var judgedBands = new HashSet<BandLimit>(ReferenceEqualityComparer.Instance);
        foreach (var place in places)
        {
            var rows = place.OrderBy(row => HertzAt(table, row)).ToList();
            foreach (var band in Limits)
            {
                var inBand = rows.FindAll(row => band.Holds(HertzAt(table, row)));
                report.Cover(inBand);
                if (inBand.Count > 0)
                {
                    Judge(table, inBand, band, place.Key, report);
                    judgedBands.Add(band);
                }
            }
        }

        var idle = Limits.Zip(Declared).Where(each => !judgedBands.Contains(each.First));
        report.NotJudged.AddRange(idle.Select(each => each.Second.Name));
    }

    private static (string, string) ReadWhere(YamlValue value) => value.Entries() is [var (column, text)]
        ? (PlanColumn.Name(column), text.Text())
        : throw value.Error("\"where\" is one column and its text, as in { service: tv }");

    private static double HertzAt(Table table, int row) => table.HertzAt(Column.Frequency.Name, row);

    private bool IsMine(Table table, int row) =>
        Where is not var (column, text) || table.Texts(column)[row].Equals(text, StringComparison.OrdinalIgnoreCase);

    private string KeyOf(Table table, int row) => string.Join('\t', Each.Select(column => column.IsNumber
        ? Invariant($"{table.HertzAt(column.Name, row) / 1e6}")
        : table.Texts(column.Name)[row]));

    private string PlaceOf(Table table, int row) => string.Join(
        ", ",
        Each.Where(column => column != Column.Frequency).Select(column => column.IsNumber
            ? Wording.Megahertz(table.HertzAt(column.Name, row))
            : table.Texts(column.Name)[row]));

    private void Judge(Table table, List<int> rows, BandLimit band, string key, TableReport report)
    {
        var readings = rows.ConvertAll(row => new Point(ValueAt(table, row), HertzAt(table, row)));
        var blank = band.Declare(Quantity, key.Replace('\t', '.'), Source) with
        {
            Place = PlaceOf(table, rows[0]) is { Length: > 0 } place ? place : null,
            AtMHz = Statistic.IsMedian ? readings[0].Hertz / 1e6 : null,
            Covers = new Coverage(readings[0].Hertz / 1e6, readings[^1].Hertz / 1e6, readings.Count),
        };
        var aboutHertz = Statistic.About is { } about ? table.HertzAt(about, rows[0]) : 0;
        var (points, problem) = Statistic.Of(readings, aboutHertz);
        if (problem is null && points.Count == 0)
        {
            report.NotJudged.Add(blank.Name);
            return;
        }

        report.Measurements.Add(problem is null ? band.Judge(blank, points) : blank.Invalid(problem));
    }

    private double ValueAt(Table table, int row)
    {
        var value = Formula.Of([.. Formula.Columns.Select(column => table.Numbers(column)[row])]);
        return Math.Abs(value) < Rf.Networks.Loss.ScpiInvalid
            ? value
            : throw table.Error(row, $"{Formula} gives no number for this row; look for a zero or a negative figure");
    }
}
