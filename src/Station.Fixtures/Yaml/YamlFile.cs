using System.Security.Cryptography;
using System.Text;
using Station.Rf.Files;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Station.Fixtures.Yaml;

/// <summary>A configuration file as a tree of values that each remember their line.</summary>
public sealed class YamlFile
{
    private const int MaxMegabytes = 2;
    private const char NoBreakSpace = '\u00A0';
    private const int MaxDepth = 32;
    private const int MaxValues = 200_000;

    private readonly Dictionary<AnchorName, (YamlValue Value, int Size)> anchors = [];
    private readonly string path;
    private int values;

    private YamlFile(string path, ReadOnlySpan<byte> utf8)
    {
        this.path = path;
        Sha256 = Convert.ToHexStringLower(SHA256.HashData(utf8));
        var text = Encoding.UTF8.GetString(utf8).Replace(NoBreakSpace, ' ');
        var parser = new Parser(new StringReader(text));
        try
        {
            Root = ReadDocument(parser);
        }
        catch (YamlException e)
        {
            // For a tab the scanner names the first line, wherever it is.
            var tabbed = Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t'));
            throw tabbed >= 0 && e.Message.Contains("tab")
                ? new InputException(path, tabbed + 1, "YAML is indented with spaces, and this line has a tab")
                : new InputException(path, (int)e.Start.Line, $"this is not valid YAML: {e.Message}");
        }
        catch (InvalidOperationException)
        {
            // The scanner's way of reporting some brackets that are never closed.
            throw new InputException(path, (int)(parser.Current?.Start.Line ?? 1), "a bracket or quote is not closed");
        }
    }

    public YamlValue Root { get; }

    public string Sha256 { get; }

    public static YamlFile Read(string path) => new(path, TextFile.ReadUtf8(path, MaxMegabytes).Span);

    private YamlValue ReadDocument(Parser parser)
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
        {
            throw new InputException(path, 1, "the file is empty");
        }

        var root = ReadValue(parser, depth: 0);
        parser.Consume<DocumentEnd>();
        if (parser.Accept<DocumentStart>(out var second))
        {
            throw new InputException(path, (int)second.Start.Line, "a second document begins here; a file holds one");
        }

        return root;
    }

    private YamlValue ReadValue(Parser parser, int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var line = (int)start.Start.Line;
        values++;
        if (depth > MaxDepth || values > MaxValues)
        {
            throw new InputException(path, line, $"a file may nest {MaxDepth} deep and hold {MaxValues} values");
        }

        var valuesBefore = values;
        var value = start switch
        {
            Scalar scalar => new YamlValue(path, line, scalar.Value.Trim()),
            SequenceStart => new YamlValue(path, line, ReadItems(parser, depth)),
            MappingStart => new YamlValue(path, line, ReadEntries(parser, depth)),
            AnchorAlias alias when anchors.TryGetValue(alias.Value, out var anchored) => Repeat(anchored),
            _ => throw new InputException(path, line, "this alias names no anchor above it"),
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } node)
        {
            anchors[node.Anchor] = (value, values - valuesBefore);
        }

        return value;
    }

    private YamlValue Repeat((YamlValue Value, int Size) anchored)
    {
        values += anchored.Size;
        return anchored.Value;
    }

    private List<YamlValue> ReadItems(Parser parser, int depth)
    {
        var items = new List<YamlValue>();
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadValue(parser, depth + 1));
        }

        return items;
    }

    private List<YamlEntry> ReadEntries(Parser parser, int depth)
    {
        var entries = new List<YamlEntry>();
        var lines = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = ReadValue(parser, depth + 1);
            if (!lines.TryAdd(key.Text(), key.Line))
            {
                throw key.Error($"\"{key.Text()}\" is repeated; it is already on line {lines[key.Text()]}");
            }

            entries.Add(new YamlEntry(key, ReadValue(parser, depth + 1)));
        }

        return entries;
    }
}
