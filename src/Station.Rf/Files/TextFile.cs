using System.Text;
using System.Text.Unicode;

namespace Station.Rf.Files;

/// <summary>The one place where saved bytes become text, whichever editor or instrument saved them.</summary>
public static class TextFile
{
    private const int Gbk = 936;
    private const int Western = 1252;

    /// <summary>Reads a file as UTF-8 without a byte-order mark.</summary>
    public static ReadOnlyMemory<byte> ReadUtf8(string path, int maxMegabytes)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new InputException($"{path}: this is a folder, not a file");
            }

            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
            if (!file.CanSeek || file.Length > maxMegabytes * 1024L * 1024)
            {
                throw new InputException($"{path}: only ordinary files of up to {maxMegabytes} MB are read");
            }

            var bytes = GC.AllocateUninitializedArray<byte>((int)file.Length);
            file.ReadExactly(bytes);
            return ToUtf8(bytes);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: no such file");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be read: {e.Message}");
        }
    }

    internal static ReadOnlyMemory<byte> ToUtf8(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => bytes.AsMemory(3),
        [0xFF, 0xFE, 0, 0, ..] => Convert(Encoding.UTF32, bytes, skip: 4),
        [0xFF, 0xFE, ..] => Convert(Encoding.Unicode, bytes, skip: 2),
        [0xFE, 0xFF, ..] => Convert(Encoding.BigEndianUnicode, bytes, skip: 2),
        [not 0, 0, ..] => Convert(Encoding.Unicode, bytes),
        [0, not 0, ..] => Convert(Encoding.BigEndianUnicode, bytes),
        _ when Utf8.IsValid(bytes) => bytes,
        _ => Convert(CodePagesEncodingProvider.Instance.GetEncoding(LooksChinese(bytes) ? Gbk : Western)!, bytes),
    };

    private static byte[] Convert(Encoding from, byte[] bytes, int skip = 0) =>
        Encoding.Convert(from, Encoding.UTF8, bytes, skip, bytes.Length - skip);

    /// <summary>Everyday Chinese takes two high bytes a character; Western accents stand mostly alone.</summary>
    private static bool LooksChinese(ReadOnlySpan<byte> bytes)
    {
        var (pairs, singles) = (0, 0);
        for (var i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] < 0x80)
            {
                continue;
            }

            i++;
            if (i < bytes.Length && bytes[i] >= 0x80)
            {
                pairs++;
            }
            else
            {
                singles++;
            }
        }

        return pairs > singles;
    }
}
