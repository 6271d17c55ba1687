using Station.Rf.Files;

namespace Station.Rf.Saved;

/// <summary>Recognises what an instrument saved by its content, and hands it to the reader of its family.</summary>
public static class SavedFiles
{
    private const int MaxMegabytes = 64;

    /// <summary>The first that recognises a file reads it.</summary>
    private static readonly ISavedFormat[] Formats =
    [
        new ReceiverFormat(),
        new XSeriesFormat(),
    ];

    /// <returns>Null for a file of no known family, such as a plain table or a workbook.</returns>
    public static SavedFile? Find(string path) => Find(path, TextFile.ReadBytes(path, MaxMegabytes));

    /// <inheritdoc cref="Find(string)"/>
    public static SavedFile? Find(string name, byte[] bytes)
    {
        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            return null;
        }

        var text = new SavedText(name, TextFile.ToUtf8(bytes));
        return Array.Find(Formats, format => format.Recognises(text))?.Read(text);
    }
}
