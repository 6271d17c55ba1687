using Station.Fixtures.Tables;
using Station.Sequences.Limits;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Readings;

/// <summary>A formula at work on the rows of one table.</summary>
internal sealed class RowFormula
{
    private readonly Formula formula;
    private readonly Table table;
    private readonly IReadOnlyList<double>?[] columns;
    private readonly int detectorPlace;
    private readonly List<(Detector? Detector, IReadOnlyList<double> Levels)> standIns;

    /// <param name="own">The formula's column of a detector, if a higher one may stand in for it.</param>
    public RowFormula(Formula formula, Table table, Column? own)
    {
        (this.formula, this.table) = (formula, table);
        columns = [.. formula.Columns.Select(name => table.Has(name) ? table.Numbers(name) : null)];
        detectorPlace = formula.Columns.ToList().IndexOf(own?.Name ?? "");
        standIns =
        [
            .. from column in own is null ? [] : DetectorRule.Above(own)
               where table.Has(column.Name)
               select (column.Detector, table.Numbers(column.Name)),
        ];
    }

    /// <returns>Null where the row has no reading that the formula can use.</returns>
    public Reading? At(int row)
    {
        var cells = Array.ConvertAll(columns, column => column?[row] ?? double.NaN);
        var hertz = table.HertzAt(Column.Frequency.Name, row);
        if (!Array.Exists(cells, double.IsNaN))
        {
            return new Reading(row, new Point(ValueOf(cells, row), hertz));
        }

        if (standIns.Find(each => !double.IsNaN(each.Levels[row])) is not ({ } detector, var levels))
        {
            return null;
        }

        // A higher reading bounds the result only where the formula rises with it.
        cells[detectorPlace] = levels[row] - 1;
        var below = ValueOf(cells, row);
        cells[detectorPlace] = levels[row];
        var value = ValueOf(cells, row);
        return value > below ? new Reading(row, new Point(value, hertz), detector) : null;
    }

    private double ValueOf(double[] cells, int row) =>
        formula.Of(cells) is var value && Math.Abs(value) < Rf.Networks.Loss.ScpiInvalid
            ? value
            : throw table.Error(row, $"{formula} gives no number for this row; look for a zero or a negative figure");
}
