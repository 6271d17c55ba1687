using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Station.Rf.Files;

/// <summary>Tells the Unicode forms, GBK and Western text apart, by a byte-order mark or else by their bytes.</summary>
internal static class Encodings
{
    private const int SampleBytes = 4096;

    /// <summary>GBK, and GB 18030, which extends it by the rarer characters.</summary>
    private static readonly int[] ChineseCodePages = [936, 54936];

    /// <summary>It gives every byte a letter of its own, so text in an unknown code page loses nothing by it.</summary>
    private static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <returns>The text, and the name of its code page where that had to be guessed.</returns>
    public static (ReadOnlyMemory<byte> Utf8, string? Guess) Decode(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] when Utf8.IsValid(bytes) => (bytes.AsMemory(3), null),
        [0xEF, 0xBB, 0xBF, ..] => Guess(bytes[3..]),
        [0xFF, 0xFE, 0, 0, ..] => (Convert(Encoding.UTF32, bytes, skip: 4), null),
        [0xFF, 0xFE, ..] => (Convert(Encoding.Unicode, bytes, skip: 2), null),
        [0xFE, 0xFF, ..] => (Convert(Encoding.BigEndianUnicode, bytes, skip: 2), null),
        _ when IsOftenZero(bytes, first: 1) => (Convert(Encoding.Unicode, bytes), null),
        _ when IsOftenZero(bytes, first: 0) => (Convert(Encoding.BigEndianUnicode, bytes), null),
        _ when Utf8.IsValid(bytes) && !IsUtf8ByChance(bytes) => (bytes, null),
        _ => Guess(bytes),
    };

    private static (ReadOnlyMemory<byte> Utf8, string? Guess) Guess(byte[] bytes) => bytes switch
    {
        _ when MendedUtf8(bytes) is { } mended => (mended, "UTF-8 with some Latin-1"),
        _ when LooksChinese(bytes) && Chinese(bytes) is { } chinese => (chinese, "GBK"),
        _ => (Convert(Western, bytes), "Latin-1"),
    };

    /// <returns>Null where some bytes are no Chinese character, and would all become the same question mark.</returns>
    private static byte[]? Chinese(byte[] bytes) => ChineseCodePages
        .Select(page => CodePagesEncodingProvider.Instance.GetEncoding(
            page, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback("\uFFFD"))!)
        .Select(encoding => Convert(encoding, bytes))
        .FirstOrDefault(utf8 => utf8.AsSpan().IndexOf("\uFFFD"u8) < 0);

    private static byte[] Convert(Encoding from, byte[] bytes, int skip = 0) =>
        Encoding.Convert(from, Encoding.UTF8, bytes, skip, bytes.Length - skip);

    /// <summary>Whether every other byte is often zero, as in UTF-16 text of digits and Latin letters.</summary>
    private static bool IsOftenZero(byte[] bytes, int first)
    {
        var sample = Math.Min(bytes.Length, SampleBytes);
        var zeros = 0;
        for (var i = first; i < sample; i += 2)
        {
            zeros += bytes[i] == 0 ? 1 : 0;
        }

        return zeros > sample / 8;
    }

    /// <summary>Whether valid UTF-8 is probably GBK. A short name such as 一楼 also decodes as rare letters.</summary>
    private static bool IsUtf8ByChance(ReadOnlySpan<byte> bytes) =>
        (bytes.ContainsAnyInRange((byte)0xC7, (byte)0xCB) || bytes.ContainsAnyInRange((byte)0xD2, (byte)0xD6))
        && !bytes.ContainsAnyInRange((byte)0x80, (byte)0xA0)
        && !bytes.ContainsAnyInRange((byte)0xE0, (byte)0xFF);

    /// <summary>Repairs UTF-8 that holds a few Latin-1 letters. Null for any other text.</summary>
    private static byte[]? MendedUtf8(ReadOnlySpan<byte> bytes)
    {
        var western = Western.GetString([.. Enumerable.Range(0, 256).Select(code => (byte)code)]);
        var mended = new ArrayBufferWriter<byte>(bytes.Length);
        var (sound, stray) = (0, 0);
        while (!bytes.IsEmpty)
        {
            var isSound = Rune.DecodeFromUtf8(bytes, out var letter, out var length) == OperationStatus.Done;
            var isUsual = isSound && letter.Value is < 0x180 or (>= 0x2000 and < 0xA000) or >= 0xFF00;
            sound += isUsual && length > 1 ? 1 : 0;
            stray += isUsual ? 0 : 1;
            letter = isSound ? letter : new Rune(western[bytes[0]]);
            mended.Advance(letter.EncodeToUtf8(mended.GetSpan(4)));
            bytes = bytes[(isSound ? length : 1)..];
        }

        // GBK holds sound UTF-8 by chance, but seldom twice as much of it as of the rest.
        return sound > 2 * stray ? mended.WrittenSpan.ToArray() : null;
    }

    /// <summary>
    /// Whether the bytes are more likely GBK than Latin-1. A Chinese character takes two high bytes, while Western
    /// accents stand alone, or in twos inside a word.
    /// </summary>
    private static bool LooksChinese(ReadOnlySpan<byte> bytes)
    {
        var (chinese, western) = (0, 0);
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < 0x80)
            {
                continue;
            }

            // GB 18030 writes a rare character as two high bytes, each followed by a digit.
            if (bytes[i..] is [_, >= 0x30 and <= 0x39, >= 0x81, >= 0x30 and <= 0x39, ..])
            {
                (chinese, i) = (chinese + 1, i + 3);
                continue;
            }

            var isPair = i + 1 < bytes.Length && bytes[i + 1] >= 0x80;
            var isInWord = i > 0 && i + 2 < bytes.Length
                && char.IsAsciiLetter((char)bytes[i - 1])
                && char.IsAsciiLetterLower((char)bytes[i + 2]);
            chinese += isPair && !isInWord ? 1 : 0;
            western += isPair && !isInWord ? 0 : 1;
            i++;
        }

        return chinese > western;
    }
}
