using Station.Fixtures.Tables;
using Station.Rf.Files;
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
        if (steps.SelectMany(step => step.Bands).ToList() is [_, ..] bands)
        {
            var share = new JudgedShare(table, bands, rows[true].Count());
            var wouldPass = Measurements.TrueForAll(measurement => measurement.Outcome == Outcome.Pass);
            if ((share.WhyNoVerdict() ?? (wouldPass ? share.WhyNoPass() : null)) is { } why)
            {
                throw table.Error(why);
            }
        }

        if (rows[false].ToList() is [_, ..] outside)
        {
            Notes.Add($"In no band, and so not judged: {Named(table, outside)}");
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

    public List<Checklist> Expected { get; } = [];

    /// <summary>The columns that these steps need together, and then those that they can do without.</summary>
    public static List<Column> ColumnsOf(IEnumerable<TableStep> steps)
    {
        var columns = steps.SelectMany(step => step.Columns)
            .OrderBy(column => column.IsOptional)
            .DistinctBy(column => (column.Name, column.IsNumber))
            .ToList();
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

    private static string Named(Table table, List<int> rows)
    {
        if (!table.HasLines)
        {
            return $"{rows.Count} of {table.Rows} points";
        }

        var more = rows.Count > LinesNamed ? $" and {rows.Count - LinesNamed} more" : "";
        var named = string.Join(", ", rows.Take(LinesNamed).Select(table.LineOf));
        return $"{(rows.Count == 1 ? "line" : "lines")} {named}{more}";
    }
}
