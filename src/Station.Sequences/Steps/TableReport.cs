using Station.Fixtures.Tables;
using Station.Rf.Files;
using Station.Sequences.Limits;
using Station.Sequences.Records;

namespace Station.Sequences.Steps;

/// <summary>What a plan's steps make of one table. It accounts for every row.</summary>
internal sealed class TableReport
{
    private const int LinesNamed = 10;

    private readonly bool[] covered;

    /// <exception cref="InputException">No row can be judged, or one makes no sense.</exception>
    public TableReport(Table table, IReadOnlyList<TableStep> steps)
    {
        covered = new bool[table.Rows];
        RequireKnownKinds(table, [.. steps.Where(step => step.Bands.Count > 0)]);
        foreach (var step in steps)
        {
            step.Judge(table, this);
        }

        var rows = Enumerable.Range(0, table.Rows).ToLookup(row => covered[row]);
        if (!rows[true].Any())
        {
            throw table.Error(NothingInBand(table, steps));
        }

        if (rows[false].Select(table.LineOf).ToList() is [_, ..] lines)
        {
            var more = lines.Count > LinesNamed ? $" and {lines.Count - LinesNamed} more" : "";
            var named = string.Join(", ", lines.Take(LinesNamed));
            Notes.Add($"In no band, and so not judged: {(lines.Count == 1 ? "line" : "lines")} {named}{more}");
        }

        if (steps.Any(step => step.Columns.Contains(Column.Frequency)))
        {
            var megahertz = rows[true].Select(row => table.HertzAt(Column.Frequency.Name, row) / 1e6).ToList();
            Covers = new Coverage(megahertz.Min(), megahertz.Max(), megahertz.Count);
        }
    }

    public List<Measurement> Measurements { get; } = [];

    public List<string> NotJudged { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>Null unless there was a survey.</summary>
    public List<(string Area, string Position, double LevelDbuv)>? Leaks { get; set; }

    public Coverage? Covers { get; }

    /// <summary>The columns that these steps need together.</summary>
    public static List<Column> ColumnsOf(IEnumerable<TableStep> steps)
    {
        var columns = steps.SelectMany(step => step.Columns).Distinct().ToList();
        return columns.CountBy(column => column.Name).FirstOrDefault(each => each.Value > 1).Key is { } torn
            ? throw new InputException($"the plan uses the column {torn} both for names and for numbers")
            : columns;
    }

    public void Cover(IEnumerable<int> rows)
    {
        foreach (var row in rows)
        {
            covered[row] = true;
        }
    }

    /// <summary>Where each step takes one kind of row, a misspelt kind would leave its row unjudged.</summary>
    private static void RequireKnownKinds(Table table, List<TableStep> steps)
    {
        if (steps.Select(step => step.Where?.Column).Distinct().ToList() is not [{ } column])
        {
            return;
        }

        var kinds = steps.Select(step => step.Where!.Value.Text).ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (table.Texts(column).Index().FirstOrDefault(each => !kinds.Contains(each.Item)) is (var row, { } kind))
        {
            throw table.Error(row, $"{column} \"{kind}\" is not one of {string.Join(", ", kinds)}");
        }
    }

    private static string NothingInBand(Table table, IReadOnlyList<TableStep> steps)
    {
        var bands = steps.SelectMany(step => step.Bands).ToList();
        var megahertz = table.Numbers(Column.Frequency.Name);
        return "no reading lies in any band: "
            + $"they run from {Wording.Megahertz(megahertz.Min() * 1e6)} "
            + $"to {Wording.Megahertz(megahertz.Max() * 1e6)}, "
            + $"and the limits from {Wording.Megahertz(bands.Min(band => band.FromHertz))} "
            + $"to {Wording.Megahertz(bands.Max(band => band.ToHertz))}";
    }
}
