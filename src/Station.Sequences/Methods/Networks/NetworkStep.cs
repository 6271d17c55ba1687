using System.Numerics;
using Station.Fixtures.Benches;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using static System.FormattableString;

namespace Station.Sequences.Methods.Networks;

/// <summary>
/// Insertion loss, isolation or return loss (GD/J 094-2020, 5.2 and 5.3). All three are read from the same sweeps.
/// </summary>
internal sealed record NetworkStep : Step
{
    private const double GreatestGainDb = 0.2;

    /// <summary>A noise floor must lie this far beyond a limit to resolve it.</summary>
    private const double FloorMarginDb = 6;

    /// <summary>A reading this near the noise floor is only a bound.</summary>
    private const double AtFloorDb = 3;

    private readonly Plan plan;
    private readonly Check[] checks;

    private NetworkStep(string quantity, Plan plan, YamlMap map, Subject[] subjects)
        : base(
            Name: $"{quantity}.{Labels(subjects, plan, ".")}",
            Title: Wording.Title(quantity, [Labels(subjects, plan, ", ")]))
    {
        this.plan = plan;
        Limits = BandLimit.ReadAll(map["limits"]);
        if (plan.IsPassive && Limits.Any(band => band.Limit.Max < 0))
        {
            throw map["limits"].Error("a passive unit's losses are positive figures: write 5 dB, not -5 dB");
        }

        var source = map.Find("source")?.Text();
        checks =
        [
            .. from subject in subjects
               from band in Limits
               select new Check(subject, band, band.Declare(quantity, subject.Names(plan), source)),
        ];
        Declared = [.. checks.Select(check => check.Blank)];
    }

    public IReadOnlyList<BandLimit> Limits { get; }

    public override IReadOnlyList<Measurement> Declared { get; }

    public static Step ReadInsertionLoss(YamlValue value, Plan plan) =>
        Read("insertion-loss", value, plan, ports => [Pair(ports, plan, bothWays: false)]);

    public static Step ReadIsolation(YamlValue value, Plan plan) =>
        Read("isolation", value, plan, ports => [Pair(ports, plan, bothWays: true)]);

    public static Step ReadReturnLoss(YamlValue value, Plan plan) =>
        Read("return-loss", value, plan, ports => EachAlone(ports, plan));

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

    private static NetworkStep Read(string quantity, YamlValue value, Plan plan, Func<YamlValue, Subject[]> subjects)
    {
        var map = value.Map("ports", "source", "limits");
        return new NetworkStep(quantity, plan, map, subjects(map["ports"]));
    }

    private static Subject Pair(YamlValue list, Plan plan, bool bothWays)
    {
        var ports = list.Items().Select(item => item.Port(plan)).ToList();
        if (ports is not [var a, var b] || a == b)
        {
            throw list.Error("name two different ports");
        }

        return bothWays ? new Subject(Math.Min(a, b), Math.Max(a, b), bothWays) : new Subject(a, b, bothWays);
    }

    private static Subject[] EachAlone(YamlValue list, Plan plan)
    {
        var ports = list.Items().Select(item => item.Port(plan)).ToList();
        if (ports.Count == 0)
        {
            throw list.Error("name the ports whose return loss is judged");
        }

        return [.. ports.Select(port => new Subject(port, port, BothWays: false))];
    }

    private static string Labels(Subject[] subjects, Plan plan, string separator) =>
        string.Join(separator, subjects.Select(subject => string.Join('-', subject.Names(plan))));

    private Measurement Judge(Check check, Traces traces)
    {
        var (subject, band, blank) = check;
        var forward = Scan(traces, subject.To, subject.From, band);
        var reverse = subject.IsReflection ? [] : Scan(traces, subject.From, subject.To, band);
        var judged = subject.BothWays ? [.. forward, .. reverse] : forward;
        if (ProblemWith(judged) is { } problem)
        {
            return blank.Invalid(problem);
        }

        if (!subject.IsReflection && plan.IsPassive && GainIn(forward.Concat(reverse)) is { } gain)
        {
            var found = Invariant($"{-gain.Db:0.00} dB of gain at {Wording.Megahertz(gain.Hertz)}");
            return blank.Invalid($"{found} in a passive unit; check the calibration");
        }

        var floorDb = FloorDb(traces.Floor, subject, band);
        var deepestLimitDb = band.Limit.Max ?? (band.Limit.Min + band.Limit.GuardBand);
        if (floorDb < deepestLimitDb + FloorMarginDb)
        {
            return blank.Invalid(
                Invariant($"the analyser's noise floor, at {floorDb:0.0} dB, does not clear the limit"));
        }

        var worst = judged
            .Where(scan => !scan.IsEmpty)
            .SelectMany(scan => new[] { scan.Least, scan.Greatest })
            .MinBy(point => band.Limit.Margin(point.Db));
        var isAtFloor = worst.Db > floorDb - AtFloorDb;
        return band.Limit.Judge(blank with { Bound = isAtFloor ? Bound.Lower : null }, worst.Db, worst.Hertz);
    }

    private List<BandScan> Scan(Traces traces, int to, int from, BandLimit band) =>
        [.. traces.Of(to, from).Select(trace => BandScan.Of(trace, band, plan.MaxStepHertz))];

    /// <summary>A trace that was not measured is a problem only where no other was.</summary>
    private static string? ProblemWith(List<BandScan> scans)
    {
        if (scans.Count == 0)
        {
            return "no file holds these ports";
        }

        var measured = scans.FindAll(scan => !scan.IsEmpty);
        var relevant = measured.Count > 0 ? measured : scans;
        return relevant.Find(scan => scan.Problem is not null)?.Problem;
    }

    private static LossAt? GainIn(IEnumerable<BandScan> scans)
    {
        var least = scans.MinBy(scan => scan.Least.Db)?.Least;
        return least?.Db < -GreatestGainDb - 1e-9 ? least : null;
    }

    private double FloorDb(Traces? floor, Subject subject, BandLimit band)
    {
        if (subject.IsReflection || floor is null)
        {
            return double.PositiveInfinity;
        }

        var forward = Scan(floor, subject.To, subject.From, band);
        var reverse = Scan(floor, subject.From, subject.To, band);
        return forward.Concat(reverse).Min(scan => scan.Least.Db);
    }

    private sealed record Subject(int From, int To, bool BothWays)
    {
        public bool IsReflection => From == To;

        public string[] Names(Plan plan) => IsReflection ? [plan.Ports[From]] : [plan.Ports[From], plan.Ports[To]];
    }

    private sealed record Check(Subject Subject, BandLimit Band, Measurement Blank);
}
