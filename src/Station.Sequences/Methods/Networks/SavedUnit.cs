using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Sequences.Methods.SParameters;
using Station.Sequences.Plans;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Networks;

/// <summary>The saved sweeps of one unit, on the ports and at the impedance of its plan.</summary>
internal sealed class SavedUnit
{
    /// <summary>Stands among a file's ports for one that the plan does not know.</summary>
    private const string UnusedPort = "-";

    private readonly List<SweepFile> files;

    /// <param name="withPorts">Makes the plan for a unit with these ports. It is asked if the plan lists none.</param>
    public SavedUnit(
        IReadOnlyList<SavedSweep> sweeps, Plan plan, ReferenceChoice? reference, Func<List<string>, Plan> withPorts)
    {
        var read = sweeps.Select(SweepFile.Read).ToList();
        var names = sweeps.Zip(read, (sweep, file) => sweep.Ports ?? DefaultNames(plan, file)).ToList();
        Plan = plan.Ports.Count > 0 ? plan : withPorts(PortsAmong(names, sweeps[0].Path));
        files = new PlanReference(plan.ReferenceOhms, reference).Apply([.. read.Zip(names, Ported)]);
        Notes = [.. files.SelectMany(file => file.Notes.Select(note => $"{Path.GetFileName(file.Path)}: {note}"))];
        files.ForEach(AddTraces);
    }

    /// <summary>The plan, with the files' ports where it lists none.</summary>
    public Plan Plan { get; }

    public Traces Traces { get; } = new();

    /// <summary>What was assumed, put in order or left out in reading the files.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The first of the plan's ports that no file has, or null.</summary>
    public string? MissingPort => Plan.Ports.Where((_, port) => !files.Exists(file => file.Ports.Contains(port)))
        .FirstOrDefault();

    /// <summary>The whole unit with its ports in the plan's order. Null unless one matrix holds it all.</summary>
    public Network? Whole() => files is [{ Chosen: null } only] && MissingPort is null
        ? only.Matrix(
            [.. Plan.Ports.Select((_, port) => Array.IndexOf(only.Ports, port))],
            [.. Plan.Ports.Select(_ => Plan.ReferenceOhms)])
        : null;

    private static IReadOnlyList<string> DefaultNames(Plan plan, SweepFile file) =>
        plan.Ports.Count > 0 ? plan.Ports : file.PortsInUse.ConvertAll(Plan.PortAt);

    private static List<string> PortsAmong(List<IReadOnlyList<string>> names, string path)
    {
        var ports = names.SelectMany(some => some)
            .Where(name => name != UnusedPort)
            .Select(name => name.ToLowerInvariant())
            .Distinct()
            .ToList();
        return ports.Count > 0 && !ports.Contains("")
            ? ports
            : throw new InputException($"{path}: --ports must give at least one name, and no empty one");
    }

    /// <summary>The names are those of all the file's ports, or of only those that its traces concern.</summary>
    private SweepFile Ported(SweepFile file, IReadOnlyList<string> names)
    {
        var (count, inUse) = (file.PortCount, file.PortsInUse);
        var isMatrix = file.Traces.Count == count * count && file.Ohms?.Count == count;
        if (names.Count < count && names.Count == inUse.Count)
        {
            var byPort = inUse.Zip(names).ToDictionary();
            names = [.. Enumerable.Range(0, count).Select(port => byPort.GetValueOrDefault(port, UnusedPort))];
        }
        else if (names.Count < count || (isMatrix && names.Count > count))
        {
            throw new InputException(
                $"{file.Path}: the file {(isMatrix ? "" : $"holds {file.Holds}, so it ")}has {count} ports, "
                + $"not the {names.Count} of {string.Join(",", names)}; "
                + $"name its ports with --ports, writing {UnusedPort} for any that is not the unit's");
        }

        var ports = names.Select(name => PortOf(name, file.Path)).ToArray();
        var twice = ports.Where(port => port >= 0).GroupBy(port => port).FirstOrDefault(same => same.Count() > 1);
        return twice is null
            ? file with { Ports = ports }
            : throw new InputException($"{file.Path}: port \"{Plan.Ports[twice.Key]}\" is named twice");
    }

    private int PortOf(string name, string path)
    {
        var port = Plan.Ports.ToList().IndexOf(name.ToLowerInvariant());
        if (port < 0 && name != UnusedPort)
        {
            throw new InputException($"{path}: port \"{name}\" is not one of {string.Join(", ", Plan.Ports)}");
        }

        return port;
    }

    private void AddTraces(SweepFile file)
    {
        var held = file.Judged.ToDictionary(trace => (trace.Place.To, trace.Place.From));
        var used = file.Ports.Index().Where(port => port.Item >= 0).ToList();
        Trace? absent = null;
        foreach (var (to, from) in used.SelectMany(_ => used, (to, from) => (to, from)))
        {
            var trace = held.GetValueOrDefault((to.Index, from.Index)) switch
            {
                null => absent ??= new Trace([], []) { Problem = SweepReasons.NotHeld(file.Holds) },
                { Values: [var first, ..] values } when Filler.Fills(values) && !Loss.IsZero(first) =>
                    new Trace([], []) { Problem = SweepReasons.Filler(0 - Loss.Db(first)) },
                { IsUncorrected: true, IsFiller: false } raw =>
                    new Trace(raw.Hertz, raw.Values) { Problem = SweepReasons.Uncorrected($"{raw.Place}") },
                var sound => new Trace(sound.Hertz, sound.Values),
            };
            Traces.Add(to.Item, from.Item, trace);
        }
    }
}
