using System.Reflection;
using System.Text.RegularExpressions;

namespace Station.Host.Tests.Layers;

/// <param name="Example">Where the reference is made, for the message of a failing test.</param>
internal sealed record FolderReference(string From, string To, string Example);

/// <summary>The folders of one project under src, and the references between them.</summary>
internal sealed class ProjectCode
{
    private const string Root = "(root)";

    private readonly string project;
    private readonly List<(string Folder, string Name, string Text)> files;

    public ProjectCode(string project)
    {
        this.project = project;
        var top = Path.Combine(Outside.Repository, "src", project);
        files =
        [
            .. from path in Directory.EnumerateFiles(top, "*", SearchOption.AllDirectories)
               where Path.GetExtension(path) is ".cs" or ".razor"
               let folder = Path.GetRelativePath(top, Path.GetDirectoryName(path)!).Replace('\\', '/')
               where folder.Split('/')[0] is not ("bin" or "obj")
               select (folder == "." ? Root : folder, Path.GetFileName(path), File.ReadAllText(path)),
        ];
    }

    public IReadOnlyList<string> Folders => [.. files.Select(file => file.Folder).Distinct()];

    /// <summary>Files that declare a namespace other than their folder's, or lie in a folder without one.</summary>
    public IEnumerable<string> MisplacedFiles() =>
        from file in files
        let declared = Regex.Matches(file.Text, @"(?m)^\s*@?namespace ([\w.]+)").Select(each => each.Groups[1].Value)
        let mustDeclare = file.Folder != Root && Path.GetExtension(file.Name) == ".cs"
        where declared.Any(name => FolderOf(name) != file.Folder) || (mustDeclare && !declared.Any())
        select $"{file.Folder}/{file.Name}";

    /// <summary>
    /// Reads the assembly, which shows Razor pages and qualified names, and the using lines, which show the constants
    /// that the compiler inlines.
    /// </summary>
    public IReadOnlyList<FolderReference> References() =>
        [.. Compiled().Concat(Imported()).Where(each => each.From != each.To).Distinct()];

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    private IEnumerable<FolderReference> Compiled() =>
        from type in Assembly.Load(project == "Station.Host" ? "station" : project).GetTypes()
        let user = Outermost(type)
        let source = user.FullName == "Program" ? Root : FolderOf(user.Namespace)
        where source is not null
        from used in TypeUses.Of(type)
        let target = FolderOf(used.Namespace)
        where target is not null
        select new FolderReference(source, target, $"{user.Name} uses {Outermost(used).Name}");

    /// <summary>Leaves out _Imports.razor, whose lines serve the pages of many folders.</summary>
    private IEnumerable<FolderReference> Imported() =>
        from file in files
        where file.Name != "_Imports.razor"
        from line in Regex.Matches(file.Text, @"(?m)^@?using (?:static |\w+ = )?([\w.]+)")
        let target = FolderOf(line.Groups[1].Value)
        where target is not null
        let folder = Folders.Where(each => $"{target}/".StartsWith($"{each}/", StringComparison.Ordinal))
            .MaxBy(each => each.Length)
        select new FolderReference(file.Folder, folder ?? Root, $"{file.Name} has \"{line.Value}\"");

    /// <returns>Null for a namespace outside the project.</returns>
    private string? FolderOf(string? name) => name switch
    {
        _ when name == project => Root,
        not null when name.StartsWith($"{project}.", StringComparison.Ordinal) =>
            name[(project.Length + 1)..].Replace('.', '/'),
        _ => null,
    };
}
