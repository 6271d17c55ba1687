using Station.Fixtures.Tables;

namespace Station.Sequences.Steps;

internal static class TableFrequencies
{
    /// <summary>A cell of a column in megahertz, to the nearest hertz.</summary>
    public static double HertzAt(this Table table, string column, int row) =>
        Math.Round(table.Numbers(column)[row] * 1e6);
}
