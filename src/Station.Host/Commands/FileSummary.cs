using System.Text.Json.Serialization;
using Station.Host.Terminals;
using Station.Rf.Networks;
using Station.Rf.Saved;
using static System.FormattableString;

namespace Station.Host.Commands;

/// <summary>What "station inspect" says of a file.</summary>
/// <param name="Ports">0 for a file that names no S-parameter.</param>
/// <param name="Points">Those of its longest trace.</param>
/// <param name="ReferenceOhms">Empty where the file states none.</param>
/// <param name="Loss">The range of each S-parameter's loss. Null for one that was not measured.</param>
/// <param name="Problem">Why no verdict may rest on the file.</param>
internal sealed record FileSummary(
    string File,
    int Ports,
    int Points,
    double FromMHz,
    double ToMHz,
    IReadOnlyList<double> ReferenceOhms,
    Dictionary<string, FileSummary.Range?> Loss,
    string Format,
    IReadOnlyList<FileSummary.Trace> Traces,
    IReadOnlyList<string> Notes,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Problem)
{
    public static FileSummary Of(SavedFile file)
    {
        var traces = file.Traces.Select(Trace.Of).ToList();
        var highest = file.Traces.Max(trace => trace.Parameter is var (to, from) ? Math.Max(to, from) + 1 : 0);
        var ports = highest > 0 ? file.ReferenceOhms?.Count ?? highest : 0;
        var loss = new Dictionary<string, Range?>();
        foreach (var (saved, trace) in file.Traces.Zip(traces).Where(each => each.First.Parameter is not null))
        {
            var (to, from) = saved.Parameter!.Value;
            var range = trace is { Min: { } min, Max: { } max } ? new Range(0 - max, 0 - min) : null;
            loss.TryAdd($"S{to + 1}{(ports > 9 ? "_" : "")}{from + 1}", range);
        }

        var raw = file.Traces.Where(trace => trace.IsUncorrected).Select(trace => trace.Name).ToList();
        // Each detector may have frequencies of its own. The parameters of a sweep share theirs.
        var frequencies = file.Traces.Select(trace => trace.Hertz).Distinct().SelectMany(all => all).Distinct().Count();
        return new FileSummary(
            file.Path,
            ports,
            Math.Max(traces.Max(trace => trace.Points), frequencies),
            traces.Min(trace => trace.FromMHz),
            traces.Max(trace => trace.ToMHz),
            file.ReferenceOhms ?? [],
            loss,
            file.Format,
            traces,
            raw.Count > 0 ? [.. file.Notes, $"error correction was off for {string.Join(", ", raw)}"] : file.Notes,
            file.Objection);
    }

    public string Text()
    {
        var references = ReferenceOhms.Distinct().Count() == 1 ? ReferenceOhms.Take(1) : ReferenceOhms;
        var ohms = string.Join(", ", references.Select(each => Invariant($"{each:0.###}")));
        string?[] facts =
        [
            Ports > 0 ? $"{Ports} ports" : null,
            $"{Points} points",
            Span(FromMHz, ToMHz),
            ReferenceOhms.Count > 0 ? $"{ohms} ohms" : null,
        ];
        string[] lines =
        [
            $"{File}: {string.Join(", ", facts.OfType<string>())}",
            Loss.Count == Traces.Count
                ? Table.Of(["Loss", ">Least dB", ">Greatest dB"], Loss.Select(Row))
                : Table.Of(["Trace", ">Points", "Range", ">Least", ">Greatest", "Unit"], Traces.Select(Row)),
            $"Read as {Format}",
            .. Notes.Select(note => $"  {note}"),
            .. Problem is null ? Array.Empty<string>() : [$"It cannot be judged: {Problem}"],
        ];
        return $"{string.Join('\n', lines)}\n";
    }

    private static string Span(double fromMHz, double toMHz) => Invariant($"{fromMHz:0.######}-{toMHz:0.######} MHz");

    private static string[] Row(KeyValuePair<string, Range?> loss) => loss.Value is { } range
        ? [loss.Key, Invariant($"{range.Min:0.00}"), Invariant($"{range.Max:0.00}")]
        : [loss.Key, "not measured", ""];

    private static string[] Row(Trace trace) =>
    [
        trace.Name,
        $"{trace.Points}",
        Span(trace.FromMHz, trace.ToMHz),
        trace.Min is null ? "not measured" : Invariant($"{trace.Min:0.00}"),
        Invariant($"{trace.Max:0.00}"),
        trace.Unit ?? "not stated",
    ];

    internal sealed record Range(double Min, double Max);

    /// <param name="Min">The least value, with the sign that the file gives it. Null where there is no reading.</param>
    internal sealed record Trace(
        string Name,
        string? Parameter,
        string? Detector,
        string? Unit,
        int Points,
        double FromMHz,
        double ToMHz,
        double? Min,
        double? Max,
        double? MaxAtMHz)
    {
        public static Trace Of(SavedTrace trace)
        {
            var (hertz, values) = (trace.Hertz, trace.Values);
            var isFiller = Filler.Fills(Array.FindAll(trace.Ratios ?? [], Rf.Networks.Loss.IsNumber));
            var readings = isFiller ? [] : Array.FindAll(values, double.IsFinite);
            double? max = readings.Length > 0 ? readings.Max() : null;
            return new Trace(
                trace.Name,
                trace.Parameter?.ToString(),
                trace.Detector,
                trace.Unit,
                hertz.Length,
                hertz[0] / 1e6,
                hertz[^1] / 1e6,
                max is null ? null : readings.Min(),
                max,
                max is null ? null : hertz[Array.IndexOf(values, max.Value)] / 1e6);
        }
    }
}
