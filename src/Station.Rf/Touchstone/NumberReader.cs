using System.Text;
using System.Text.RegularExpressions;
using csFastFloat;

namespace Station.Rf.Touchstone;

/// <summary>
/// Splits data lines into numbers, written with decimal points or with decimal commas but not with both.
/// </summary>
internal sealed partial class NumberReader
{
    private bool sawPoint;
    private bool sawComma;

    public void Read(ReadOnlySpan<byte> line, List<double> numbers)
    {
        var hasPoint = line.Contains((byte)'.');
        var hasComma = line.Contains((byte)',');
        var decimalCommas = hasComma && UsesDecimalCommas(line);
        sawPoint |= hasPoint;
        sawComma |= decimalCommas;
        if (sawPoint && sawComma)
        {
            throw new FormatException("the numbers mix decimal points and commas; save them with points alone");
        }

        var decimalMark = (byte)(decimalCommas ? ',' : '.');
        var at = 0;
        while (at < line.Length)
        {
            if (IsSeparator(line[at]))
            {
                at++;
                continue;
            }

            var rest = line[at..];
            var parsed = FastDoubleParser.TryParseDouble(
                rest, out var length, out var number, decimal_separator: decimalMark);
            if (!parsed || length == 0 || (length < rest.Length && !IsSeparator(rest[length])))
            {
                var word = Encoding.UTF8.GetString(rest[..Math.Min(rest.Length, 30)]).Split(' ', '\t', ';')[0];
                if (!NotFinite().IsMatch(word))
                {
                    throw new FormatException($"\"{word}\" is not a number");
                }

                number = double.NaN;
                length = word.Length;
            }

            numbers.Add(number);
            at += length;
        }
    }

    /// <summary>Matches NaN and infinity as C, Python and older Windows programs print them.</summary>
    [GeneratedRegex(@"^[+-]?(nan(\([a-z]+\))?|inf(inity)?|1\.#[a-z0-9+]+),?$", RegexOptions.IgnoreCase)]
    private static partial Regex NotFinite();

    private static bool IsSeparator(byte b) => b is (byte)' ' or (byte)'\t' or (byte)';' or (byte)',';

    /// <summary>
    /// Whether a line has decimal commas: a comma between digits, with something else between the numbers.
    /// </summary>
    private static bool UsesDecimalCommas(ReadOnlySpan<byte> line)
    {
        var comma = line.IndexOf((byte)',');
        return line.ContainsAny(" \t;"u8) && comma + 1 < line.Length && char.IsAsciiDigit((char)line[comma + 1]);
    }
}
