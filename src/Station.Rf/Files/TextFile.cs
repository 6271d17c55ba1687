using System.Text;

namespace Station.Rf.Files;

/// <summary>The one place where saved bytes become text, whichever editor or instrument saved them.</summary>
public static class TextFile
{
    /// <summary>Reads a file as UTF-8 without a byte-order mark.</summary>
    public static ReadOnlyMemory<byte> ReadUtf8(string path, int maxMegabytes) => ToUtf8(ReadBytes(path, maxMegabytes));

    /// <summary>Reads a file without decoding it, for one that may not be text.</summary>
    public static byte[] ReadBytes(string path, int maxMegabytes)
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
            return bytes;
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

    /// <returns>The text, and the name of its code page where that had to be guessed.</returns>
    public static (string Text, string? Guess) Decode(byte[] bytes)
    {
        var (utf8, guess) = Encodings.Decode(bytes);
        return (Encoding.UTF8.GetString(utf8.Span), guess);
    }

    internal static ReadOnlyMemory<byte> ToUtf8(byte[] bytes) => Encodings.Decode(bytes).Utf8;
}
