using System.Numerics;
using Station.Rf.Files;
using Station.Rf.Networks;
using Station.Rf.Saved;

namespace Station.Sequences.Methods.Networks;

/// <summary>One S-parameter of a file, by the file's own ports.</summary>
/// <param name="HasPhase">False where the values are magnitudes alone.</param>
internal sealed record HeldTrace(SParameter Place, double[] Hertz, Complex[] Values, bool HasPhase, bool IsUncorrected)
{
    public bool IsFiller => Filler.Fills(Values) || Array.TrueForAll(Values, Loss.IsZero);
}

/// <summary>The S-parameters in a saved file, one trace for each.</summary>
internal sealed record SweepFile(
    string Path, IReadOnlyList<HeldTrace> Traces, IReadOnlyList<double>? Ohms, IReadOnlyList<string> Notes)
{
    /// <summary>Noise and ripple take a passive unit's trace no higher.</summary>
    private const double HighestUnstatedDb = 3;

    /// <summary>Those of the traces that "--trace" names. Null for all.</summary>
    public IReadOnlyList<SParameter>? Chosen { get; private init; }

    /// <summary>For each of the file's ports the plan's port that it is, or −1.</summary>
    public int[] Ports { get; init; } = [];

    public int PortCount => Traces.Max(trace => Math.Max(trace.Place.To, trace.Place.From)) + 1;

    public IEnumerable<HeldTrace> Judged => Traces.Where(trace => Chosen?.Contains(trace.Place) ?? true);

    /// <summary>The file's ports that the judged traces concern, in rising order.</summary>
    public List<int> PortsInUse =>
        [.. Judged.SelectMany(trace => new[] { trace.Place.To, trace.Place.From }).Distinct().Order()];

    public string Holds => string.Join(", ", Judged.Select(trace => trace.Place));

    public static SweepFile Read(SavedSweep sweep)
    {
        var file = SavedFiles.Read(sweep.Path);
        if (file.Objection is { } objection)
        {
            throw new InputException($"{file.Path}: {objection}");
        }

        var named = file.Traces.Where(trace => trace.Parameter is not null).ToList();
        List<string> notes = [.. file.Notes];
        if (named.Count == 0)
        {
            named = NamedByUser(file, sweep.Traces);
            notes.Add($"taken as {string.Join(", ", sweep.Traces!)}, as --trace says");
        }
        else if (named.Count < file.Traces.Count)
        {
            var others = file.Traces.Where(trace => trace.Parameter is null).Select(trace => trace.Name);
            notes.Add($"not judged, being no S-parameter of the unit: {string.Join(", ", others)}");
        }

        var traces = named.Select(trace => Held(trace, file, notes)).GroupBy(trace => trace.Place).Select(Joined);
        var read = new SweepFile(file.Path, [.. traces], file.ReferenceOhms, notes);
        var absent = sweep.Traces?.Except(read.Traces.Select(trace => trace.Place)).ToList();
        return absent is [var first, ..]
            ? throw new InputException($"{file.Path}: --trace names {first}, but the file holds {read.Holds}")
            : read with { Chosen = sweep.Traces };
    }

    /// <summary>The file's traces among these of its ports, with zeros for fillers.</summary>
    /// <returns>Null where one is missing, lacks its phase or has frequencies of its own.</returns>
    public Network? Matrix(IReadOnlyList<int> ports, IReadOnlyList<double> ohms)
    {
        var hertz = Traces[0].Hertz;
        var byPlace = Traces.ToDictionary(trace => trace.Place);
        var cells = (from to in ports from source in ports select byPlace.GetValueOrDefault(new(to, source))).ToList();
        if (!cells.TrueForAll(trace => trace is { HasPhase: true } && trace.Hertz.AsSpan().SequenceEqual(hertz)))
        {
            return null;
        }

        var network = new Network(hertz, ohms);
        foreach (var (i, trace) in cells.Index().Where(cell => !Filler.Fills(cell.Item.Values)))
        {
            trace.Values.CopyTo(network[i / ports.Count, i % ports.Count], 0);
        }

        return network;
    }

    private static List<SavedTrace> NamedByUser(SavedFile file, IReadOnlyList<SParameter>? names)
    {
        var ratios = file.Traces.Where(trace => trace.Unit is null or "dB").ToList();
        var held = string.Join("; ", file.Traces.Select(trace => trace.Name));
        if (ratios.Count == 0)
        {
            throw new InputException(
                $"{file.Path}: the file holds no S-parameter, only {held} in {file.Traces[0].Unit}");
        }

        if (names is null)
        {
            throw new InputException(
                $"{file.Path}: the file does not say which S-parameter it holds; say so, as in --trace S11");
        }

        return names.Count == ratios.Count
            ? [.. ratios.Zip(names, (trace, name) => trace with { Parameter = name })]
            : throw new InputException(
                $"{file.Path}: --trace names {names.Count} and the file holds {ratios.Count} ({held}); "
                + "name each in order, or save one trace in log magnitude");
    }

    private static HeldTrace Held(SavedTrace trace, SavedFile file, List<string> notes)
    {
        var place = trace.Parameter!.Value;
        if (trace.Ratios is { } ratios)
        {
            return new HeldTrace(place, trace.Hertz, ratios, HasPhase: true, trace.IsUncorrected);
        }

        var db = trace.Values;
        var isLoss = SavedTrace.NamesLoss(trace.Name) && db.Count(value => value > 0) > db.Length / 2;
        if (isLoss)
        {
            notes.Add($"the positive figures of {trace.Name} were taken as losses");
        }
        else if (trace.Unit is null)
        {
            // Linear magnitudes and standing wave ratios are never negative, and a phase goes far above zero.
            notes.Add(db.Any(value => value < 0) && !db.Any(value => value > HighestUnstatedDb)
                ? $"{trace.Name} has no unit, and was taken as dB"
                : throw new InputException(
                    $"{file.Path}: {trace.Name} has no unit, and its figures do not look like dB; "
                    + "save it in log magnitude, or as Touchstone"));
        }

        var magnitudes = Array.ConvertAll(db, value => new Complex(Loss.Magnitude(isLoss ? value : -value), 0));
        return new HeldTrace(place, trace.Hertz, magnitudes, HasPhase: false, trace.IsUncorrected);
    }

    /// <summary>Several channels may each sweep a part of the range.</summary>
    private static HeldTrace Joined(IEnumerable<HeldTrace> same)
    {
        var all = same.ToList();
        var parts = all.Count > 1 && all.FindAll(part => !part.IsFiller) is [_, ..] measured ? measured : all;
        if (parts is [var only])
        {
            return only;
        }

        var points = parts.SelectMany(part => part.Hertz.Zip(part.Values)).OrderBy(point => point.First).ToList();
        return new HeldTrace(
            parts[0].Place,
            [.. points.Select(point => point.First)],
            [.. points.Select(point => point.Second)],
            parts.TrueForAll(part => part.HasPhase),
            parts.Exists(part => part.IsUncorrected));
    }
}
