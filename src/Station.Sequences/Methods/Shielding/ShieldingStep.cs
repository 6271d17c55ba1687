using Station.Fixtures.Benches;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Sequences.Methods.Shielding;

/// <summary>Shielding attenuation by near-field probe (GD/J 094-2020, 5.4).</summary>
/// <param name="Feed">The port that the generator feeds.</param>
/// <param name="Through">A port that passes every test frequency, to show that the signal is in the unit.</param>
/// <param name="FedDbMicrovolts">A: the level at the unit.</param>
internal sealed record ShieldingStep(
    int Feed,
    int Through,
    double FedDbMicrovolts,
    double[] FrequenciesHertz,
    IReadOnlyList<BandLimit> Limits,
    Measurement[] Blanks)
    : Step("shielding", "Shielding")
{
    /// <summary>One milliwatt in 75 ohms.</summary>
    public const double DbMicrovoltsAt0Dbm = 108.75;

    /// <summary>
    /// The most that the way to <see cref="Through"/> may lose, where no sweep has shown what it does lose.
    /// </summary>
    public double ThroughLossDb { get; private init; }

    public override IReadOnlyList<Measurement> Declared => Blanks;

    public static Step Read(YamlValue value, Plan plan)
    {
        var map = value.Map("port", "through", "throughLoss", "level", "frequencies", "source", "limits");
        var feed = map["port"].Port(plan);
        var through = map["through"].Port(plan);
        double[] frequencies = [.. map["frequencies"].Items().Select(Quantities.Hertz).Distinct().Order()];
        var limits = BandLimit.ReadAll(map["limits"]);
        if (feed == through)
        {
            throw map["through"].Error(
                "\"through\" is where the signal comes out, so it cannot be the port that is fed");
        }

        if (limits.Exists(band => band.Limit.Max is not null || !frequencies.Any(band.Holds)))
        {
            throw map["limits"].Error(
                "each shielding limit is a minimum, with at least one of the frequencies in its band");
        }

        return new ShieldingStep(
            feed,
            through,
            map["level"].Within(60, 140, Quantities.DbMicrovolts, "60 dBuV to 140 dBuV"),
            [.. frequencies.Where(hertz => limits.Exists(band => band.Holds(hertz)))],
            limits,
            [.. limits.Select(band => band.Declare("shielding", [plan.Ports[feed]], map.Find("source")?.Text()))])
        {
            ThroughLossDb = map.Find("throughLoss")?.Within(0, 40, Quantities.Db, "0 dB to 40 dB") ?? 6,
        };
    }

    /// <summary>GD/J 094-2020, 5.4.2 c).</summary>
    public static double AttenuationDb(
        double fedDbMicrovolts, double probeLossDb, double gainDb, double peakDbMicrovolts) =>
        fedDbMicrovolts - probeLossDb + gainDb - peakDbMicrovolts;

    public double GeneratorDbm(ShieldingSetup setup, double hertz) =>
        FedDbMicrovolts - DbMicrovoltsAt0Dbm + setup.FeedLosses.Sum(loss => loss.At(hertz));

    public override string? Needs(BenchDefinition bench)
    {
        if (bench.Shielding is not { } setup)
        {
            return "a generator and a spectrum analyser";
        }

        if (!bench.Offers(Feed, ConnectorUse.Generator))
        {
            return $"the generator on connector {Feed + 1}";
        }

        if (!bench.Offers(Through, ConnectorUse.Spectrum))
        {
            return $"the spectrum analyser on connector {Through + 1}";
        }

        var probeLosses = setup.Probes.Select(probe => probe.Loss);
        DbTable[] tables = [.. setup.FeedLosses, .. setup.ReceiveLosses, .. probeLosses, setup.AmplifierGain];
        var lacks =
            from table in tables
            from hertz in FrequenciesHertz
            where !table.Covers(hertz)
            select $"loss tables that reach {Wording.Megahertz(hertz)}";
        return lacks.FirstOrDefault();
    }

    public override async Task<StepResult> RunAsync(StepContext context, CancellationToken cancel)
    {
        List<Leak> leaks;
        await using (var rf = await context.LeaseRfAsync(cancel))
        {
            leaks = await new LeakSearch(this, context, rf, cancel).RunAsync();
        }

        await context.Socket.RequireUnitAsync(cancel);
        return StepResult.Of([.. Limits.Zip(Blanks, (band, blank) => Judge(band, blank, leaks))]);
    }

    private static Measurement Judge(BandLimit band, Measurement blank, List<Leak> leaks)
    {
        var worst = leaks.Where(leak => band.Holds(leak.Hertz)).MinBy(leak => leak.AttenuationDb)!;
        var bounded = blank with { Bound = worst.IsAtFloor ? Bound.Lower : null };
        return band.Limit.Judge(bounded, worst.AttenuationDb, worst.Hertz);
    }
}

internal sealed record Leak(double Hertz, double AttenuationDb, bool IsAtFloor);
