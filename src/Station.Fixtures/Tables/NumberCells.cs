using System.Globalization;
using System.Text.RegularExpressions;
using Station.Rf.Files;
using Station.Rf.Networks;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <summary>Reads the numbers of one table, which has decimal points or decimal commas but not both.</summary>
internal sealed partial class NumberCells(string source, bool pointMayGroup)
{
    private const int LongestNumber = 60;

    /// <summary>The bound on a real figure in dB. Some loggers write −999 for no reading.</summary>
    private const double MostDecibels = 300;

    private (char Mark, int Line)? decimalMark;
    private bool isMarkCertain;
    private InputException? doubt;

    public static bool IsNumber(object cell) =>
        cell is double || (cell is string { Length: <= LongestNumber } text && NumberAndUnit().IsMatch(text.Trim()));

    public double Read(object cell, Column column, int line)
    {
        var number = cell as double? ?? Parse((string)cell, column, line);
        if (!(Math.Abs(number) < (column.IsDecibels ? MostDecibels : Loss.ScpiInvalid)))
        {
            throw new InputException(
                source, line, Invariant($"{column.Name} is {cell}, which is how instruments write \"no reading\""));
        }

        if (column == Column.Frequency && number <= 0)
        {
            throw new InputException(source, line, Invariant($"{number} is not a frequency"));
        }

        return number;
    }

    /// <summary>Notes an ambiguous number. It is refused later, unless another number shows the decimal mark.</summary>
    public void Doubt(int line, string cause) => doubt ??= new InputException(source, line, cause);

    /// <summary>Refuses an ambiguous number such as 1,000 if no other number shows the decimal mark.</summary>
    public void RequireOneMeaning()
    {
        if (doubt is not null && !isMarkCertain)
        {
            throw doubt;
        }
    }

    private double Parse(string cell, Column column, int line)
    {
        var text = cell.Length > LongestNumber ? $"{cell[..LongestNumber]}…" : TypedText.Folded(cell).Trim();
        if (NumberAndUnit().Match(text) is not { Success: true, Groups: var parts })
        {
            var advice = Grouped().IsMatch(text) ? "; write it without a mark between the thousands" : "";
            throw new InputException(source, line, $"{column.Name} is \"{text}\", which is not a number{advice}");
        }

        if (parts["unit"].Length > 0 && !column.IsIn(parts["unit"].Value))
        {
            throw new InputException(source, line, $"\"{text}\" is not in the unit of its column, {column.Name}");
        }

        var figure = parts["figure"].Value;
        if (figure.AsSpan().IndexOfAny('.', ',') is >= 0 and var at)
        {
            NoteMark(figure, figure[at], column, line);
        }

        return double.Parse(figure.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture);
    }

    private void NoteMark(string figure, char mark, Column column, int line)
    {
        decimalMark ??= (mark, line);
        if (decimalMark is var (first, firstLine) && first != mark)
        {
            throw new InputException(
                source,
                line,
                $"\"{figure}\" has a {NameOf(mark)} and line {firstLine} a {NameOf(first)}; "
                + "use one decimal mark throughout, and none between the thousands");
        }

        // No figure in decibels reaches a thousand.
        if ((mark == ',' || pointMayGroup) && !column.IsDecibels && MayBeThousands().IsMatch(figure))
        {
            Doubt(line, $"the {NameOf(mark)} in \"{figure}\" may mark thousands or decimals; write it without");
            return;
        }

        isMarkCertain = true;
    }

    private static string NameOf(char mark) => mark == ',' ? "comma" : "point";

    [GeneratedRegex(
        @"^(?<figure>[+-]?([0-9]+([.,][0-9]*)?|[.,][0-9]+)([eE][+-]?[0-9]+)?) *(?<unit>[\p{L}%°][^0-9]*)?\z")]
    private static partial Regex NumberAndUnit();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]?[.,][0-9]{3}\z")]
    private static partial Regex MayBeThousands();

    [GeneratedRegex("^[+-]?[0-9]{1,3}[.,' ][0-9]{3}")]
    private static partial Regex Grouped();
}
