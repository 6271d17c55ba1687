using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Station.Fixtures.Yaml;

/// <summary>The JSON Schema (draft 7) of one kind of file, generated from the keys that its reader declares.</summary>
public sealed class FileSchema(string title, string description, MapShape root)
{
    private const int Columns = 120;

    private static readonly JsonSerializerOptions Unescaped =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>What may stand in for a flag, a whole number or a choice, as a plan's parameters do.</summary>
    public Shape? Placeholder { get; init; }

    public JsonObject ToJson()
    {
        var writer = new SchemaWriter(Placeholder);
        return SchemaWriter.Keywords(
        [
            ("$schema", "http://json-schema.org/draft-07/schema#"),
            ("title", title),
            ("description", description),
            .. SchemaWriter.KeywordsOf(root.Body(writer)),
            ("definitions", writer.Definitions()),
        ]);
    }

    /// <summary>The schema as it is shipped. A value stays on one line if it fits, which keeps diffs short.</summary>
    public string ToText() => Wrapped("", ToJson(), indent: "");

    private static string Wrapped(string label, JsonNode? node, string indent)
    {
        var line = indent + label + OnOneLine(node);
        if (line.Length < Columns || node is not (JsonObject or JsonArray))
        {
            return line;
        }

        var (open, close) = node is JsonObject ? ('{', '}') : ('[', ']');
        var lines = Children(node).Select(child => Wrapped(child.Label, child.Node, indent + "  "));
        return $"{indent}{label}{open}\n{string.Join(",\n", lines)}\n{indent}{close}";
    }

    private static string OnOneLine(JsonNode? node)
    {
        var children = string.Join(", ", Children(node).Select(child => child.Label + OnOneLine(child.Node)));
        return node switch
        {
            JsonObject => $"{{ {children} }}",
            JsonArray => $"[{children}]",
            _ => node?.ToJsonString(Unescaped) ?? "null",
        };
    }

    private static IEnumerable<(string Label, JsonNode? Node)> Children(JsonNode? node) => node switch
    {
        JsonObject map => map.Select(entry => ($"{OnOneLine(entry.Key)}: ", entry.Value)),
        JsonArray list => list.Select(item => ("", item)),
        _ => [],
    };
}
