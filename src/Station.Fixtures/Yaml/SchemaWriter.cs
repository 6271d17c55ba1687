using System.Globalization;
using System.Text.Json.Nodes;

namespace Station.Fixtures.Yaml;

/// <summary>Builds the parts of one JSON Schema, and collects its definitions.</summary>
/// <param name="placeholder">See <see cref="FileSchema.Placeholder"/>.</param>
internal sealed class SchemaWriter(Shape? placeholder)
{
    private readonly SortedDictionary<string, JsonNode?> definitions = new(StringComparer.Ordinal);

    /// <summary>An object of those keywords that have a value.</summary>
    public static JsonObject Keywords(params (string Name, JsonNode? Value)[] keywords) =>
        new(keywords.Where(each => each.Value is not null).Select(each => KeyValuePair.Create(each.Name, each.Value)));

    public static IEnumerable<(string Name, JsonNode? Value)> KeywordsOf(JsonObject schema) =>
        schema.Select(keyword => (keyword.Key, keyword.Value?.DeepClone()));

    public static JsonArray Strings(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    public static JsonObject AnyOf(IEnumerable<JsonObject> schemas) =>
        new() { ["anyOf"] = new JsonArray([.. schemas]) };

    public static JsonObject Annotated(JsonObject schema, string? description, string[] examples) => Keywords(
    [
        ("description", description),
        .. KeywordsOf(schema),
        ("examples", examples.Length > 0 ? new JsonArray([.. examples.Select(Example)]) : null),
    ]);

    /// <summary>Adds a definition, and returns a reference to it.</summary>
    public JsonObject Define(string name, JsonObject schema) =>
        definitions.TryAdd(name, schema) || JsonNode.DeepEquals(definitions[name], schema)
            ? new JsonObject { ["$ref"] = $"#/definitions/{name}" }
            : throw new InvalidOperationException($"Two different shapes are named \"{name}\".");

    public JsonObject Definitions() => new(definitions);

    public JsonObject OrPlaceholder(JsonObject schema) =>
        placeholder is null ? schema : AnyOf([schema, placeholder.ToJson(this)]);

    private static JsonNode Example(string yaml) => ToJson(new YamlTree($"the example {yaml}", yaml).Read());

    private static JsonNode ToJson(YamlValue value) => value switch
    {
        { Scalar: "true" or "false" } => value.Flag(),
        { Scalar: { } text } => int.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number : text,
        { IsMap: true } => Keywords([.. value.Entries().Select(entry => (entry.Key.Text(), ToJson(entry.Value)))]),
        _ => new JsonArray([.. value.Items().Select(ToJson)]),
    };
}
