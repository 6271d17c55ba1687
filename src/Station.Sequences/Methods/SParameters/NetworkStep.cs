using System.Numerics;
using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Yaml;
using Station.Sequences.Calibrations;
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

    public NetworkStep(string quantity, Figure figure, ProductSpec product, YamlMap map, List<PortPair[]> subjects)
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

    public override Reason Conditions => SweepReasons.Conditions(product.ReferenceOhms, product.MaxStepHertz / 1e6);

    /// <summary>The losses between two ports that the analyser's floor must clear.</summary>
    public IEnumerable<(PortPair Pair, BandLimit Band)> Transmissions =>
        from check in checks
        from pair in check.Ways
        where figure == NetworkFigures.Loss && pair.From != pair.To
        select (pair, check.Band);

    public override IReadOnlyList<Measurement> Declared { get; }

    public override IEnumerable<double> BandEdgesHertz =>
        Limits.SelectMany(band => new[] { band.FromHertz, band.ToHertz });

    public override Func<Traces, Measurement[]> FromSweeps => Judge;

    public override Reason? Needs(BenchDefinition bench)
    {
        if (bench.Network is null)
        {
            return SweepReasons.NeedsAnalyser;
        }

        if (product.Ports.Count > (bench.IsCabledByHand ? ConnectionOrder.MaxPorts : bench.Connectors.Count))
        {
            return StepReasons.Connectors(product.Ports.Count);
        }

        var hertz = bench.Network.Sweep.Hertz;
        var flat = new Trace(hertz, [.. hertz.Select(_ => new Complex(0.5, 0))]);
        var uncovered = Limits.FirstOrDefault(
            band => BandScan.Of(flat, band, product.MaxStepHertz).Problem is not null);
        if (uncovered is null)
        {
            return null;
        }

        return SweepReasons.NeedsSweep(
            Wording.Megahertz(uncovered.FromHertz),
            Wording.Megahertz(uncovered.ToHertz),
            Wording.Megahertz(product.MaxStepHertz));
    }

    public override Reason? Unresolved(SocketCalibration calibration, double[] hertz) => checks
        .SelectMany(check => check.Ways, (check, pair) => SocketFloor.Hides(calibration, hertz, pair, check.Band))
        .FirstOrDefault(reason => reason is not null);

    public override async Task<StepResult> RunAsync(StepContext context, CancellationToken cancel)
    {
        if (Unresolved(context.Calibration, context.Sweep.Hertz) is { } reason)
        {
            throw new StationFaultException(reason);
        }

        var traces = context.Traces ?? await UnitSweeps.TakeAsync(context, cancel);
        var measurements = Judge(traces);

        // A leak between two paths must neither be charged to the unit nor decide a close result.
        if (traces.ProveEachPathAsync is { } proveAsync
            && Array.Exists(measurements, each => each.Outcome != Outcome.Pass || each.WithinUncertainty))
        {
            // If the proof fails, no later step may use these sweeps.
            context.Traces = null;
            context.Traces = await proveAsync(cancel);
            measurements = Judge(context.Traces);
        }

        return StepResult.Of(measurements);
    }

    private Measurement[] Judge(Traces traces) => Array.ConvertAll(checks, check => Judge(check, traces));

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
