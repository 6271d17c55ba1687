using System.Globalization;
using Station.Rf.Files;

namespace Station.Fixtures.Yaml;

public sealed record YamlEntry(YamlValue Key, YamlValue Value);

/// <summary>Text, a list or a map. Asking for the wrong kind is an error that names the file and the line.</summary>
public sealed class YamlValue
{
    private readonly string file;
    private readonly object content;

    internal YamlValue(string file, int line, object content)
    {
        this.file = file;
        Line = line;
        this.content = content;
    }

    public bool IsMap => content is List<YamlEntry>;

    internal int Line { get; }

    public InputException Error(string cause) => new(file, Line, cause);

    public string Text() => content switch
    {
        "" => throw Error("a value is missing here"),
        string text => text,
        _ => throw Error("a single value belongs here, not a list or a map"),
    };

    /// <summary>The items of a list. A lone value counts as a list of one.</summary>
    public IReadOnlyList<YamlValue> Items() => content switch
    {
        List<YamlValue> items => items,
        "" => [],
        _ => [this],
    };

    public IReadOnlyList<YamlEntry> Entries() => content switch
    {
        List<YamlEntry> entries => entries,
        "" => [],
        _ => throw Error("\"key: value\" pairs belong here"),
    };

    /// <summary>A map that may hold these keys and no others.</summary>
    public YamlMap Map(params string[] keys)
    {
        foreach (var (key, _) in Entries())
        {
            if (!keys.Contains(key.Text(), StringComparer.OrdinalIgnoreCase))
            {
                throw key.Error($"unknown key \"{key.Text()}\"; the keys here are {string.Join(", ", keys)}");
            }
        }

        return new YamlMap(this);
    }

    public int WholeNumber(int min, int max) =>
        int.TryParse(Text(), CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
            ? number
            : throw Error($"\"{Text()}\" is not a whole number from {min} to {max}");

    public bool Flag() => OneOf("value", ["true", "false", "yes", "no"]) is "true" or "yes";

    /// <summary>The choice that this text spells, in any case.</summary>
    public string OneOf(string what, IReadOnlyCollection<string> choices) =>
        choices.FirstOrDefault(choice => choice.Equals(Text(), StringComparison.OrdinalIgnoreCase))
        ?? throw Error($"{what} \"{Text()}\" is not one of {string.Join(", ", choices)}");
}
