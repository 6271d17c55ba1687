using System.Text.Json.Nodes;

namespace Station.Fixtures.Yaml;

/// <summary>The kind of value that a <see cref="Key"/> takes. Each shape writes its part of a JSON Schema.</summary>
public abstract class Shape
{
    private protected Shape()
    {
    }

    /// <summary>Any single value, even one that YAML takes for a number.</summary>
    public static Shape Text =>
        new Written(_ => new() { ["type"] = new JsonArray("string", "number", "boolean") }).Named("text");

    /// <summary>Text that is never a bare number, such as an address or a formula.</summary>
    public static Shape Words => new Written(_ => new() { ["type"] = "string" });

    /// <summary>A number or a band with its unit, as <see cref="Quantities"/> reads it.</summary>
    public static Shape Quantity => Words;

    /// <summary>True, false, yes or no.</summary>
    public static Shape Flag =>
        new Written(writer => writer.OrPlaceholder(new() { ["enum"] = new JsonArray(true, false, "yes", "no") }))
            .Named("flag");

    /// <summary>Text in which this regular expression finds a match.</summary>
    public static Shape Matching(string pattern) =>
        new Written(_ => new() { ["type"] = "string", ["pattern"] = pattern });

    public static Shape Either(params Shape[] shapes) =>
        new Written(writer => SchemaWriter.AnyOf(shapes.Select(shape => shape.ToJson(writer))));

    /// <summary>A list, or a lone item in its place, as <see cref="YamlValue.Items"/> reads it.</summary>
    public static Shape List(Shape item, int min = 0, int? max = null, bool distinct = false) => new Written(writer =>
    {
        var list = SchemaWriter.Keywords(
            ("type", TypeOf("array", mayBeEmpty: min == 0)),
            ("minItems", min > 0 ? min : null),
            ("maxItems", max),
            ("uniqueItems", distinct ? true : null),
            ("items", item.ToJson(writer)));
        return SchemaWriter.AnyOf([list, item.ToJson(writer)]);
    });

    /// <summary>A map whose keys the user chooses, as <see cref="YamlValue.Entries"/> reads it.</summary>
    public static Shape Entries(Shape value, int min = 0, int? max = null, string? keyPattern = null) =>
        new Written(writer => SchemaWriter.Keywords(
            ("type", TypeOf("object", mayBeEmpty: min == 0)),
            ("minProperties", min > 0 ? min : null),
            ("maxProperties", max),
            ("propertyNames", keyPattern is null ? null : new JsonObject { ["pattern"] = keyPattern }),
            ("additionalProperties", value.ToJson(writer))));

    /// <summary>This shape, written once among the schema's definitions. Examples are written in YAML.</summary>
    public Shape Named(string name, string? description = null, params string[] examples) =>
        new Written(writer => writer.Define(name, SchemaWriter.Annotated(ToJson(writer), description, examples)));

    internal abstract JsonObject ToJson(SchemaWriter writer);

    /// <summary>A key with nothing after it is null to an editor, and an empty list or map to a reader.</summary>
    private protected static JsonNode TypeOf(string type, bool mayBeEmpty) =>
        mayBeEmpty ? new JsonArray(type, "null") : type;

    private sealed class Written(Func<SchemaWriter, JsonObject> write) : Shape
    {
        internal override JsonObject ToJson(SchemaWriter writer) => write(writer);
    }
}

/// <summary>A whole number in a range, for <see cref="YamlValue.WholeNumber(WholeNumberShape)"/>.</summary>
public sealed class WholeNumberShape(int min, int max) : Shape
{
    internal int Min => min;

    internal int Max => max;

    internal override JsonObject ToJson(SchemaWriter writer) =>
        writer.OrPlaceholder(new() { ["type"] = "integer", ["minimum"] = min, ["maximum"] = max });
}

/// <summary>One of a few words, for <see cref="YamlValue.OneOf(string, ChoiceShape)"/>.</summary>
public sealed class ChoiceShape(params string[] choices) : Shape
{
    internal string[] Choices => choices;

    internal override JsonObject ToJson(SchemaWriter writer) =>
        writer.OrPlaceholder(new() { ["enum"] = SchemaWriter.Strings(choices) });
}
