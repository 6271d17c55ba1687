using Station.Rf.Files;

namespace Station.Fixtures.Yaml;

/// <summary>A map whose keys are known to be allowed. Keys match in any case.</summary>
public sealed class YamlMap
{
    private readonly YamlValue map;

    internal YamlMap(YamlValue map) => this.map = map;

    public YamlValue this[string key] => Find(key) ?? throw Error($"\"{key}\" is missing");

    public YamlValue? Find(string key) =>
        map.Entries().FirstOrDefault(entry => entry.Key.Word().Equals(key, StringComparison.OrdinalIgnoreCase))?.Value;

    public InputException Error(string cause) => map.Error(cause);
}
