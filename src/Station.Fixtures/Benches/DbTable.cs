using Station.Fixtures.Tables;
using Station.Fixtures.Yaml;
using Station.Rf.Files;
using Station.Rf.Networks;

namespace Station.Fixtures.Benches;

/// <summary>A loss or a gain over frequency: one figure for all, or a table read linearly between its rows.</summary>
public sealed class DbTable
{
    private const string Negative = "write losses and gains as positive figures";

    private readonly double[] hertz;
    private readonly double[] db;

    private DbTable(double[] hertz, double[] db) => (this.hertz, this.db) = (hertz, db);

    internal static DbTable Zero { get; } = new([0], [0]);

    internal static Shape Shape => Shape.Either(Shape.Quantity, Shape.Entries(Shape.Quantity, min: 1)).Named(
        "decibels",
        "One figure, a table over frequency, or a CSV or XLSX file beside this one.",
        "5.72 dB", "{ 5 MHz: 1 dB, 1000 MHz: 3 dB }", "clamp.csv");

    public bool Covers(double frequencyHertz) =>
        hertz is [0] || (frequencyHertz >= hertz[0] && frequencyHertz <= hertz[^1]);

    public double At(double frequencyHertz)
    {
        var (below, above, share) = Interpolation.Locate(hertz, frequencyHertz);
        return double.Lerp(db[below], db[above], share);
    }

    internal static DbTable ReadLoss(YamlValue value) => Read(value, "loss_db");

    internal static DbTable ReadGain(YamlValue? value) => value is null ? Zero : Read(value, "gain_db");

    /// <summary>Reads "5.72 dB", "{ 5 MHz: 1 dB, 1000 MHz: 3 dB }", or the name of a file with this column.</summary>
    private static DbTable Read(YamlValue value, string column)
    {
        if (!value.IsMap)
        {
            return TableFile.HasTableName(value.Text()) ? ReadFile(value, column) : new DbTable([0], [Figure(value)]);
        }

        var rows = value.Entries().Select(row => (Hertz: row.Key.Hertz(), Db: Figure(row.Value))).Order().ToList();
        if (rows.Count == 0 || rows.DistinctBy(row => row.Hertz).Count() != rows.Count)
        {
            throw value.Error("a table needs rows, and each frequency once");
        }

        return new DbTable([.. rows.Select(row => row.Hertz)], [.. rows.Select(row => row.Db)]);
    }

    private static DbTable ReadFile(YamlValue name, string column)
    {
        try
        {
            return Of(TableFile.Read(name.FilePath(), [Column.Frequency, new Column(column, IsNumber: true)]), column);
        }
        catch (InputException e)
        {
            throw name.Error(e.Message);
        }
    }

    private static DbTable Of(Table table, string column)
    {
        var rows = new SortedDictionary<double, double>();
        foreach (var (row, figure) in table.Numbers(column).Index())
        {
            if (figure < 0)
            {
                throw table.Error(row, Negative);
            }

            if (!rows.TryAdd(Math.Round(table.Numbers(Column.Frequency.Name)[row] * 1e6, 3), figure))
            {
                throw table.Error(row, "this frequency is in the table already");
            }
        }

        return new DbTable([.. rows.Keys], [.. rows.Values]);
    }

    private static double Figure(YamlValue value)
    {
        var figure = value.Db();
        return figure >= 0 ? figure : throw value.Error(Negative);
    }
}
