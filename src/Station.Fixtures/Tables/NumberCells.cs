using System.Globalization;
using System.Text.RegularExpressions;
using Station.Rf.Files;
using Station.Rf.Networks;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <summary>Reads the numbers of one table, which has decimal points or decimal commas but not both.</summary>
internal sealed partial class NumberCells(string source, bool pointMayGroup)
{
    /// <summary>The bound on a real figure in dB. Some loggers write −999 for no reading.</summary>
    public const double MostDecibels = 300;

    private const int LongestNumber = 60;

    private (char Mark, int Line)? decimalMark;
    private bool isMarkCertain;
    private InputException? doubt;

    public static bool IsNumber(object cell) =>
        cell is double || (cell is string { Length: <= LongestNumber } text && NumberAndUnit().IsMatch(text.Trim()));

    /// <param name="unit">The one that the header names. Without it the cell must name its own.</param>
    public (double Figure, string Unit) Read(object cell, Column column, string? unit, int line)
    {
        var (number, given) = cell is double figure ? (figure, unit) : Parse((string)cell, column, unit, line);
        if (given is null)
        {
            throw Error(line, $"neither the header nor this cell names a unit for {column.Name}");
        }

        if (!(Math.Abs(number) < (Units.IsDecibels(given) ? MostDecibels : Loss.ScpiInvalid)))
        {
            throw Error(line, Invariant($"{column.Name} is {cell}, which is how instruments write \"no reading\""));
        }

        return column == Column.Frequency && number < 0
            ? throw Error(line, Invariant($"{number} is not a frequency"))
            : (number, given);
    }

    public InputException Error(int line, string cause) => new(source, line, cause);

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

    private (double, string?) Parse(string cell, Column column, string? unit, int line)
    {
        var text = cell.Length > LongestNumber ? $"{cell[..LongestNumber]}…" : TypedText.Folded(cell).Trim();
        if (NumberAndUnit().Match(text) is not { Success: true, Groups: var parts })
        {
            var advice = Grouped().IsMatch(text) ? "; write it without a mark between the thousands" : "";
            throw new InputException(source, line, $"{column.Name} is \"{text}\", which is not a number{advice}");
        }

        var given = parts["unit"].Length > 0 ? Units.Bare(parts["unit"].Value) : unit;
        if (given != unit && unit is not (null or Field.AnyUnit))
        {
            throw new InputException(source, line, $"\"{text}\" is not in the unit of its column, {column.Name}");
        }

        var figure = parts["figure"].Value;
        if (figure.AsSpan().IndexOfAny('.', ',') is >= 0 and var at)
        {
            NoteMark(figure, figure[at], given ?? "", line);
        }

        var number = double.Parse(figure.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture);
        return (number, unit ?? given);
    }

    private void NoteMark(string figure, char mark, string unit, int line)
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

        // No figure in decibels reaches a thousand, and only one in Hz or kHz reaches a hundred thousand.
        var mostDigits = Units.IsDecibels(unit) ? 0 : unit is "hz" or "khz" ? 3 : 2;
        if ((mark == ',' || pointMayGroup)
            && MayBeThousands().Match(figure) is { Success: true } thousands
            && thousands.Groups[1].Length <= mostDigits)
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

    [GeneratedRegex(@"^[+-]?([1-9][0-9]{0,2})[.,][0-9]{3}\z")]
    private static partial Regex MayBeThousands();

    [GeneratedRegex("^[+-]?[0-9]{1,3}[.,' ][0-9]{3}")]
    private static partial Regex Grouped();
}
