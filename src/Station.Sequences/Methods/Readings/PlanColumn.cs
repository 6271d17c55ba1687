using Station.Fixtures.Tables;
using Station.Fixtures.Yaml;
using Station.Sequences.Plans;

namespace Station.Sequences.Methods.Readings;

/// <summary>Columns as a plan names them.</summary>
internal static class PlanColumn
{
    public static string Name(YamlValue value) => PlanFile.Name(value);

    /// <summary>A column by which rows are told apart holds names, unless it holds frequencies.</summary>
    public static Column Key(YamlValue value) =>
        new(Name(value), IsNumber: Name(value).EndsWith("_mhz", StringComparison.Ordinal));

    public static double HertzAt(this Table table, string column, int row) =>
        Math.Round(table.Numbers(column)[row] * 1e6);
}
