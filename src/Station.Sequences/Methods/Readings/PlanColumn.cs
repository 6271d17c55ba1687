using Station.Fixtures.Tables;
using Station.Fixtures.Yaml;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Readings;

/// <summary>Columns as a plan names them.</summary>
internal static class PlanColumn
{
    public static string Name(YamlValue value) => PlanRules.Name(value);

    /// <summary>A column by which rows are told apart holds names, unless it holds frequencies.</summary>
    public static Column Key(YamlValue value) =>
        new(Name(value), IsNumber: Name(value).EndsWith("_mhz", StringComparison.Ordinal));
}
