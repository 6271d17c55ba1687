using System.Text;
using System.Text.RegularExpressions;

namespace Station.Fixtures.Yaml;

/// <summary>
/// Turns punctuation as people type and paste it into YAML's own, where it can mean nothing else: full-width colons,
/// commas and brackets, semicolons between items, and decimal commas. Text, comments and line numbers stay as they are.
/// </summary>
internal sealed partial class TypedYaml
{
    /// <summary>Stands in for a decimal comma while YAML is parsed, which would end an item there.</summary>
    public const char DecimalComma = '\uE000';

    private const int LongestKey = 64;

    private readonly StringBuilder mended = new();
    private readonly Stack<char> brackets = [];
    private char? quote;
    private int? textBlockIndent;
    private bool isAtStart;
    private bool awaitsKey;
    private bool isAscii;

    private TypedYaml()
    {
    }

    private bool IsInList => brackets.TryPeek(out var bracket) && bracket == '[';

    public static string Mend(IEnumerable<string> lines)
    {
        var typed = new TypedYaml();
        foreach (var line in lines)
        {
            typed.AddLine(line);
        }

        return typed.mended.ToString(0, typed.mended.Length - 1);
    }

    private void AddLine(string line)
    {
        var indent = line.Length - line.AsSpan().TrimStart(' ').Length;
        if (textBlockIndent is { } outer && (indent > outer || indent == line.Length))
        {
            mended.Append(line).Append('\n');
            return;
        }

        if (brackets.Count == 0 && quote is null)
        {
            BeginValue(isKey: true);
        }

        textBlockIndent = null;
        var at = 0;
        while (at < line.Length)
        {
            at += quote is null ? AddPlain(line, at, indent) : AddQuoted(line.AsSpan(at));
        }

        mended.Append('\n');
    }

    /// <returns>How many characters it took.</returns>
    private int AddQuoted(ReadOnlySpan<char> rest)
    {
        var isEscape = rest is ['\'', '\'', ..] ? quote == '\'' : rest is ['\\', _, ..] && quote == '"';
        if (!isEscape && rest[0] == quote)
        {
            quote = null;
        }

        return Add(rest[..(isEscape ? 2 : 1)]);
    }

    /// <returns>How many characters it took.</returns>
    private int AddPlain(string line, int at, int indent)
    {
        var rest = line.AsSpan(at);
        var endsWord = rest is [_] or [_, ' ' or '\t' or '\u3000', ..];
        switch (rest[0])
        {
            case '#' when at == 0 || char.IsWhiteSpace(line[at - 1]):
                return Add(rest);
            case '\t' or '\u3000' when isAtStart && at > indent:
                return AddInstead(" ");
            case ' ' or '\t':
            case '-' when isAtStart && endsWord:
                return Add(rest[..1]);
            case '&' when isAtStart:
                return Add(rest.IndexOf(' ') is > 0 and var end ? rest[..end] : rest);
            case '|' or '>' when isAtStart && brackets.Count == 0:
                textBlockIndent = indent;
                return Add(rest);
            case '"' or '\'' when isAtStart:
                (quote, isAtStart) = (rest[0], false);
                return Add(rest[..1]);
            case '{' or '｛' or '[' or '［' when isAtStart:
                brackets.Push(rest[0] is '{' or '｛' ? '{' : '[');
                BeginValue(isKey: !IsInList);
                return AddInstead($"{brackets.Peek()}");
            case '}' or '｝' or ']' or '］' when brackets.Count > 0:
                (isAtStart, isAscii) = (false, true);
                brackets.Pop();
                return AddInstead(rest[0] is '}' or '｝' ? "}" : "]");
            case ':' when endsWord || (brackets.Count > 0 && at > 0 && line[at - 1] is '"' or '\''):
                BeginValue(isKey: false);
                return Add(rest[..1]);
            case '：' when awaitsKey && isAscii && !isAtStart:
                BeginValue(isKey: false);
                return AddInstead(": ");
            case ',' when brackets.Count > 0 && IsDecimalComma(line, at):
                return AddInstead($"{DecimalComma}");
            case ',' when brackets.Count > 0:
            case '，' or '、' or '；' or ';' when brackets.Count > 0 && SeparatesItems(rest[1..]):
                BeginValue(isKey: !IsInList);
                return AddInstead(",");
            default:
                isAtStart = false;
                isAscii &= rest[0] is (< '\u2E80' or >= '\uFF00');
                return Add(rest[..1]);
        }
    }

    private void BeginValue(bool isKey) => (isAtStart, awaitsKey, isAscii) = (true, isKey, true);

    /// <summary>
    /// Whether a typed comma or semicolon ends an item. In Chinese text it does not, even before "FM：".
    /// </summary>
    private bool SeparatesItems(ReadOnlySpan<char> after) => IsInList
        ? isAscii
        : NextKey().IsMatch(Near(after)) && (isAscii || char.IsAsciiLetterLower(Near(after).TrimStart()[0]));

    private static bool IsDecimalComma(string line, int at) =>
        at > 0 && char.IsAsciiDigit(line[at - 1]) && DecimalsAndUnit().IsMatch(Near(line.AsSpan(at + 1)));

    private static ReadOnlySpan<char> Near(ReadOnlySpan<char> text) => text[..Math.Min(text.Length, LongestKey)];

    private int Add(ReadOnlySpan<char> text)
    {
        mended.Append(text);
        return text.Length;
    }

    private int AddInstead(string text)
    {
        mended.Append(text);
        return 1;
    }

    [GeneratedRegex(@"^\s*[A-Za-z0-9][A-Za-z0-9., ]*(：|:\s)")]
    private static partial Regex NextKey();

    /// <summary>
    /// Matches digits and a unit after a comma, which make it a decimal comma: "0,5 dB" is one item, and "1101,2101" is
    /// two.
    /// </summary>
    [GeneratedRegex(
        @"^[0-9]+\s*([-~～–—±→]\s*[0-9]|to |%|°|Ω|"
            + @"(dB\w*|[kMG]?Hz|k?V|[mµμu]?A|[mnp]?s|min|[hd]|deg|ohms?|[fp]F|[pn]H)\b)",
        RegexOptions.IgnoreCase)]
    private static partial Regex DecimalsAndUnit();
}
