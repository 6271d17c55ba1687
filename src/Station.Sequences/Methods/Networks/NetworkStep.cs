using System.Numerics;
using Station.Fixtures.Benches;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Sequences.Methods.Networks;

/// <summary>
/// Insertion loss, isolation or return loss (GD/J 094-2020, 5.2 and 5.3), or the flatness or balance of a loss.
/// All are read from the same sweeps.
/// </summary>
internal sealed record NetworkStep : Step
{
    private readonly Plan plan;
    private readonly Figure figure;
    private readonly Check[] checks;

    private NetworkStep(string quantity, Figure figure, Plan plan, YamlMap map, List<PortPair[]> subjects)
        : base(
            Name: $"{quantity}.{Labels(subjects, plan, ".")}",
            Title: Wording.Title(quantity, [Labels(subjects, plan, ", ")]))
    {
        (this.plan, this.figure) = (plan, figure);
        Limits = BandLimit.ReadAll(map["limits"], plan);
        PlanFile.RequireRoomFor((long)subjects.Count * Limits.Count, map["limits"]);
        if (plan.IsPassive && Limits.Any(band => band.Limit.Max < 0))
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
            .. from ways in subjects
               from band in Limits
               select new Check(ways, band, band.Declare(quantity, Names(ways, plan), source)),
        ];
        Declared = [.. checks.Select(check => check.Blank)];
    }

    public IReadOnlyList<BandLimit> Limits { get; }

    public override IReadOnlyList<Measurement> Declared { get; }

    public static Step ReadInsertionLoss(YamlValue value, Plan plan) =>
        Read("insertion-loss", NetworkFigures.Loss, value, plan, ports => Apart(Forward(ports, plan)));

    public static Step ReadIsolation(YamlValue value, Plan plan) =>
        Read("isolation", NetworkFigures.Loss, value, plan, ports => Apart(BothWays(ports, plan)));

    public static Step ReadReturnLoss(YamlValue value, Plan plan) =>
        Read("return-loss", NetworkFigures.Loss, value, plan, ports => Apart(Reflections(ports, plan)));

    public static Step ReadFlatness(YamlValue value, Plan plan) =>
        Read("flatness", NetworkFigures.Flatness, value, plan, ports => Apart(Forward(ports, plan)));

    public static Step ReadBalance(YamlValue value, Plan plan) =>
        Read("balance", NetworkFigures.Balance, value, plan, ports => [Fan(ports, plan)]);

    public override string? Needs(BenchDefinition bench)
    {
        if (bench.Network is null)
        {
            return "a network analyser";
        }

        if (plan.Ports.Count > bench.Connectors.Count)
        {
            return $"{plan.Ports.Count} connectors in a socket";
        }

        var hertz = bench.Network.Sweep.Hertz;
        var flat = new Trace(hertz, [.. hertz.Select(_ => Complex.One)]);
        var uncovered = Limits.FirstOrDefault(band => BandScan.Of(flat, band, plan.MaxStepHertz).Problem is not null);
        if (uncovered is null)
        {
            return null;
        }

        return $"a sweep from {Wording.Megahertz(uncovered.FromHertz)} to {Wording.Megahertz(uncovered.ToHertz)} "
            + $"in steps of {Wording.Megahertz(plan.MaxStepHertz)} or less";
    }

    public override async Task<StepResult> RunAsync(StepContext context, CancellationToken cancel) =>
        StepResult.Of(Judge(context.Traces ?? await UnitSweeps.TakeAsync(context, cancel)));

    public Measurement[] Judge(Traces traces) => Array.ConvertAll(checks, check => Judge(check, traces));

    private static NetworkStep Read(
        string quantity, Figure figure, YamlValue value, Plan plan, Func<YamlValue, List<PortPair[]>> subjects)
    {
        var map = value.Map("ports", "source", "limits");
        return new NetworkStep(quantity, figure, plan, map, subjects(map["ports"]));
    }

    private static List<PortPair[]> Apart(IEnumerable<PortPair> ways) => [.. ways.Select(way => new[] { way })];

    private static PortPair[] Forward(YamlValue list, Plan plan) =>
        [.. plan.Groups!.Pairs(list).Select(pair => new PortPair(pair.From, pair.To))];

    private static PortPair[] Fan(YamlValue list, Plan plan) => Forward(list, plan) is [var first, _, ..] ways
        && (ways.All(way => way.From == first.From) || ways.All(way => way.To == first.To))
            ? ways
            : throw list.Error("balance compares the ways between one port and a group, as in [in, every output]");

    private static IEnumerable<PortPair> BothWays(YamlValue list, Plan plan) => plan.Groups!.Pairs(list)
        .Select(pair => new PortPair(Math.Min(pair.From, pair.To), Math.Max(pair.From, pair.To), AndBack: true))
        .Distinct();

    private static IEnumerable<PortPair> Reflections(YamlValue list, Plan plan) => plan.Groups!.Each(list) is [_, ..] ports
        ? ports.Select(port => new PortPair(port, port))
        : throw list.Error("name the ports whose return loss is judged");

    private static string[] Names(PortPair[] ways, Plan plan) =>
        [.. ways.Select(way => way.From).Union(ways.Select(way => way.To)).Select(port => plan.Ports[port])];

    private static string Labels(List<PortPair[]> subjects, Plan plan, string separator) =>
        string.Join(separator, subjects.Select(ways => string.Join('-', Names(ways, plan))));

    private Measurement Judge(Check check, Traces traces)
    {
        var (ways, band, blank) = check;
        var read = Array.ConvertAll(ways, way => way.Read(traces, band, plan));
        return Array.Find(read, each => each.Problem is not null)?.Problem is { } problem
            ? blank.Invalid(problem)
            : figure(band, blank, read);
    }

    private sealed record Check(PortPair[] Ways, BandLimit Band, Measurement Blank);
}
