using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using csFastFloat;

namespace Station.Rf.Touchstone;

/// <summary>
/// Splits data lines into numbers, written with decimal points or with decimal commas but not with both.
/// </summary>
internal sealed partial class NumberReader
{
    /// <summary>Fewer digits than this make a whole number that a double holds exactly.</summary>
    private const int ExactDigits = 16;

    private bool sawPoint;
    private bool sawComma;

    /// <summary>The powers of ten that a double holds exactly.</summary>
    private static ReadOnlySpan<double> Tens =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
            var (number, length) = Short(rest, decimalMark);
            if (length == 0)
            {
                (number, length) = Any(rest, decimalMark);
            }

            numbers.Add(number);
            at += length;
        }
    }

    /// <summary>
    /// Reads what instruments usually write. Its digits and its power of ten are both exact, so one division or product
    /// rounds correctly. For anything else the length is 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Number, int Length) Short(ReadOnlySpan<byte> text, byte decimalMark)
    {
        var start = text[0] is (byte)'-' or (byte)'+' ? 1 : 0;
        var (whole, power) = (0L, 0L);
        var at = Digits(text, start, ref whole);
        var count = at - start;
        if (at < text.Length && text[at] == decimalMark)
        {
            var end = Digits(text, at + 1, ref whole);
            (power, count, at) = (at + 1 - end, count + end - at - 1, end);
        }

        if (at + 2 < text.Length && (text[at] | 0x20) == 'e' && text[at + 1] is (byte)'-' or (byte)'+')
        {
            var exponent = 0L;
            var end = Digits(text, at + 2, ref exponent);
            count = end - at - 2 is > 0 and < 4 ? count : 0;
            (power, at) = (text[at + 1] == '-' ? power - exponent : power + exponent, end);
        }

        if (count is 0 or >= ExactDigits || power is < -22 or > 22 || (at < text.Length && !IsSeparator(text[at])))
        {
            return default;
        }

        var size = power < 0 ? whole / Tens[(int)-power] : whole * Tens[(int)power];
        return (text[0] == '-' ? -size : size, at);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Digits(ReadOnlySpan<byte> text, int at, ref long value)
    {
        for (; (uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9; at++)
        {
            value = (value * 10) + (text[at] - '0');
        }

        return at;
    }

    private static (double Number, int Length) Any(ReadOnlySpan<byte> text, byte decimalMark)
    {
        var parsed = FastDoubleParser.TryParseDouble(
            text, out var length, out var number, decimal_separator: decimalMark);
        if (parsed && length > 0 && (length == text.Length || IsSeparator(text[length])))
        {
            return (number, length);
        }

        var word = Encoding.UTF8.GetString(text[..Math.Min(text.Length, 30)]).Split(' ', '\t', ';')[0];
        return NotFinite().IsMatch(word)
            ? (double.NaN, word.Length)
            : throw new FormatException($"\"{word}\" is not a number");
    }

    /// <summary>Matches NaN and infinity as C, Python and older Windows programs print them.</summary>
    [GeneratedRegex(@"^[+-]?(nan(\([a-z]+\))?|inf(inity)?|1\.#[a-z0-9+]+),?$", RegexOptions.IgnoreCase)]
    private static partial Regex NotFinite();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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
