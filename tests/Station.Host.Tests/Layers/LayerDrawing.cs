using System.Text.RegularExpressions;

namespace Station.Host.Tests.Layers;

/// <summary>
/// One project's drawing under "Layers" in docs/architecture.md: its name, then a layer a line, top first. Commas
/// separate folders, "⇄" joins those on one circle, and "#" begins a remark.
/// </summary>
internal sealed class LayerDrawing
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    private readonly List<Group> groups;

    public LayerDrawing(string text)
    {
        var lines = Regex.Replace(text, "#.*", "").Split('\n', Tidy);
        Project = lines[0];
        groups =
        [
            .. lines[1..].SelectMany(
                (line, depth) => line.Split(',', Tidy).Select(group => new Group(depth, group.Split('⇄', Tidy)))),
        ];
    }

    public static IEnumerable<LayerDrawing> InManual
    {
        get
        {
            var page = File.ReadAllText(Path.Combine(Outside.Repository, "docs", "architecture.md"));
            var section = Regex.Match(page.ReplaceLineEndings("\n"), @"(?ms)^## Layers$.*?(?=^## |\z)").Value;
            return Regex.Matches(section, "(?ms)^```text\n(.*?)^```")
                .Select(block => new LayerDrawing(block.Groups[1].Value));
        }
    }

    public string Project { get; }

    public int FoldersOnCircles => groups.Where(group => group.Folders.Length > 1).Sum(group => group.Folders.Length);

    /// <summary>Lists every way in which the code differs from the drawing.</summary>
    public List<string> Violations(IReadOnlyList<string> folders, IReadOnlyList<FolderReference> references)
    {
        var drawn = groups.SelectMany(group => group.Folders).ToList();
        return
        [
            .. folders.Except(drawn).Select(folder => $"{folder} is not in the drawing"),
            .. drawn.Except(folders).Select(folder => $"{folder} is drawn, but no such folder holds code"),
            .. drawn.CountBy(folder => folder).Where(count => count.Value > 1)
                .Select(count => $"{count.Key} is drawn more than once"),
            .. references.GroupBy(each => (each.From, each.To), each => each.Example)
                .Where(pair => WrongDirection(pair.Key.From, pair.Key.To) is not null)
                .Select(pair => $"{pair.Key.From} refers {WrongDirection(pair.Key.From, pair.Key.To)} to "
                    + $"{pair.Key.To}: {string.Join("; ", pair.Take(5))}"),
            .. groups.Where(group => !IsCircle(group.Folders, references))
                .Select(group => $"{string.Join(" ⇄ ", group.Folders)} is no circle: draw its folders apart"),
        ];
    }

    private static bool IsCircle(string[] folders, IReadOnlyList<FolderReference> references)
    {
        var targets = references.ToLookup(each => each.From, each => each.To);
        return folders.All(start =>
        {
            List<string> reached = [start];
            for (var next = 0; next < reached.Count; next++)
            {
                reached.AddRange([.. targets[reached[next]].Intersect(folders).Except(reached)]);
            }

            return reached.Count == folders.Length;
        });
    }

    private string? WrongDirection(string from, string to) => (GroupOf(from), GroupOf(to)) switch
    {
        ({ } user, { } used) when used.Depth < user.Depth => "up",
        ({ } user, { } used) when used.Depth == user.Depth && used != user => "sideways",
        _ => null,
    };

    private Group? GroupOf(string folder) => groups.Find(group => group.Folders.Contains(folder));

    /// <summary>One folder, or the folders of one circle.</summary>
    private sealed record Group(int Depth, string[] Folders);
}
