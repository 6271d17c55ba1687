using System.CommandLine;
using Station.Rf.Files;
using Station.Rf.Saved;
using Station.Sequences.Methods.Networks;

namespace Station.Host.Commands;

/// <summary>The options that say how a saved sweep maps onto a plan.</summary>
internal sealed class SweepFileOptions(Command command)
{
    private readonly Option<string> ports = command.Text(
        "--ports",
        "a,b,c",
        "The plan's name for each of the file's ports, in the file's order; - for one that is not the unit's. "
        + "Default: the plan's order.");

    private readonly Option<string> trace = command.Text(
        "--trace",
        "S11",
        "The S-parameter in a file that does not say, or one for each of its traces. "
        + "In a file that does, those to judge.");

    private readonly Option<ReferenceChoice?> reference = command.Choice<ReferenceChoice>(
        "--reference", "R", "What to do with a file at another impedance than the plan's");

    public static string[] Names(string list) => list.Split(',', StringSplitOptions.TrimEntries);

    /// <summary>Expands * and ? in file names, which shells on Windows leave to the program.</summary>
    public static List<string> Expand(IEnumerable<string> paths) => [.. paths.SelectMany(FilesMatching)];

    public SavedSweep Sweep(ParseResult given, string path) =>
        new(path, given.GetValue(ports) is { } list ? Names(list) : null) { Traces = Traces(given) };

    /// <summary>Reads "in,tv=FILE", or "in,tv,S21=FILE" where the files of one unit hold different traces.</summary>
    public SavedSweep Pair(ParseResult given, string text)
    {
        var parts = text.Split('=', 2);
        var names = Names(parts[0]);
        if (parts.Length != 2 || names.Length < 2 || Array.Exists(names[2..], name => Parameter(name) is null))
        {
            throw new InputException($"--pair takes two ports and a file, as in in,tv=through.s2p, not \"{text}\"");
        }

        return new SavedSweep(parts[1], names[..2]) { Traces = names.Length > 2 ? Traces(names[2..]) : Traces(given) };
    }

    public ReferenceChoice? Reference(ParseResult given) => given.GetValue(reference);

    private SParameter[]? Traces(ParseResult given) => given.GetValue(trace) is { } list ? Traces(Names(list)) : null;

    private static SParameter[] Traces(string[] names) => Array.ConvertAll(names, name =>
        Parameter(name) ?? throw new InputException($"--trace takes S-parameters such as S11 or S21, not \"{name}\""));

    private static SParameter? Parameter(string name) =>
        SParameter.In(name) is { } found && name.Equals($"{found}", StringComparison.OrdinalIgnoreCase) ? found : null;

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
