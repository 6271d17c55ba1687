using System.Numerics;
using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.SParameters;

/// <summary>
/// Insertion loss, isolation or return loss (GD/J 094-2020, 5.2 and 5.3), or the flatness or balance of a loss.
/// All are read from the same sweeps.
/// </summary>
internal sealed record NetworkStep : Step
{
    private readonly ProductSpec product;
    private readonly Figure figure;
    private readonly Check[] checks;

    private NetworkStep(string quantity, Figure figure, ProductSpec product, YamlMap map, List<PortPair[]> subjects)
        : base(
            Name: $"{quantity}.{Labels(subjects, product, ".")}",
            Title: Wording.Title(quantity, [Labels(subjects, product, ", ")]))
    {
        (this.product, this.figure) = (product, figure);
        Limits = BandLimit.ReadAll(map["limits"], product.RangeHertz);
        PlanRules.RequireRoomFor((long)subjects.Count * Limits.Count, map["limits"]);
        if (product.IsPassive && Limits.Any(band => band.Limit.Max < 0))
        {
            throw map["limits"].Error("a passive unit's losses are positive figures: write 5 dB, not -5 dB");
        }

        if (figure != NetworkFigures.Loss && Limits.Any(band => band.Limit.Min is not null))
        {
            throw map["limits"].Error($"{quantity} is the greatest loss less the least, so it has a \"max\" alone");
        }

        var source = map.Find("source")?.Text();
        checks =
        [
            .. from pairs in subjects
               from band in Limits
               select new Check(pairs, band, band.Declare(quantity, Names(pairs, product), source)),
        ];
        Declared = [.. checks.Select(check => check.Blank)];
    }

    public IReadOnlyList<BandLimit> Limits { get; }

    public override IReadOnlyList<Measurement> Declared { get; }

    public override IEnumerable<double> BandEdgesHertz =>
        Limits.SelectMany(band => new[] { band.FromHertz, band.ToHertz });

    public override Func<Traces, Measurement[]> FromSweeps => Judge;

    public static Step ReadInsertionLoss(YamlValue value, ProductSpec product) =>
        Read("insertion-loss", NetworkFigures.Loss, value, product, ports => Apart(Forward(ports, product)));

    public static Step ReadIsolation(YamlValue value, ProductSpec product) =>
        Read("isolation", NetworkFigures.Loss, value, product, ports => Apart(BothDirections(ports, product)));

    public static Step ReadReturnLoss(YamlValue value, ProductSpec product) =>
        Read("return-loss", NetworkFigures.Loss, value, product, ports => Apart(Reflections(ports, product)));

    public static Step ReadFlatness(YamlValue value, ProductSpec product) =>
        Read("flatness", NetworkFigures.Flatness, value, product, ports => Apart(Forward(ports, product)));

    public static Step ReadBalance(YamlValue value, ProductSpec product) =>
        Read("balance", NetworkFigures.Balance, value, product, ports => [Fan(ports, product)]);

    public override Reason? Needs(BenchDefinition bench)
    {
        if (bench.Network is null)
        {
            return SweepReasons.NeedsAnalyser;
        }

        if (product.Ports.Count > bench.Connectors.Count)
        {
            return StepReasons.Connectors(product.Ports.Count);
        }

        var hertz = bench.Network.Sweep.Hertz;
        var flat = new Trace(hertz, [.. hertz.Select(_ => Complex.One)]);
        var uncovered = Limits.FirstOrDefault(band => BandScan.Of(flat, band, product.MaxStepHertz).Problem is not null);
        if (uncovered is null)
        {
            return null;
        }

        return SweepReasons.NeedsSweep(
            Wording.Megahertz(uncovered.FromHertz),
            Wording.Megahertz(uncovered.ToHertz),
            Wording.Megahertz(product.MaxStepHertz));
    }

    public override async Task<StepResult> RunAsync(StepContext context, CancellationToken cancel) =>
        StepResult.Of(Judge(context.Traces ?? await UnitSweeps.TakeAsync(context, cancel)));

    private Measurement[] Judge(Traces traces) => Array.ConvertAll(checks, check => Judge(check, traces));

    private static NetworkStep Read(
        string quantity, Figure figure, YamlValue value, ProductSpec product, Func<YamlValue, List<PortPair[]>> subjects)
    {
        var map = value.Map("ports", "source", "limits");
        return new NetworkStep(quantity, figure, product, map, subjects(map["ports"]));
    }

    private static List<PortPair[]> Apart(IEnumerable<PortPair> pairs) => [.. pairs.Select(pair => new[] { pair })];

    private static PortPair[] Forward(YamlValue list, ProductSpec product) =>
        [.. product.Groups.Pairs(list).Select(pair => new PortPair(pair.From, pair.To))];

    private static PortPair[] Fan(YamlValue list, ProductSpec product) => Forward(list, product) is [var first, _, ..] pairs
        && (pairs.All(pair => pair.From == first.From) || pairs.All(pair => pair.To == first.To))
            ? pairs
            : throw list.Error("balance compares the ways between one port and a group, as in [in, every output]");

    private static IEnumerable<PortPair> BothDirections(YamlValue list, ProductSpec product) => product.Groups.Pairs(list)
        .Select(pair => new PortPair(Math.Min(pair.From, pair.To), Math.Max(pair.From, pair.To), AndBack: true))
        .Distinct();

    private static IEnumerable<PortPair> Reflections(YamlValue list, ProductSpec product) => product.Groups.Each(list) is [_, ..] ports
        ? ports.Select(port => new PortPair(port, port))
        : throw list.Error("name the ports whose return loss is judged");

    private static string[] Names(PortPair[] pairs, ProductSpec product) =>
        [.. pairs.Select(pair => pair.From).Union(pairs.Select(pair => pair.To)).Select(port => product.Ports[port])];

    private static string Labels(List<PortPair[]> subjects, ProductSpec product, string separator) =>
        string.Join(separator, subjects.Select(pairs => string.Join('-', Names(pairs, product))));

    private Measurement Judge(Check check, Traces traces)
    {
        var (pairs, band, blank) = check;
        var read = Array.ConvertAll(pairs, pair => pair.Read(traces, band, product));
        return Array.Find(read, each => each.Problem is not null)?.Problem is { } problem
            ? blank.Invalid(problem)
            : figure(band, blank, read);
    }

    private sealed record Check(PortPair[] Ways, BandLimit Band, Measurement Blank);
}
