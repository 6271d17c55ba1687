using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Station.Rf.Files;

/// <summary>Tells the Unicode forms, GBK and Western text apart, by a byte-order mark or else by their bytes.</summary>
internal static class Encodings
{
    private const int SampleBytes = 4096;

    private static Encoding Gbk => CodePagesEncodingProvider.Instance.GetEncoding(936)!;

    private static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static ReadOnlyMemory<byte> ToUtf8(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => bytes.AsMemory(3),
        [0xFF, 0xFE, 0, 0, ..] => Convert(Encoding.UTF32, bytes, skip: 4),
        [0xFF, 0xFE, ..] => Convert(Encoding.Unicode, bytes, skip: 2),
        [0xFE, 0xFF, ..] => Convert(Encoding.BigEndianUnicode, bytes, skip: 2),
        _ when IsOftenZero(bytes, first: 1) => Convert(Encoding.Unicode, bytes),
        _ when IsOftenZero(bytes, first: 0) => Convert(Encoding.BigEndianUnicode, bytes),
        _ when Utf8.IsValid(bytes) => bytes,
        _ => MendedUtf8(bytes) ?? Convert(LooksChinese(bytes) ? Gbk : Western, bytes),
    };

    private static byte[] Convert(Encoding from, byte[] bytes, int skip = 0) =>
        Encoding.Convert(from, Encoding.UTF8, bytes, skip, bytes.Length - skip);

    /// <summary>In UTF-16, every other byte of a digit or a Latin letter is zero.</summary>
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

    /// <summary>UTF-8 into which an older editor has put a few Western letters. Null where it is not that.</summary>
    private static byte[]? MendedUtf8(ReadOnlySpan<byte> bytes)
    {
        var western = Western.GetString([.. Enumerable.Range(0, 256).Select(code => (byte)code)]);
        var mended = new ArrayBufferWriter<byte>(bytes.Length);
        var (sound, stray) = (0, 0);
        while (!bytes.IsEmpty)
        {
            var isSound = Rune.DecodeFromUtf8(bytes, out var letter, out var length) == OperationStatus.Done;
            sound += isSound && length > 1 ? 1 : 0;
            stray += isSound ? 0 : 1;
            letter = isSound ? letter : new Rune(western[bytes[0]]);
            mended.Advance(letter.EncodeToUtf8(mended.GetSpan(4)));
            bytes = bytes[(isSound ? length : 1)..];
        }

        // GBK holds sound UTF-8 by chance, but seldom twice as much of it as of the rest.
        return sound > 2 * stray ? mended.WrittenSpan.ToArray() : null;
    }

    /// <summary>
    /// Everyday Chinese takes two high bytes a character. Western accents stand alone, or in twos inside a word.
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
