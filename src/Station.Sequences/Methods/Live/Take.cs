using System.Text.RegularExpressions;
using Station.Fixtures.Tables;
using Station.Fixtures.Yaml;
using Station.Rf.Files;
using Station.Sequences.Methods.Readings;
using Station.Sequences.Prompts;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Live;

/// <summary>What the station knows by itself, and can put into a column.</summary>
internal enum Known
{
    /// <summary>The antenna's factor, from the bench file.</summary>
    Factor,

    /// <summary>The level that the feed was found to give.</summary>
    Fed,

    /// <summary>The listed frequency, about which the readings are taken.</summary>
    Carrier,
}

/// <summary>One entry under a step's "live": a set-up on the bench, and the rows of readings that it gives.</summary>
internal sealed partial class Take
{
    private const int MaxRows = 10_000;

    private static readonly WholeNumberShape RepeatCount = new(1, 100);
    private static readonly ChoiceShape DetectorNames = new("peak", "quasi-peak", "average");

    public Take(YamlValue value)
    {
        var map = value.Map(Keys);
        (Source, Signature) = (value, SignatureOf(value));
        Transducer = map.Find("transducer")?.Word().ToLowerInvariant();
        Scan = map.Find("scan")?.Band();
        Listed = [.. map.Find("frequencies")?.Items().Select(item => Math.Round(item.Hertz())).Distinct() ?? []];
        OffsetsHertz = map.Find("across") is { } across ? ReadOffsets(across.Map(AcrossKeys)) : [0];
        Places = [.. map.Find("places")?.Items().SelectMany(ReadPlaces) ?? [[]]];
        Repeats = map.Find("repeats")?.WholeNumber(RepeatCount) ?? 1;
        Instruction = map.Find("instruction")?.Text();
        foreach (var (column, source) in map.Find("columns")?.Entries() ?? [])
        {
            AddColumn(PlanColumn.Name(column), source);
        }

        if (Transducer is not null)
        {
            BandwidthHertz = map["bandwidth"].Within(100, 10e6, Quantities.Hertz, "100 Hz to 10 MHz");
            Dwell = map.Find("dwell")?.Duration() ?? TimeSpan.FromMilliseconds(10);
            Detector = Detectors.Named(map.Find("detector")?.OneOf("detector", DetectorNames) ?? "peak")!.Value;
            ClearanceDb = map.Find("clearance")?.Within(3, 40, Quantities.Db, "3 dB to 40 dB") ?? 6;
            IsSearched = map.Find("search")?.Flag() ?? false;
            MayBeSilent = map.Find("silent")?.Flag() ?? false;
            Feed = map.Find("feed") is { } feed ? Live.Feed.Read(feed) : null;
            Noise = map.Find("noise")?.Map(NoiseKeys) is { } noise
                ? (noise["offset"].Hertz(), noise["bandwidth"].Hertz())
                : null;
        }

        if (Fault(map) is { } fault)
        {
            throw value.Error(fault);
        }
    }

    public static MapShape Keys => new(
        "take",
        Key.Optional("transducer", Shape.Text, "What the analyser listens through. With none, all is typed.", "clamp"),
        Key.Optional("frequencies", Shape.List(Shape.Quantity), "Each gives a row.", "[49.75 MHz, 471.25 MHz]"),
        Key.Optional("scan", Shape.Quantity, "A band to be read throughout, in place of those.", "0.15-30 MHz"),
        Key.Optional("across", AcrossKeys, "Further rows on both sides of each listed frequency."),
        Key.Optional("bandwidth", Shape.Quantity, "The analyser's resolution bandwidth.", "120 kHz"),
        Key.Optional("detector", DetectorNames, "For a column whose name has none. Peak by default.", "average"),
        Key.Optional("dwell", Shape.Quantity, "Of a peak sweep within one bandwidth. 10 ms by default.", "1 ms"),
        Key.Optional("places", Shape.List(Shape.Entries(Shape.List(Shape.Text, min: 1)), min: 1),
            "The operator moves to each in turn. Each gives the columns of names.", "{ port: [in, out] }"),
        Key.Optional("instruction", Shape.Text, "Added to the prompt at each place.", "Load the other ports"),
        Key.Optional("search", Shape.Flag, "Whether the operator hunts for the maximum. False by default.", "true"),
        Key.Optional("repeats", RepeatCount, "How often each reading is taken. Once by default.", "3"),
        Key.Optional("feed", Live.Feed.Keys, "The generator's signal into the unit."),
        Key.Optional("noise", NoiseKeys, "Reads the ratio of each listed carrier to the noise beside it."),
        Key.Optional("columns", Shape.Entries(Shape.Words),
            "The formula's other columns: factor, fed, carrier, or the range of a value that is typed.",
            "{ antenna_factor_db: factor, distance_m: 1 to 100 m }"),
        Key.Optional("clearance", Shape.Quantity, "Of the floor from the limit. 6 dB by default.", "10 dB"),
        Key.Optional("silent", Shape.Flag, "Whether a unit that is not heard at all may pass. False by default.",
            "true"));

    public YamlValue Source { get; }

    /// <summary>Steps whose takes have the same one share their readings.</summary>
    public string Signature { get; }

    public string? Transducer { get; }

    public (double FromHertz, double ToHertz)? Scan { get; }

    public double[] Listed { get; }

    public double[] OffsetsHertz { get; }

    public IReadOnlyList<Dictionary<string, string>> Places { get; }

    public string? Instruction { get; }

    public int Repeats { get; }

    public double BandwidthHertz { get; }

    public TimeSpan Dwell { get; }

    public Detector Detector { get; }

    public double ClearanceDb { get; }

    public bool IsSearched { get; }

