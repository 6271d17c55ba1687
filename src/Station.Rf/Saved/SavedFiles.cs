using Station.Rf.Files;
using Station.Rf.Touchstone;

namespace Station.Rf.Saved;

/// <summary>Recognises what an instrument saved by its content, and hands it to the reader of its family.</summary>
public static class SavedFiles
{
    private const int MaxMegabytes = 64;

    /// <summary>The first that recognises a file reads it.</summary>
    private static readonly ISavedFormat[] Formats =
    [
        new TouchstoneFormat(),
        new CitiFormat(),
        new PnaFormat(),
        new FieldFoxFormat(),
        new EnaFormat(),
        new ReceiverFormat(),
        new XSeriesFormat(),
    ];

    /// <summary>Reads a file of a known family, or else plain columns of numbers with the frequency first.</summary>
    public static SavedFile Read(string path)
    {
        var text = TextOf(path, BytesOf(path))
            ?? throw new InputException($"{path}: this is a workbook; save the sweep as Touchstone or CSV");
        var format = FormatOf(text) ?? new PlainFormat();
        return format is not PlainFormat || format.Recognises(text)
            ? format.Read(text)
            : throw text.Error(1, "this is no Touchstone file, CITIfile or trace: it has no option line, "
                + "such as # MHz S DB R 75, and no columns of numbers");
    }

    /// <returns>Null for a file of no known family, such as a plain table or a workbook.</returns>
    public static SavedFile? Find(string path) => Find(path, BytesOf(path));

    /// <inheritdoc cref="Find(string)"/>
    public static SavedFile? Find(string name, byte[] bytes) =>
        TextOf(name, bytes) is { } text ? FormatOf(text)?.Read(text) : null;

    private static byte[] BytesOf(string path) =>
        TextFile.ReadBytes(path, TouchstoneHeader.IsTouchstoneName(path) ? TouchstoneFile.MaxMegabytes : MaxMegabytes);

    private static SavedText? TextOf(string name, byte[] bytes) =>
        bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..]
            ? null
            : new SavedText(name, TextFile.ToUtf8(bytes));

    /// <summary>Where the content tells nothing, a Touchstone name still chooses the reader that can say why.</summary>
    private static ISavedFormat? FormatOf(SavedText text) =>
        Array.Find(Formats, format => format.Recognises(text))
        ?? (TouchstoneHeader.IsTouchstoneName(text.Path) ? new TouchstoneFormat() : null);
}
