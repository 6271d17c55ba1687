using Station.Fixtures.Yaml;

namespace Station.Sequences.Steps;

/// <summary>A plan's ports by name, and by phrases such as "every output" and "each pair of outputs".</summary>
internal sealed class PortGroups
{
    private static readonly string[] Openings = ["each pair of ", "every pair of ", "every ", "each ", "all "];

    private readonly List<string> ports;
    private readonly bool areListed;
    private readonly Dictionary<string, int[]> groups;

    private PortGroups(IReadOnlyList<string> ports, bool areListed)
    {
        (this.ports, this.areListed) = ([.. ports], areListed);
        groups = new Dictionary<string, int[]>
        {
            ["ports"] = [.. Enumerable.Range(0, ports.Count)],
            ["outputs"] = [.. Enumerable.Range(1, ports.Count - 1)],
        };
    }

    /// <param name="areListed">Whether the plan lists the ports, or takes them from each file.</param>
    public static PortGroups Read(YamlValue? section, IReadOnlyList<string> ports, bool areListed)
    {
        var read = new PortGroups(ports, areListed);
        foreach (var (key, members) in section?.Entries() ?? [])
        {
            var name = PlanRules.Name(key);
            int[] group = [.. members.Items().Select(read.Port)];
            if (ports.Contains(name) || group.Length == 0 || group.Distinct().Count() != group.Length)
            {
                throw key.Error("a group has a name that no port has, and lists each of its ports once");
            }

            read.groups[name] = group;
        }

        return read;
    }

    public int Port(YamlValue value) => areListed
        ? ports.IndexOf(value.OneOf("port", ports))
        : throw value.Error($"\"ports\" is missing from the plan, so it has no port \"{value.Text()}\"");

    /// <summary>The port or the group that one value names.</summary>
    public int[] Named(YamlValue value)
    {
        var text = string.Join(' ', value.Word().ToLowerInvariant().Split(' ', StringSplitOptions.RemoveEmptyEntries));
        if (Array.Find(Openings, opening => text.StartsWith(opening, StringComparison.Ordinal)) is not { } first)
        {
            return !ports.Contains(text) && groups.TryGetValue(text, out var group) ? group : [Port(value)];
        }

        var name = text[first.Length..];
        return groups.GetValueOrDefault(name)
            ?? groups.GetValueOrDefault($"{name}s")
            ?? throw value.Error($"there is no group \"{name}\"; the groups are {string.Join(", ", groups.Keys)}");
    }

    /// <summary>All the ports that a list names.</summary>
    public List<int> Each(YamlValue list) => [.. list.Items().SelectMany(Named).Take(PlanRules.MaxLimits)];

    /// <summary>From each port of one item to each of the other, or with one group alone each pair within it.</summary>
    public List<(int From, int To)> Pairs(YamlValue list)
    {
        List<(int, int)> pairs = list.Items() switch
        {
            [var one] when Named(one) is var group =>
                [.. from a in @group.Index() from b in @group.Skip(a.Index + 1) select (a.Item, b)],
            [var one, var other] when Named(other) is var ends =>
                [.. from a in Named(one) from b in ends where a != b select (a, b)],
            _ => [],
        };
        return pairs.Count > 0 ? pairs : throw list.Error("name two different ports");
    }
}
