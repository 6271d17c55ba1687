using Station.Rf.Files;

namespace Station.Fixtures.Yaml;

/// <summary>A map that holds only allowed keys. Keys match in any case.</summary>
public sealed class YamlMap
{
    private readonly YamlValue map;
    private readonly string[]? declared;

    /// <param name="declared">The only keys that the reader may ask for, or null for any.</param>
    internal YamlMap(YamlValue map, string[]? declared = null) => (this.map, this.declared) = (map, declared);

    public YamlValue this[string key] => Find(key) ?? throw Error($"\"{key}\" is missing");

    /// <exception cref="InvalidOperationException">The map's <see cref="MapShape"/> lacks this key.</exception>
    public YamlValue? Find(string key)
    {
        bool IsKey(string word) => word.Equals(key, StringComparison.OrdinalIgnoreCase);

        return declared is null || Array.Exists(declared, IsKey)
            ? map.Entries().FirstOrDefault(entry => IsKey(entry.Key.Word()))?.Value
            : throw new InvalidOperationException(
                $"The key \"{key}\" is read but not declared. Declare it beside {string.Join(", ", declared)}.");
    }

    public InputException Error(string cause) => map.Error(cause);
}
