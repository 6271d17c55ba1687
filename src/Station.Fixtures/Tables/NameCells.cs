using System.Text.RegularExpressions;
using Station.Rf.Files;
using static System.FormattableString;

namespace Station.Fixtures.Tables;

/// <summary>Reads the names in one column. Two that were saved as different words never become one.</summary>
/// <param name="mayBeGarbled">Whether the text was read as Latin-1 for want of a better guess.</param>
internal sealed partial class NameCells(string source, Column column, bool mayBeGarbled)
{
    private readonly Dictionary<string, string> spellings = new(StringComparer.OrdinalIgnoreCase);

    public string Read(object cell, int line)
    {
        var saved = Invariant($"{cell}");
        if (!column.IsOptional && Lost().IsMatch(saved))
        {
            throw new InputException(
                source,
                line,
                $"{column.Name} \"{saved}\" has lost letters and may stand for several; save the file as UTF-8");
        }

        // In another code page, what looks like a change of case or a space is another letter.
        if (mayBeGarbled && NotWestern().IsMatch(saved))
        {
            return string.Concat(saved.Trim(' ').Select(c => char.IsControl(c) ? $"\\x{(int)c:X2}" : $"{c}"));
        }

        var printable = string.Concat(saved.Select(c => char.IsControl(c) ? ' ' : c));
        var words = TypedText.Composed(printable).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var text = string.Join(' ', words);
        var key = TypedText.Folded(text);
        spellings.TryAdd(key, text);
        return spellings[key];
    }

    /// <summary>What a program leaves of letters that its code page lacks.</summary>
    [GeneratedRegex(@"\uFFFD|\?\?")]
    private static partial Regex Lost();

    /// <summary>Western accents are letters, and mostly stand alone.</summary>
    [GeneratedRegex(@"[^\x00-\x7F\xA0\xC0-\xFF]|[^\x00-\x7F]{2}")]
    private static partial Regex NotWestern();
}
