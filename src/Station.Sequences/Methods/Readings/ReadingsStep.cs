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
    /// <summary>The columns whose values each get a measurement of their own, such as the location.</summary>
    private IReadOnlyList<Column> Each { get; init; } = [];

    private Statistic Statistic { get; init; } = Statistic.Worst;

    private IReadOnlyList<Expectation> Expectations { get; init; } = [];

    /// <summary>Whether the limits are those of the test's own conditions, so that missing one fails no unit.</summary>
    private bool IsCondition { get; init; }

    private IEnumerable<Column> FormulaColumns => Formula.Columns.Select(name => new Column(name, IsNumber: true));

    /// <summary>The formula's one column of a detector, where a higher reading would prove a pass.</summary>
    private Column? DetectorColumn =>
        Statistic == Statistic.Worst
        && Limits.All(band => band.Limit.Min is null)
        && FormulaColumns.Where(column => column.Detector is not null).ToList() is [var only]
            ? only
            : null;

    public override IReadOnlyList<BandLimit> Bands => Limits;

    public override Reason Conditions => ReadingsReasons.Conditions(Formula.ToString());

    public override IReadOnlyList<Measurement> Declared =>
        [.. Limits.Select(band => band.Declare(Quantity, "", Source))];

    public override IEnumerable<Column> Columns =>
    [
        .. Each.Where(column => column != Column.Frequency),
        .. Where is var (where, _) ? [new Column(where, IsNumber: false)] : Array.Empty<Column>(),
        Column.Frequency,
        .. FormulaColumns,
        .. DetectorColumn is { } own ? DetectorRule.Above(own) : [],
        .. Expectations.Select(each => each.Column),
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
            Expectation.Key,
            Key.Optional("condition", Shape.Flag,
                "The limits are those of the test itself, so a reading outside them is an error and no fail.", "true"),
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
            Expectations = [.. map.Find("expects")?.Entries().Select(Expectation.Read) ?? []],
            IsCondition = map.Find("condition")?.Flag() ?? false,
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
        var formula = new RowFormula(Formula, table, DetectorColumn);
        var mine = Enumerable.Range(0, table.Rows)
            .Where(row => IsMine(table, row) && Limits.Any(band => band.Holds(HertzAt(table, row))))
            .Select(row => (Row: row, Reading: formula.At(row)))
            .ToList();
        var usable = mine.Select(each => each.Reading).OfType<Reading>().ToList();
        var hasOwn = usable.Exists(reading => reading.StandIn is null);
        var judgedBands = new HashSet<BandLimit>(ReferenceEqualityComparer.Instance);
        report.Cover(mine.Select(each => each.Row));
        foreach (var place in mine.GroupBy(each => KeyOf(table, each.Row)))
        {
            var rows = place.OrderBy(each => HertzAt(table, each.Row)).ToList();
            foreach (var band in Limits)
            {
                var inBand = rows.FindAll(each => band.Holds(HertzAt(table, each.Row)));
                var readings = inBand.Select(each => each.Reading).OfType<Reading>().ToList();
                if (readings.Count == 0 && (inBand.Count == 0 || usable.Count > 0))
                {
                    continue;
                }

                var blank = band.Declare(Quantity, place.Key.Replace('\t', '.'), Source) with
                {
                    Place = PlaceOf(table, inBand[0].Row) is { Length: > 0 } name ? name : null,
                };
                judgedBands.Add(band);
                if (Judge(table, DetectorRule.Apply(readings, band, hasOwn), band, blank, report) is { } measurement)
                {
                    report.Measurements.Add(IsCondition ? AsCondition(measurement) : measurement);
                }
                else
                {
                    report.NotJudged.Add(blank.Name);
                }
            }
        }

        var idle = Limits.Zip(Declared).Where(each => !judgedBands.Contains(each.First));
        report.NotJudged.AddRange(idle.Select(each => each.Second.Name));
        foreach (var expectation in Expectations)
        {
            expectation.Report(table, usable.ConvertAll(reading => reading.Row), Quantity, report);
        }
    }

    private static Measurement AsCondition(Measurement measurement) => measurement.Outcome == Outcome.Fail
        ? measurement.Because(ReadingsReasons.ConditionNotMet(measurement.ReasonDetail!)) with
        {
            Outcome = Outcome.Error,
        }
        : measurement;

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

    /// <returns>Null where the readings show nothing about this band, and need not.</returns>
    private Measurement? Judge(
        Table table, DetectorFindings found, BandLimit band, Measurement blank, TableReport report)
    {
        if (found.Skipped is { } skipped)
        {
            report.Notes.Add($"{Wording.Title(blank)}: {WhyOpen(skipped, band).Text}");
        }

        var judged = found.Judged.Count > 0 ? Judge(table, found.Judged, band, blank) : null;
        return found switch
        {
            { Open: { } open } when judged?.Outcome != Outcome.Fail =>
                blank.Invalid(WhyOpen(open, band)) with { AtMHz = open.Point.Hertz / 1e6 },
            { Judged: [], Skipped: null } => blank.Invalid(ReadingsReasons.NoReadingOf(Formula.ToString())),
            _ => judged,
        };
    }

    private Reason WhyOpen(Reading reading, BandLimit band) => ReadingsReasons.OnlyHigherDetector(
        reading.StandIn == Detector.Peak,
        reading.Point.Value,
        band.Unit,
        Wording.Megahertz(reading.Point.Hertz),
        DetectorColumn!.Name);

    private Measurement? Judge(Table table, List<Reading> readings, BandLimit band, Measurement declared)
    {
        var all = readings.ConvertAll(reading => reading.Point);
        var blank = declared with
        {
            AtMHz = Statistic.IsMedian ? all[0].Hertz / 1e6 : null,
            Covers = new Coverage(all[0].Hertz / 1e6, all[^1].Hertz / 1e6, all.Count),
            Bound = readings[0].StandIn is null ? null : Bound.Upper,
        };
        var aboutHertz = Statistic.About is { } about ? table.HertzAt(about, readings[0].Row) : 0;
        var (points, problem) = Statistic.Of(all, aboutHertz);
        if (problem is not null || points.Count == 0)
        {
            return problem is null ? null : blank.Invalid(problem);
        }

        var worst = Statistic == Statistic.Worst ? all.IndexOf(band.Worst(points)) : -1;
        var place = blank.Place ?? (worst < 0 ? null : ExpectedNameOf(table, readings[worst].Row));
        return band.Judge(blank with { Place = place }, points);
    }

    /// <summary>The port that a row names, so that a result says where its worst reading was taken.</summary>
    private string? ExpectedNameOf(Table table, int row) => Expectations
        .Where(each => !each.Column.IsNumber && table.Has(each.Column.Name))
        .Select(each => table.Texts(each.Column.Name)[row])
        .FirstOrDefault(name => name.Length > 0);
}
