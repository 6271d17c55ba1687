using Station.Fixtures.Tables;
using Station.Fixtures.Yaml;
using Station.Rf.Files;
using Station.Sequences.Limits;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Readings;

/// <summary>The ports or channels at which a standard asks for readings.</summary>
/// <param name="Items">Each as it is shown, and with its frequency where the column holds frequencies.</param>
internal sealed record Expectation(Column Column, IReadOnlyList<(string Name, double Hertz)> Items)
{
    /// <summary>The width of a channel. GB 13836-2000 4.3.1.2 asks for channels near its frequencies.</summary>
    private const double NearHertz = 8e6;

    public static Key Key => Key.Optional(
        "expects",
        Shape.Entries(Shape.List(Shape.Words, min: 1), min: 1),
        "For a column that a table may have, the values that a whole test has. The verdict says which it covers.",
        "{ port: [in, out, mains] }",
        "{ channel_mhz: [48 MHz, 120 MHz] }");

    /// <summary>A list may be one text with commas, as --set gives it.</summary>
    public static Expectation Read(YamlEntry entry)
    {
        var column = PlanColumn.Key(entry.Key) with { IsOptional = true };
        var items = entry.Value.Items()
            .SelectMany(item => item.Text().Split([',', '，'], StringSplitOptions.TrimEntries).Select(item.With))
            .Select(item => column.IsNumber ? (Wording.Megahertz(item.Hertz()), item.Hertz()) : (item.Word(), 0))
            .Distinct()
            .ToList();
        return items.Count > 0 ? new Expectation(column, items) : throw entry.Value.Error("this lists nothing");
    }

    /// <param name="rows">Those that were judged.</param>
    public void Report(Table table, IReadOnlyCollection<int> rows, string quantity, TableReport report)
    {
        var (what, isNamed) = (Column.Name.Replace("_mhz", ""), table.Has(Column.Name));
        var covered = Column.IsNumber ? Near(table, isNamed ? Column : Column.Frequency, rows) : NamesIn(table, rows);
        List<string> missing =
            [.. Items.Select(item => item.Name).ExceptBy(covered.Select(TypedText.Bare), TypedText.Bare)];
        report.Expected.Add(new Checklist(what, covered, missing));
        report.NotJudged.AddRange(missing.Select(name => $"{quantity}.{what}.{name.Replace(" MHz", "")}"));

        var basis = isNamed ? ""
            : Column.IsNumber ? $" (going by the frequencies, for want of a column {Column.Name})"
            : $" (there is no column {Column.Name})";
        var lacking = missing.Count > 0 ? $". Not covered: {string.Join(", ", missing)}" : "";
        var found = covered.Count > 0 ? string.Join(", ", covered) : "none";
        report.Notes.Add($"{Wording.Title(what, [])}s covered: {found}{basis}{lacking}");
    }

    private List<string> Near(Table table, Column column, IReadOnlyCollection<int> rows) =>
    [
        .. from item in Items
           where rows.Any(row => Math.Abs(table.HertzAt(column.Name, row) - item.Hertz) <= NearHertz)
           select item.Name,
    ];

    private List<string> NamesIn(Table table, IReadOnlyCollection<int> rows) => table.Has(Column.Name)
        ? [.. rows.Order().Select(row => table.Texts(Column.Name)[row]).Where(name => name.Length > 0).Distinct()]
        : [];
}
