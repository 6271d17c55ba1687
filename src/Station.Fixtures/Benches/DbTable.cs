using System.Text.RegularExpressions;
using Station.Fixtures.Tables;
using Station.Fixtures.Yaml;
using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Rf.Saved;

namespace Station.Fixtures.Benches;

internal enum DbKind
{
    Loss,
    Gain,
    Factor,
}

/// <summary>A loss or a gain over frequency: one figure for all, or a table read linearly between its rows.</summary>
public sealed partial class DbTable
{
    private const int MaxMegabytes = 64;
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

    internal static DbTable ReadLoss(YamlValue value) => Read(value, DbKind.Loss);

    internal static DbTable ReadGain(YamlValue? value) => value is null ? Zero : Read(value, DbKind.Gain);

    /// <summary>An antenna factor is taken as it is written, and may be negative.</summary>
    internal static DbTable ReadFactor(YamlValue value) => Read(value, DbKind.Factor);

    /// <summary>Reads "5.72 dB", "{ 5 MHz: 1 dB, 1000 MHz: 3 dB }", or the name of a file.</summary>
    private static DbTable Read(YamlValue value, DbKind kind)
    {
        if (!value.IsMap)
        {
            var isFile = FileName().IsMatch(value.Text());
            return isFile ? ReadFile(value, kind) : new DbTable([0], [Figure(value, kind)]);
        }

        var rows = value.Entries().Select(row => (Hertz: row.Key.Hertz(), Db: Figure(row.Value, kind))).ToList();
        rows.Sort();
        if (rows.Count == 0 || rows.DistinctBy(row => row.Hertz).Count() != rows.Count)
        {
            throw value.Error("a table needs rows, and each frequency once");
        }

        return new DbTable([.. rows.Select(row => row.Hertz)], [.. rows.Select(row => row.Db)]);
    }

    private static DbTable ReadFile(YamlValue name, DbKind kind)
    {
        try
        {
            var path = name.FilePath();
            return SavedFiles.Find(path) is { } saved ? Of(saved, kind) : ReadTable(path, kind);
        }
        catch (InputException e)
        {
            throw name.Error(e.Message);
        }
    }

    /// <summary>A table with the station's own column names keeps its own rules. Any other is read as saved.</summary>
    private static DbTable ReadTable(string path, DbKind kind)
    {
        try
        {
            return Of(TableFile.Read(path, [Column.Frequency, new Column(ColumnOf(kind), IsNumber: true)]), kind);
        }
        catch (InputException) when (!IsTyped(path))
        {
            return Of(SavedFiles.Read(path), kind);
        }
    }

    private static bool IsTyped(string path) => TextFile.ReadBytes(path, MaxMegabytes) is var bytes
        && (bytes is [0x50, 0x4B, ..] or [0xD0, 0xCF, ..] || OwnHeader().IsMatch(TextFile.Decode(bytes).Text));

    private static DbTable Of(SavedFile file, DbKind kind)
    {
        var (hertz, db) = SavedDecibels.Read(file, kind);
        return new DbTable(hertz, db);
    }

    private static DbTable Of(Table table, DbKind kind)
    {
        var rows = new SortedDictionary<double, double>();
        foreach (var (row, figure) in table.Numbers(ColumnOf(kind)).Index())
        {
            if (figure < 0 && kind != DbKind.Factor)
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

    private static string ColumnOf(DbKind kind) => $"{kind}_db".ToLowerInvariant();

    private static double Figure(YamlValue value, DbKind kind)
    {
        var figure = value.Db();
        return figure >= 0 || kind == DbKind.Factor ? figure : throw value.Error(Negative);
    }

    [GeneratedRegex(@"\.(?!db$)[a-z][a-z0-9]{1,4}$", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();

    [GeneratedRegex(
        "frequency_mhz.{0,200}(?:loss|gain|factor)_db|(?:loss|gain|factor)_db.{0,200}frequency_mhz",
        RegexOptions.IgnoreCase)]
    private static partial Regex OwnHeader();
}
