using Station.Fixtures.Yaml;
using Station.Rf.Networks;

namespace Station.Fixtures.Benches;

/// <summary>A loss or a gain over frequency: one figure for all, or a table read linearly between its rows.</summary>
public sealed class DbTable
{
    private readonly double[] hertz;
    private readonly double[] db;

    private DbTable(double[] hertz, double[] db) => (this.hertz, this.db) = (hertz, db);

    internal static DbTable Zero { get; } = new([0], [0]);

    public bool Covers(double frequencyHertz) =>
        hertz is [0] || (frequencyHertz >= hertz[0] && frequencyHertz <= hertz[^1]);

    public double At(double frequencyHertz)
    {
        var (below, above, share) = Interpolation.Locate(hertz, frequencyHertz);
        return double.Lerp(db[below], db[above], share);
    }

    /// <summary>Reads "5.72 dB", or "{ 5 MHz: 1 dB, 1000 MHz: 3 dB }".</summary>
    internal static DbTable Read(YamlValue value)
    {
        if (!value.IsMap)
        {
            return new DbTable([0], [Figure(value)]);
        }

        var rows = value.Entries().Select(row => (Hertz: row.Key.Hertz(), Db: Figure(row.Value))).Order().ToList();
        if (rows.Count == 0 || rows.DistinctBy(row => row.Hertz).Count() != rows.Count)
        {
            throw value.Error("a table needs rows, and each frequency once");
        }

        return new DbTable([.. rows.Select(row => row.Hertz)], [.. rows.Select(row => row.Db)]);
    }

    private static double Figure(YamlValue value)
    {
        var figure = value.Db();
        return figure >= 0 ? figure : throw value.Error("write losses and gains as positive figures");
    }
}
