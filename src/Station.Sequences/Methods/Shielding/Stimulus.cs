using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Yaml;
using Station.Sequences.Limits;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Shielding;

/// <summary>The signal that is put into a unit while its leaks are measured.</summary>
/// <param name="Feed">The port that the generator feeds.</param>
/// <param name="Through">A port that passes every test frequency, to show that the signal is in the unit.</param>
/// <param name="FedDbMicrovolts">The level at the unit.</param>
/// <param name="ThroughLossDb">The most that the way through may lose, where no sweep has shown what it does.</param>
internal sealed record Stimulus(
    int Feed, int Through, double FedDbMicrovolts, double[] FrequenciesHertz, double ThroughLossDb)
{
    /// <summary>One milliwatt in 75 ohms.</summary>
    public const double DbMicrovoltsAt0Dbm = 108.75;

    private const int MaxFrequencies = 1000;

    public static Key[] Keys =>
    [
        Key.Required("port", Shape.Text, "The port that is fed.", "in"),
        Key.Required("through", Shape.Text, "Another port, which passes all the frequencies.", "tv"),
        Key.Optional("throughLoss", Shape.Quantity,
            "The most that path may lose, where no earlier step has swept it. 6 dB by default.", "6 dB"),
        Key.Required("level", Shape.Quantity, "At the port that is fed: 60 dBuV to 140 dBuV.", "120 dBuV"),
        Key.Required("frequencies", Shape.List(Shape.Quantity, min: 1, MaxFrequencies),
            "At least one in each limit's band.", "[50 MHz, 200 MHz]"),
    ];

    public static Stimulus Read(YamlMap map, ProductSpec product, List<BandLimit> limits, string quantity)
    {
        var feed = product.Groups.Port(map["port"]);
        var through = product.Groups.Port(map["through"]);
        double[] frequencies = [.. map["frequencies"].Items().Select(Quantities.Hertz).Distinct().Order()];
        if (feed == through)
        {
            throw map["through"].Error(
                "\"through\" is where the signal comes out, so it cannot be the port that is fed");
        }

        if (frequencies.Length > MaxFrequencies)
        {
            throw map["frequencies"].Error($"a step may have {MaxFrequencies} frequencies");
        }

        if (limits.Exists(band => band.Limit.Max is not null || !frequencies.Any(band.Holds)))
        {
            throw map["limits"].Error(
                $"each {quantity} limit is a minimum, with at least one of the frequencies in its band");
        }

        return new Stimulus(
            feed,
            through,
            map["level"].Within(60, 140, Quantities.DbMicrovolts, "60 dBuV to 140 dBuV"),
            [.. frequencies.Where(hertz => limits.Exists(band => band.Holds(hertz)))],
            map.Find("throughLoss")?.Within(0, 40, Quantities.Db, "0 dB to 40 dB") ?? 6);
    }

    /// <summary>The strictest of the limits at a frequency, with its guard band.</summary>
    public static double LeastDb(IEnumerable<BandLimit> limits, double hertz) =>
        limits.Where(band => band.Holds(hertz)).Max(band => band.At(hertz).Min!.Value + band.Limit.GuardBand);

    public static Reason? LackIn(IEnumerable<DbTable> tables, IEnumerable<double> frequenciesHertz) => (
        from table in tables
        from hertz in frequenciesHertz
        where !table.Covers(hertz)
        select ShieldingReasons.NeedsTables(Wording.Megahertz(hertz))).FirstOrDefault();

    public double GeneratorDbm(ShieldingSetup setup, double hertz) =>
        FedDbMicrovolts - DbMicrovoltsAt0Dbm + setup.FeedLosses.Sum(loss => loss.At(hertz));

    /// <summary>The generator's settings on a bench.</summary>
    public IEnumerable<(double Hertz, double Dbm)> On(BenchDefinition bench) =>
        FrequenciesHertz.Select(hertz => (hertz, GeneratorDbm(bench.Shielding!, hertz)));

    public Reason? Needs(BenchDefinition bench)
    {
        if (bench.Shielding is not { } setup)
        {
            return ShieldingReasons.NeedsInstruments;
        }

        if (!bench.Offers(Feed, ConnectorUse.Generator))
        {
            return ShieldingReasons.NeedsGeneratorOn(Feed + 1);
        }

        return bench.Offers(Through, ConnectorUse.Spectrum)
            ? LackIn([.. setup.FeedLosses, .. setup.ReceiveLosses], FrequenciesHertz)
            : ShieldingReasons.NeedsSpectrumOn(Through + 1);
    }
}