    public bool MayBeSilent { get; }

    public Feed? Feed { get; }

    /// <summary>Where the noise is read, above the carrier, and the bandwidth in which it is stated.</summary>
    public (double OffsetHertz, double BandwidthHertz)? Noise { get; }

    public Dictionary<string, Known> KnownColumns { get; } = [];

    public Dictionary<string, Entry> TypedColumns { get; } = [];

    private static MapShape AcrossKeys => new(
        "across",
        Key.Required("below", Shape.Quantity, "How far below the listed frequency.", "0.5 MHz"),
        Key.Required("above", Shape.Quantity, "How far above it.", "6 MHz"),
        Key.Required("step", Shape.Quantity, "Between two rows.", "0.25 MHz"));

    private static MapShape NoiseKeys => new(
        "noiseReading",
        Key.Required("offset", Shape.Quantity, "How far above the carrier the noise is read.", "2.5 MHz"),
        Key.Required("bandwidth", Shape.Quantity, "The bandwidth in which the noise is stated.", "5.75 MHz"));

    private static string SignatureOf(YamlValue value) => value.Scalar ?? (value.IsMap
        ? $"{{{string.Join('\n', value.Entries().Select(each => $"{each.Key.Text()}:{SignatureOf(each.Value)}"))}}}"
        : $"[{string.Join('\n', value.Items().Select(SignatureOf))}]");

    /// <summary>A column with a list of names gives a place for each.</summary>
    private static List<Dictionary<string, string>> ReadPlaces(YamlValue value)
    {
        List<Dictionary<string, string>> places = [[]];
        foreach (var (column, names) in value.Entries())
        {
            PlanRules.RequireRoomFor((long)places.Count * names.Items().Count, value);
            places =
            [
                .. from place in places
                   from name in names.Items()
                   select new Dictionary<string, string>(place) { [PlanColumn.Name(column)] = name.Text() },
            ];
        }

        return places;
    }

    private static double[] ReadOffsets(YamlMap map)
    {
        var (below, above, step) = (map["below"].Hertz(), map["above"].Hertz(), map["step"].Hertz());
        if ((below + above) / step > MaxRows)
        {
            throw map["step"].Error($"this gives more than {MaxRows} readings");
        }

        var (first, last) = ((int)Math.Ceiling(below / step), (int)Math.Ceiling(above / step));
        var offsets = Enumerable.Range(-first, first + last + 1).Select(each => Math.Clamp(each * step, -below, above));
        return [.. offsets.Select(hertz => Math.Round(hertz)).Distinct()];
    }

    [GeneratedRegex(@"[0-9]\s*([\p{L}%°][\p{L}/()]*)$")]
    private static partial Regex UnitAtEnd();

    [GeneratedRegex("_(db[^c].*|db|([kmu]?v_)?[kcm]?m|[mun]?s|[kmu]?[va]|[kmg]?hz|percent|deg)$")]
    private static partial Regex UnitInName();

    private void AddColumn(string name, YamlValue source)
    {
        if (source.Around(" to ") is var (least, most) && UnitAtEnd().Match(source.Word()) is { Success: true } end)
        {
            var unit = end.Groups[1].Value;
            if (UnitInName().Match(name) is { Success: true } named
                && !TypedText.IsSameName(named.Value, unit == "dBc" ? "dB" : unit))
            {
                throw source.Error($"the formula takes {name} in the unit that its name ends in, not in {unit}");
            }

            var entry = new Entry(name, unit, least.In((unit, 1)), most.In((unit, 1)));
            TypedColumns[name] = entry.Min < entry.Max ? entry : throw source.Error("a range runs from low to high");
            return;
        }

        KnownColumns[name] = source.Word().ToLowerInvariant() switch
        {
            "factor" => Known.Factor,
            "fed" => Known.Fed,
            "carrier" => Known.Carrier,
            _ => throw source.Error($"\"{source.Text()}\" is not factor, fed, carrier or a range such as 1 to 100 m"),
        };
    }

    private string? Fault(YamlMap map)
    {
        string[] ofAnalyser =
            ["scan", "bandwidth", "detector", "dwell", "search", "feed", "noise", "clearance", "silent"];
        return this switch
        {
            { Transducer: null } when Array.Find(ofAnalyser, key => map.Find(key) is not null) is { } key =>
                $"\"{key}\" needs a \"transducer\"",
            { Scan: null, Listed: [] } or { Scan: not null, Listed: [_, ..] } => "give \"frequencies\" or \"scan\"",
            { Places: [] } => "\"places\" lists nothing",
            { Scan: not null } when Noise is not null || TypedColumns.Count > 0 || map.Find("across") is not null
                || Repeats > 1 || KnownColumns.ContainsValue(Known.Carrier) =>
                "a scan goes with none of noise, across, repeats, a carrier's column and typed values",
            { Scan: var (from, to), IsSearched: false } when (to - from) / BandwidthHertz > 10 * MaxRows =>
                $"a scan may be {10 * MaxRows} bandwidths wide",
            { Scan: not null, Feed.Hertz: null } when Feed is not null => "the feed of a scan needs a \"frequency\"",
            { Noise: not null } when Feed is not null || IsSearched => "\"noise\" goes with neither feed nor search",
            { Feed: null } when KnownColumns.ContainsValue(Known.Fed) => "a column of \"fed\" needs a \"feed\"",
            { Transducer: null } when KnownColumns.ContainsValue(Known.Factor) => "\"factor\" needs a \"transducer\"",
            _ when (long)Listed.Length * OffsetsHertz.Length * Repeats * Places.Count > MaxRows =>
                $"this gives more than {MaxRows} readings",
            _ => null,
        };
    }
}
