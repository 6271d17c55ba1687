using System.CommandLine;
using Station.Rf.Files;
using Station.Sequences.Methods.Networks;

namespace Station.Host.Commands;

/// <summary>The options that say how a Touchstone file maps onto a plan.</summary>
internal sealed class SweepFileOptions(Command command)
{
    private readonly Option<string> ports = command.Text(
        "--ports",
        "a,b,c",
        "The plan's name for each of the file's ports, in the file's order; - for one that is not the unit's. "
        + "Default: the plan's order.");

    private readonly Option<ReferenceChoice?> reference = command.Choice<ReferenceChoice>(
        "--reference", "R", "What to do with a file at another impedance than the plan's");

    public static string[] Names(string list) => list.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>Expands * and ? in file names, which shells on Windows leave to the program.</summary>
    public static List<string> Expand(IEnumerable<string> paths) => [.. paths.SelectMany(FilesMatching)];

    public SavedSweep Sweep(ParseResult given, string path) =>
        new(path, given.GetValue(ports) is { } list ? Names(list) : null);

    public ReferenceChoice? Reference(ParseResult given) => given.GetValue(reference);

    private static string[] FilesMatching(string path)
    {
        var folder = Path.GetDirectoryName(path) is { Length: > 0 } named ? named : ".";
        var name = Path.GetFileName(path);
        if (name.IndexOfAny(['*', '?']) < 0 || File.Exists(path))
        {
            return [path];
        }

        var found = Directory.Exists(folder) ? Directory.GetFiles(folder, name) : [];
        if (found.Length == 0)
        {
            throw new InputException($"{path}: no file matches");
        }

        return [.. found.Order(StringComparer.Ordinal)];
    }
}
