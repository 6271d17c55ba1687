using System.Text;

namespace Station.Testing;

/// <summary>The ways in which editors and spreadsheets save one and the same text.</summary>
internal static class Savings
{
    private static readonly Dictionary<string, Func<string, byte[]>> Ways = new()
    {
        ["UTF-8 with a mark"] = text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
        ["UTF-16 with a mark"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
        ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes,
        ["UTF-16, big-endian"] = Encoding.BigEndianUnicode.GetBytes,
        ["GBK"] = CodePagesEncodingProvider.Instance.GetEncoding(936)!.GetBytes,
        ["CR LF"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
        ["CR"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", "\r")),
        ["blank rows"] = text => Encoding.UTF8.GetBytes($"\n{text.Replace("\n", "\n \t\n\n")}\n\n"),
        ["stray spaces"] = text => Encoding.UTF8.GetBytes(text.Replace("\n", " \u00A0\n")),
        ["a title"] = text => Encoding.UTF8.GetBytes($"测试记录 Line 2, early shift\n\n{text}"),
    };

    public static TheoryData<string> All => [.. Ways.Keys];

    public static string Save(this Scratch scratch, string name, string text, string way)
    {
        File.WriteAllBytes(scratch[name], Ways[way](text));
        return scratch[name];
    }
}
