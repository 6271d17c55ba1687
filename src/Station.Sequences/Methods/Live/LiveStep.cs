using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Methods.Readings;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Live;

/// <summary>A readings step that can also take its table on a bench: from the spectrum analyser, or typed.</summary>
/// <param name="Demands">One for each take that has a row in some band.</param>
internal sealed record LiveStep(ReadingsStep Readings, IReadOnlyList<Demand> Demands)
    : Step(Readings.Name, Readings.Title)
{
    private readonly List<Measurement> measured = Declare(Readings, Demands);

    public static TestMethod Method => new(
        "readings",
        "A formula over readings: saved ones, or with \"live\" those of the bench.",
        "{ quantity: level, formula: level_dbuv, unit: dBuV, limits: [{ band: 47-862 MHz, min: 60 dBuV }] }",
        ReadingsStep.Keys.With(Key.Optional(
            "live",
            Shape.List(Take.Keys, min: 1),
            "How a bench takes the readings. Without it the step judges saved files only.",
            "{ transducer: outlet, frequencies: [49.75 MHz], bandwidth: 300 kHz }")),
        Read);

    public override IReadOnlyList<Measurement> Declared =>
        [.. measured, .. Readings.Declared.Where((_, band) => !IsMeasured(Readings.Limits[band]))];

    public override Reason Conditions => LiveReasons.Conditions(Readings.Formula.ToString());

    public override TableStep FromTable => Readings;

    public override bool NeedsPorts => false;

    public override IEnumerable<string> Transducers => Demands.Select(each => each.Take.Transducer).OfType<string>();

    /// <summary>What a plan without ports, which is for powered equipment, asks of a bench beyond its steps.</summary>
    /// <param name="ohms">The impedance that the plan states for its levels.</param>
    public static Reason? NeedsForEquipment(IEnumerable<string> transducers, double? ohms, BenchDefinition bench)
    {
        if (bench.Receiver is not { } receiver)
        {
            return transducers.Any() || bench.IsForFiles ? null : LiveReasons.NeedsReceiver;
        }

        var used = transducers.Select(receiver.Find).OfType<Transducer>().ToList();
        return ohms is { } stated && used is [var first, ..] && !used.Exists(each => each.Ohms == stated)
            ? LiveReasons.NeedsImpedance(first.Name, stated)
            : null;
    }

    public override Reason? Needs(BenchDefinition bench) => bench.IsForFiles
        ? LiveReasons.NeedsInstruments
        : Readings.Limits.FirstOrDefault(band => !IsMeasured(band) || !IsCovered(band)) is { } unread
            ? LiveReasons.NeedsFrequencies(unread.FromHertz, unread.ToHertz)
            : Demands.Select(demand => Needs(demand, bench.Receiver)).OfType<Reason>().FirstOrDefault();

    public override async Task<StepResult> RunAsync(StepContext context, CancellationToken cancel)
    {
        var taken = context.OfThisUnit.Get(() => new Dictionary<Demand, List<Sample>>());
        foreach (var demand in Demands.Where(demand => !taken.ContainsKey(demand)))
        {
            var sharing = Sharing(demand, context);
            var samples = demand.Take.Transducer is null
                ? await new Typing(demand.Take, sharing, context, cancel).TakeAllAsync()
                : await Session.RunAsync(sharing, context, cancel);
            sharing.ForEach(each => taken[each] = samples);
        }

        await context.Socket.RequireUnitAsync(cancel);
        if (Demands.SelectMany(demand => demand.TypedColumns).Distinct().ToList() is [_, ..] typed)
        {
            context.Notes["typed"] = string.Join(", ", typed);
        }

        var rows = new List<(Demand, Sample)>();
        foreach (var demand in Demands)
        {
            rows.AddRange(taken[demand].Where(row => demand.Judges(row.Hertz)).Select(row => (demand, row)));
            taken.Remove(demand);
        }

        return StepResult.Of(new LiveTable(Readings, rows).Judge(context.Notes));
    }

    private static Step Read(YamlMap map, ProductSpec product)
    {
        var readings = ReadingsStep.Read(map, product);
        if (map.Find("live") is not { } live)
        {
            return readings;
        }

        var isOfEachReading = Statistic.Read(map) is var taken && (taken == Statistic.Worst || taken.IsMedian);
        var demands = live.Items().Select(item => new Demand(readings, new Take(item), isOfEachReading));
        return new LiveStep(readings, [.. demands.Where(demand => HertzOf(demand).Any())]);
    }

    /// <summary>The frequencies that it reads, with their listed ones. For a scan, each band's ends.</summary>
    private static IEnumerable<(double Hertz, double Listed)> HertzOf(Demand demand) =>
        Session.ScanOf([demand]) is var (from, to)
            ? demand.Step.Limits.SelectMany(band => new[] { band.FromHertz, band.ToHertz })
                .Select(hertz => (Math.Clamp(hertz, from, to), hertz))
            : Typing.RowsOf([demand]).Select(row => (row.Hertz, row.ListedHertz));

    /// <summary>A step that tells places apart has a measurement for each, named as a file's would be.</summary>
    private static List<Measurement> Declare(ReadingsStep readings, IReadOnlyList<Demand> demands)
    {
        var rows =
            from demand in demands
            from place in demand.Take.Places
            from row in HertzOf(demand)
            where demand.Judges(row.Hertz)
            select (demand, new Sample(place, row.Hertz, row.Listed));
        return new LiveTable(readings, [.. rows]).Declare();
    }

    private static Reason? Needs(Demand demand, ReceiverSetup? setup)
    {
        var take = demand.Take;
        if (take.Transducer is null)
        {
            return null;
        }

        double[] hertz = [.. HertzOf(demand).Select(row => row.Hertz + (take.Noise?.OffsetHertz ?? 0))];
        Reason? Lacks(string name, double[] at) => setup?.Find(name) switch
        {
            null => LiveReasons.NeedsTransducer(name),
            var found => at.Where(each => !found.Covers(each)).ToList() is [var first, ..]
                ? LiveReasons.NeedsTables(name, first)
                : null,
        };

        var fedHertz = take.Feed?.Hertz is { } own ? [own] : hertz;
        return Lacks(take.Transducer, hertz) ?? take switch
        {
            _ when take.KnownColumns.ContainsValue(Known.Factor) && setup!.Find(take.Transducer)!.Factor is null =>
                LiveReasons.NeedsFactor(take.Transducer),
            { MayBeSilent: true } when setup!.Find(take.Transducer)!.Pilot is null =>
                LiveReasons.NeedsPilot(take.Transducer),
            { Feed: null } => null,
            _ when setup!.Feed is not { } way || !fedHertz.All(way.Covers) => LiveReasons.NeedsFeed,
            _ => Lacks(take.Feed.At, fedHertz),
        };
    }

    /// <summary>This take, and the same one in later steps that are sure to run.</summary>
    private List<Demand> Sharing(Demand demand, StepContext context) =>
    [
        demand,
        .. from later in context.Steps.SkipWhile(step => !ReferenceEquals(step, this)).Skip(1).OfType<LiveStep>()
           where later.Sampling is null
           from other in later.Demands
           where other.Take.Signature == demand.Take.Signature
           select other,
    ];

    /// <summary>A difference, for one, is not where no two rows lie near enough.</summary>
    private bool IsMeasured(BandLimit band) =>
        measured.Exists(each => (each.FromMHz, each.ToMHz) == (band.FromHertz / 1e6, band.ToHertz / 1e6));

    /// <summary>By listed frequencies, or else by scans with no gap wider than a bandwidth.</summary>
    private bool IsCovered(BandLimit band)
    {
        var reached = band.FromHertz;
        var scans = Demands.Select(each => each.Take).Where(each => each.Scan is not null);
        foreach (var take in scans.OrderBy(each => each.Scan))
        {
            var (from, to) = take.Scan!.Value;
            reached = from <= reached + take.BandwidthHertz ? Math.Max(reached, to) : reached;
        }

        return reached >= band.ToHertz
            || Demands.Any(demand => Typing.RowsOf([demand]).Any(row => band.Holds(row.Hertz)));
    }
}
