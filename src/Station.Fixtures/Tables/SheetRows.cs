using System.Globalization;
using ExcelDataReader;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <summary>The rows of one sheet as its user sees them: a merged cell fills each of its rows.</summary>
internal sealed class SheetRows(IExcelDataReader reader)
{
    private readonly ILookup<int, CellRange> mergesByRow = (reader.MergeCells ?? [])
        .Where(range => range.ToRow > range.FromRow && range.FromColumn < reader.FieldCount)
        .ToLookup(range => range.FromRow + 1);

    private readonly (int LastLine, MergedCell? Cell)[] merged = new (int, MergedCell?)[reader.FieldCount];
    private int line;

    public bool HasMergedCells => mergesByRow.Count > 0;

    /// <summary>The rows that have not been read yet.</summary>
    public IEnumerable<Row> Rest()
    {
        while (reader.Read())
        {
            line++;
            var cells = new object[merged.Length];
            for (var place = 0; place < cells.Length; place++)
            {
                // A spreadsheet may keep an old value under a merged cell, where nobody sees it.
                cells[place] = merged[place].LastLine >= line ? merged[place].Cell! : CellOf(place);
            }

            foreach (var range in mergesByRow[line].Where(range => cells[range.FromColumn] is not MergedCell))
            {
                merged[range.FromColumn] = (range.ToRow + 1, new MergedCell(cells[range.FromColumn]));
            }

            yield return new Row(line, cells);
        }
    }

    /// <summary>Whether a number format shows a percentage. A quoted or escaped % does not count.</summary>
    private static bool ShowsPercent(string? format) =>
        format is not null && format.Replace("\\%", "").Split('"').Where((_, i) => i % 2 == 0).Any(HasPercentSign);

    private static bool HasPercentSign(string format) => format.Contains('%');

    private object CellOf(int place) => reader.GetValue(place) switch
    {
        // A cell that shows 5% holds 0.05.
        double share when ShowsPercent(reader.GetNumberFormatString(place, CultureInfo.InvariantCulture)) =>
            Invariant($"{share * 100:G15} %"),
        double number => number,

        // Otherwise a row of #N/A would pass for a blank one.
        null => reader.GetCellError(place) is { } error ? $"#{error}" : "",
        var other => Invariant($"{other}"),
    };
}
