using System.Text.Json.Nodes;

namespace Station.Fixtures.Yaml;

/// <summary>One key of a map: its name, the shape of its value, and what an editor says about it.</summary>
public sealed class Key
{
    private readonly Shape shape;
    private readonly string description;
    private readonly string[] examples;

    private Key(string name, bool isRequired, Shape shape, string description, string[] examples) =>
        (Name, IsRequired, this.shape, this.description, this.examples) =
        (name, isRequired, shape, description, examples);

    public string Name { get; }

    internal bool IsRequired { get; }

    /// <summary>A key that the reader always demands. Examples are written in YAML.</summary>
    public static Key Required(string name, Shape shape, string description, params string[] examples) =>
        new(name, isRequired: true, shape, description, examples);

    /// <summary>A key that may be left out, at least in some files. Examples are written in YAML.</summary>
    public static Key Optional(string name, Shape shape, string description, params string[] examples) =>
        new(name, isRequired: false, shape, description, examples);

    internal JsonObject ToJson(SchemaWriter writer) =>
        SchemaWriter.Annotated(shape.ToJson(writer), description, examples);
}
