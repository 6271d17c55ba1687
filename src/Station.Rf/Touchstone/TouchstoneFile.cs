using System.Globalization;
using System.Text;
using Station.Rf.Files;
using Station.Rf.Networks;

namespace Station.Rf.Touchstone;

/// <summary>Reads and writes Touchstone files, versions 1 and 2.</summary>
public static class TouchstoneFile
{
    internal const int MaxMegabytes = 256;

    private const int PairsPerLine = 4;

    public static Network Read(string path)
    {
        var content = Parse(path, TextFile.ReadUtf8(path, MaxMegabytes).Span);
        return content.Objection is null ? content.Network : throw new InputException($"{path}: {content.Objection}");
    }

    /// <summary>Writes version 1, which every program reads, unless the ports differ in reference impedance.</summary>
    public static string Write(Network network, params IEnumerable<string> comments)
    {
        var text = new StringBuilder();
        foreach (var line in comments.SelectMany(comment => comment.Split('\n', '\r')))
        {
            text.Append("! ").Append(line).Append('\n');
        }

        var needsVersion2 = network.ReferenceOhms.Distinct().Count() > 1;
        if (needsVersion2)
        {
            WriteVersion2Header(text, network);
        }
        else
        {
            WriteOptions(text, network);
        }

        for (var point = 0; point < network.Points; point++)
        {
            WritePoint(text, network, point);
        }

        if (needsVersion2)
        {
            text.Append("[End]\n");
        }

        return text.ToString();
    }

    internal static TouchstoneContent Parse(string path, ReadOnlySpan<byte> utf8) =>
        new TouchstoneParser(path).Parse(WithPlainSpaces(utf8));

    /// <summary>Replaces no-break and full-width spaces, which pasted text brings along, by plain ones.</summary>
    private static ReadOnlySpan<byte> WithPlainSpaces(ReadOnlySpan<byte> text) =>
        text.IndexOf("\u00A0"u8) < 0 && text.IndexOf("\u3000"u8) < 0
            ? text
            : Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(text).Replace('\u00A0', ' ').Replace('\u3000', ' '));

    private static void WriteOptions(StringBuilder text, Network network) =>
        text.Append(CultureInfo.InvariantCulture, $"# Hz S RI R {network.ReferenceOhms[0]}\n");

    private static void WriteVersion2Header(StringBuilder text, Network network)
    {
        text.Append("[Version] 2.0\n");
        WriteOptions(text, network);
        text.Append(CultureInfo.InvariantCulture, $"[Number of Ports] {network.Ports}\n");
        if (network.Ports == 2)
        {
            text.Append("[Two-Port Data Order] 21_12\n");
        }

        var references = network.ReferenceOhms.Select(ohms => ohms.ToString(CultureInfo.InvariantCulture));
        text.Append(CultureInfo.InvariantCulture, $"[Number of Frequencies] {network.Points}\n");
        text.Append("[Reference] ").AppendJoin(' ', references).Append("\n[Network Data]\n");
    }

    private static void WritePoint(StringBuilder text, Network network, int point)
    {
        var n = network.Ports;
        text.Append(CultureInfo.InvariantCulture, $"{network.Hertz[point]}");
        for (var i = 0; i < n * n; i++)
        {
            var (row, column) = Math.DivRem(i, n);
            var s = n == 2 ? network[column, row][point] : network[row, column][point];
            if (n > 2 && i > 0 && column % PairsPerLine == 0)
            {
                text.Append('\n');
            }

            text.Append(CultureInfo.InvariantCulture, $" {s.Real:G10} {s.Imaginary:G10}");
        }

        text.Append('\n');
    }
}
