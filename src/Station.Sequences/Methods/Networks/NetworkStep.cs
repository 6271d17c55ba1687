using Station.Fixtures.Benches;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using static System.FormattableString;

namespace Station.Sequences.Methods.Networks;

/// <summary>Insertion loss, isolation or return loss (GD/J 094-2020, 5.2 and 5.3). All three are read from the same sweeps.</summary>
internal sealed record NetworkStep : Step
{
    private const double GreatestGainDb = 0.2;

    /// <summary>A noise floor must lie this far beyond a limit to resolve it.</summary>
    private const double FloorMarginDb = 6;

    private readonly Plan plan;
    private readonly Check[] checks;

    private NetworkStep(string quantity, Plan plan, YamlMap map, Subject[] subjects)
        : base(
            $"{quantity}.{string.Join('.', subjects.Select(subject => string.Join('-', subject.Names(plan))))}",
            Wording.Title(quantity, [string.Join(", ", subjects.Select(subject => string.Join('-', subject.Names(plan))))]))
    {
        (this.plan, Limits) = (plan, BandLimit.ReadAll(map["limits"]));
        var source = map.Find("source")?.Text();
        checks = [.. from subject in subjects from band in Limits select new Check(subject, band, band.Declare(quantity, subject.Names(plan), source))];
        Declared = [.. checks.Select(check => check.Blank)];
    }

    public IReadOnlyList<BandLimit> Limits { get; }

    public override IReadOnlyList<Measurement> Declared { get; }

    public static Step ReadInsertionLoss(YamlValue value, Plan plan) =>
        Read("insertion-loss", value, plan, ports => [Pair(ports, plan, bothWays: false)]);

    public static Step ReadIsolation(YamlValue value, Plan plan) => Read("isolation", value, plan, ports => [Pair(ports, plan, bothWays: true)]);

    public static Step ReadReturnLoss(YamlValue value, Plan plan) => Read("return-loss", value, plan, ports => ports.Items() is { Count: > 0 } items
        ? [.. items.Select(port => new Subject(port.Port(plan), port.Port(plan), BothWays: false))]
        : throw ports.Error("name the ports whose return loss is judged"));

    public override string? Needs(BenchDefinition bench) => bench.Network switch
    {
        null => "a network analyser",
        _ when plan.Ports.Count > bench.Connectors.Count => $"{plan.Ports.Count} connectors in a socket",
        { Sweep.Hertz: var hertz } => Limits
            .Where(band => BandScan.Of(new Trace(hertz, [.. hertz.Select(_ => System.Numerics.Complex.One)]), band, plan.MaxStepHertz).Problem is not null)
            .Select(band => $"a sweep from {Wording.Megahertz(band.FromHertz)} to {Wording.Megahertz(band.ToHertz)} in steps of {Wording.Megahertz(plan.MaxStepHertz)} or less")
            .FirstOrDefault(),
    };

    public override async Task<StepResult> RunAsync(StepContext context, CancellationToken cancel) =>
        StepResult.Of(Judge(context.Traces ?? await UnitSweeps.TakeAsync(context, cancel)));

    public Measurement[] Judge(Traces traces) => Array.ConvertAll(checks, check => Judge(check, traces));

    private static NetworkStep Read(string quantity, YamlValue value, Plan plan, Func<YamlValue, Subject[]> subjects)
    {
        var map = value.Map("ports", "source", "limits");
        return new NetworkStep(quantity, plan, map, subjects(map["ports"]));
    }

    private static Subject Pair(YamlValue ports, Plan plan, bool bothWays) =>
        ports.Items().Select(port => port.Port(plan)).ToList() is [var a, var b] && a != b
            ? bothWays ? new Subject(Math.Min(a, b), Math.Max(a, b), bothWays) : new Subject(a, b, bothWays)
            : throw ports.Error("name two different ports");

    private Measurement Judge(Check check, Traces traces)
    {
        var ((from, to, bothWays), band, blank) = check;
        List<BandScan> Scan(Traces of, int output, int input) => [.. of.Of(output, input).Select(trace => BandScan.Of(trace, band, plan.MaxStepHertz))];
        var (forward, reverse) = (Scan(traces, to, from), from == to ? [] : Scan(traces, from, to));
        var scans = bothWays ? [.. forward, .. reverse] : forward;
        var measured = scans.FindAll(scan => !scan.IsEmpty);
        if ((measured.Count > 0 ? measured : scans).Find(scan => scan.Problem is not null) is { Problem: { } problem })
        {
            return blank.Invalid(problem);
        }

        if (measured.Count == 0)
        {
            return blank.Invalid("no file holds these ports");
        }

        if (from != to && plan.IsPassive && forward.Concat(reverse).MinBy(scan => scan.Least.Db)?.Least is { Db: < -GreatestGainDb - 1e-9 } gain)
        {
            return blank.Invalid(Invariant($"{-gain.Db:0.00} dB of gain at {Wording.Megahertz(gain.Hertz)} in a passive unit; check the calibration"));
        }

        var floorDb = from == to || traces.Floor is null
            ? double.PositiveInfinity
            : Scan(traces.Floor, to, from).Concat(Scan(traces.Floor, from, to)).Min(scan => scan.Least.Db);
        if (floorDb < (band.Limit.Max ?? band.Limit.Min + band.Limit.GuardBand) + FloorMarginDb)
        {
            return blank.Invalid(Invariant($"the analyser's noise floor, at {floorDb:0.0} dB, does not clear the limit"));
        }

        var worst = measured.SelectMany(scan => new[] { scan.Least, scan.Greatest }).MinBy(point => band.Limit.Margin(point.Db));
        return band.Limit.Judge(blank with { Bound = worst.Db > floorDb - 3 ? Bound.Lower : null }, worst.Db, worst.Hertz);
    }

    private sealed record Subject(int From, int To, bool BothWays)
    {
        public string[] Names(Plan plan) => From == To ? [plan.Ports[From]] : [plan.Ports[From], plan.Ports[To]];
    }

    private sealed record Check(Subject Subject, BandLimit Band, Measurement Blank);
}
