using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Shielding;

/// <summary>Shielding attenuation by near-field probe (GD/J 094-2020, 5.4).</summary>
internal sealed record ShieldingStep(Stimulus Stimulus, IReadOnlyList<BandLimit> Limits, Measurement[] Blanks)
    : Step("shielding", "Shielding")
{
    public static TestMethod Method => new(
        "shielding",
        "Shielding attenuation, by probes.",
        "{ port: in, through: out, level: 120 dBuV, frequencies: [200 MHz], "
            + "limits: [{ band: 30-470 MHz, min: 90 dB }] }",
        new MapShape("shielding", [.. Stimulus.Keys, TestMethod.SourceKey, BandLimit.LimitsKey]),
        Read);

    public override IReadOnlyList<Measurement> Declared => Blanks;

    private static ShieldingStep Read(YamlMap map, ProductSpec product)
    {
        var limits = BandLimit.ReadAll(map["limits"], product.RangeHertz);
        var stimulus = Stimulus.Read(map, product, limits, "shielding");
        var source = map.Find("source")?.Text();
        var blanks = limits.Select(band => band.Declare("shielding", [product.Ports[stimulus.Feed]], source));
        return new ShieldingStep(stimulus, limits, [.. blanks]);
    }

    /// <summary>GD/J 094-2020, 5.4.2 c).</summary>
    public static double AttenuationDb(
        double fedDbMicrovolts, double probeLossDb, double gainDb, double peakDbMicrovolts) =>
        fedDbMicrovolts - probeLossDb + gainDb - peakDbMicrovolts;

    public override IEnumerable<(double Hertz, double Dbm)> SignalsOn(BenchDefinition bench) => Stimulus.On(bench);

    public override Reason? Needs(BenchDefinition bench) => Stimulus.Needs(bench) ?? bench.Shielding switch
    {
        { Probes: [_, ..] } setup => Stimulus.LackIn(
            [.. setup.Probes.Select(probe => probe.Loss), setup.AmplifierGain], Stimulus.FrequenciesHertz),
        _ => ShieldingReasons.NeedsProbe,
    };

    public override async Task<StepResult> RunAsync(StepContext context, CancellationToken cancel)
    {
        List<Leak> leaks;
        await using (var rf = await context.LeaseRfAsync(cancel))
        {
            leaks = await new LeakSearch(this, context, rf, cancel).RunAsync();
        }

        await context.Socket.RequireUnitAsync(cancel);
        return StepResult.Of([.. Limits.Zip(Blanks, (band, blank) => Leak.Judge(band, blank, leaks))]);
    }
}
