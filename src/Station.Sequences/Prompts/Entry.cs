using System.Globalization;
using System.Text.RegularExpressions;
using Station.Rf.Files;

namespace Station.Sequences.Prompts;

/// <summary>A value that the operator reads elsewhere and types.</summary>
/// <param name="Column">The name by which the plan's formula knows it.</param>
/// <param name="Min">With <paramref name="Max"/>, the values that can be true. They are not the limits.</param>
public sealed partial record Entry(string Column, string Unit, double Min, double Max)
{
    /// <summary>The frequency that it is asked for.</summary>
    public double AtMHz { get; init; }

    /// <summary>The number in a text such as "125.5" or "125,5 dBµV/m".</summary>
    /// <exception cref="InputException">It is no number, is in another unit, or lies outside the range.</exception>
    public double Read(string typed)
    {
        var text = TypedText.Folded(typed).Trim();
        if (Figure().Match(text) is not { Success: true, Groups: var parts })
        {
            throw PromptReasons.NotAValue(Unit).AsInputError();
        }

        var unit = parts["unit"].Value;
        if (unit.Length > 0 && !TypedText.IsSameName(unit, Unit))
        {
            throw PromptReasons.WrongUnit(unit, Unit).AsInputError();
        }

        var value = double.Parse(parts["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        return value >= Min && value <= Max
            ? value
            : throw PromptReasons.OutOfRange(value, Min, Max, Unit).AsInputError();
    }

    /// <summary>
    /// As a person writes a reading. Leading zeros and long rows of digits are a barcode's, and a comma before three
    /// digits may mark thousands.
    /// </summary>
    [GeneratedRegex(@"^(?<number>[+-]?((0|[1-9][0-9]{0,5})(\.[0-9]{1,6}|,[0-9]{1,2})?|\.[0-9]{1,6}))\s*"
        + @"(?<unit>([\p{L}%°][\p{L}/() ]{0,20})?)$")]
    private static partial Regex Figure();
}
