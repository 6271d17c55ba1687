using Station.Fixtures.Yaml;

namespace Station.Sequences.Steps;

/// <summary>A method that a plan may name. It gives both the step's reader and its part of the plan's schema.</summary>
/// <param name="example">Its settings, in YAML.</param>
/// <param name="read">Makes the step from settings that hold only the declared keys.</param>
internal sealed class TestMethod(
    string name, string description, string example, MapShape keys, Func<YamlMap, ProductSpec, Step> read)
{
    /// <summary>The key "source", which every method takes.</summary>
    public static Key SourceKey => Key.Optional(
        "source", Shape.Text, "Where the limits come from. It goes into the record.", "GD/J 094-2020 table 3");

    /// <summary>The method's name as a key of a step, with its settings as the value.</summary>
    public Key Key { get; } = Key.Optional(name, keys, description, example);

    public Step Read(YamlValue settings, ProductSpec product) => read(settings.Map(keys), product);
}
