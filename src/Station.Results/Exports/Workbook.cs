using System.Globalization;
using System.Text;
using System.Xml;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;

namespace Station.Results.Exports;

/// <summary>
/// Streams sheets as XLSX. Cells are typed, so they read the same in every locale and text stays text.
/// </summary>
public static class Workbook
{
    private const int RowsToSizeBy = 100;

    public static async Task WriteAsync(Stream output, IEnumerable<Sheet> sheets, CancellationToken cancel)
    {
        var options = new SpreadCheetahOptions { DefaultDateTimeFormat = NumberFormat.Custom("yyyy-mm-dd hh:mm:ss") };
        await using var book = await Spreadsheet.CreateNewAsync(output, options, cancel);
        var bold = book.AddStyle(new Style { Font = { Bold = true } });
        foreach (var sheet in sheets)
        {
            await book.StartWorksheetAsync(sheet.Name, LayoutOf(sheet), cancel);
            await book.AddHeaderRowAsync(sheet.Headings.ToArray(), bold, cancel);
            foreach (var row in sheet.Rows)
            {
                await book.AddRowAsync(Array.ConvertAll(row, CellOf), cancel);
            }
        }

        await book.FinishAsync(cancel);
    }

    private static WorksheetOptions LayoutOf(Sheet sheet)
    {
        var layout = new WorksheetOptions { FrozenRows = 1 };
        var top = sheet.Rows.Take(RowsToSizeBy).ToList();
        foreach (var (column, heading) in sheet.Headings.Index())
        {
            var widest = top.Select(row => row[column]).Append(heading).Max(WidthOf);
            layout.Column(column + 1).Width = Math.Min(widest + 2, 60);
        }

        return layout;
    }

    /// <summary>A cell's width in characters. A Chinese character counts as two.</summary>
    private static int WidthOf(object? cell) => cell switch
    {
        string text => text.Sum(c => c < 0x2E80 ? 1 : 2),
        DateTime => 19,
        _ => 10,
    };

    private static DataCell CellOf(object? cell) => cell switch
    {
        string text => new DataCell(AsXmlHoldsIt(text)),
        DateTime time => new DataCell(time),
        null => default,
        _ => new DataCell(Convert.ToDouble(cell, CultureInfo.InvariantCulture)),
    };

    /// <summary>
    /// Replaces characters that XML forbids, because one of them would make the rest of the sheet unreadable.
    /// </summary>
    private static string AsXmlHoldsIt(string text) => string.Concat(text.EnumerateRunes()
        .Select(rune => rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value) ? Rune.ReplacementChar : rune));
}
