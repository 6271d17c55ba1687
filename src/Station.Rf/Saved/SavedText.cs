using System.Text;
using Station.Rf.Files;

namespace Station.Rf.Saved;

/// <param name="Number">Counts from 1.</param>
/// <param name="Text">Without the spaces at its ends.</param>
internal readonly record struct SavedLine(int Number, string Text)
{
    public bool StartsWith(string word) => Text.StartsWith(word, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the line is this keyword alone, perhaps with the empty cells that a spreadsheet adds.</summary>
    public bool Is(string word) => Text.AsSpan().Trim("\",; \t").Equals(word, StringComparison.OrdinalIgnoreCase);

    public bool IsComment => Text.AsSpan().TrimStart('"') is ['!' or '#', ..];

    /// <summary>The text without its comment mark.</summary>
    public string Comment => Text.Replace("\"", "").TrimStart('!', '#').Trim();
}

/// <summary>The decoded text of a file, as the readers see it.</summary>
internal sealed class SavedText(string path, ReadOnlyMemory<byte> utf8)
{
    private const int HeadLines = 1000;
    private const int MaxLineBytes = 100_000;

    public string Path => path;

    public ReadOnlyMemory<byte> Utf8 => utf8;

    /// <summary>The first lines that are not blank, by which a family is recognised.</summary>
    public IReadOnlyList<SavedLine> Head => field ??= [.. Lines().Take(HeadLines)];

    /// <summary>Every line that is not blank.</summary>
    public IEnumerable<SavedLine> Lines()
    {
        var rest = utf8;
        for (var number = 1; !rest.IsEmpty; number++)
        {
            var length = rest.Span.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var end ? end : rest.Length;
            if (length > MaxLineBytes)
            {
                throw Error(number, $"a line may have {MaxLineBytes} characters");
            }

            // 0x1A is the end-of-file mark that older instruments still write.
            var text = Encoding.UTF8.GetString(rest.Span[..length]).Replace('\u001A', ' ').Trim();
            rest = rest[Math.Min(rest.Length, length + (rest.Span[length..].StartsWith("\r\n"u8) ? 2 : 1))..];
            if (text.Length > 0)
            {
                yield return new SavedLine(number, text);
            }
        }
    }

    /// <summary>The comments among the first lines.</summary>
    public IEnumerable<string> Comments() => Head.Where(line => line.IsComment).Select(line => line.Comment);

    /// <summary>The comments and settings above the first figures, without their comment marks.</summary>
    public List<string> Heading() => [.. Head.TakeWhile(line => !NumberRows.IsRow(line)).Select(line => line.Comment)];

    /// <summary>Refuses figures outside any block, which would otherwise be passed over.</summary>
    public void RequireNoRow(SavedLine line)
    {
        if (NumberRows.IsRow(line))
        {
            throw Error(line.Number, "these figures belong to no trace");
        }
    }

    public InputException CutShort(SavedLine begin) =>
        Error(begin.Number, "this block has no end; the file may be cut short");

    public InputException Error(int line, string cause) => new(path, line, cause);

    public InputException Error(string cause) => new($"{path}: {cause}");
}
