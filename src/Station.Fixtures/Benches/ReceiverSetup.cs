using Station.Fixtures.Signals;
using Station.Fixtures.Switching;
using Station.Fixtures.Yaml;
using static Station.Fixtures.Benches.RelayShapes;

namespace Station.Fixtures.Benches;

/// <summary>The "receiver" of a bench file: what the spectrum analyser listens through, for live readings.</summary>
/// <param name="Feed">The generator's way to the unit, or null.</param>
public sealed record ReceiverSetup(IReadOnlyList<Transducer> Transducers, GeneratorWay? Feed)
{
    public IEnumerable<GeneratorWay> GeneratorWays =>
        Transducers.Select(transducer => transducer.Pilot).Append(Feed).OfType<GeneratorWay>();

    internal static MapShape Keys => new(
        "receiver",
        Key.Required("transducers", Shape.Entries(TransducerKeys, min: 1), "By the names that plans call them.",
            "{ clamp: { band: 30-1000 MHz, loss: 17 dB } }"),
        Key.Optional("feed", WayKeys, "From the generator to the unit's input.", "{ loss: 7 dB }"));

    private static MapShape TransducerKeys => new(
        "transducer",
        Key.Required("band", Shape.Quantity, "The frequencies that it passes.", "30-1000 MHz"),
        Key.Required("loss", Shape.List(DbTable.Shape, min: 1),
            "Of power: its own, and that of each pad and cable up to the analyser.", "[17 dB, 1 dB]"),
        Key.Optional("gain", DbTable.Shape, "Of an amplifier on the way.", "30 dB"),
        Key.Optional("impedance", Shape.Quantity, "Across which its voltage is stated. 75 ohm by default.", "50 ohm"),
        Key.Optional("factor", DbTable.Shape, "An antenna's factor, for a formula that asks for it.", "dipole.csv"),
        Key.Optional("relays", Relays, "They connect it to the analyser. Without them the operator does.", "1101"),
        Key.Optional("pilot", WayKeys, "From the generator into it, to prove it alive.", "{ loss: 40 dB }"));

    private static MapShape WayKeys => new(
        "generatorWay",
        Key.Required("loss", Shape.List(DbTable.Shape, min: 1), "Of each part on the way.", "[5.72 dB, 1 dB]"),
        Key.Optional("relays", Relays, "They turn the generator to it. Without them the operator does.", "1201"));

    public Transducer? Find(string name) => Transducers.FirstOrDefault(transducer => transducer.Name == name);

    /// <summary>Comes before the rules for a tester, whose advice would be in vain.</summary>
    internal static void RequireNoTester(YamlMap bench)
    {
        if (bench.Find("receiver") is not null
            && bench["instruments"].Map(InstrumentSection.Keys).Find("hipot") is { } tester)
        {
            throw tester.Error("a withstand tester cannot share a bench with \"receiver\", since its voltage could "
                + "reach the analyser; write a bench file for each");
        }
    }

    internal static ReceiverSetup Read(
        YamlValue value, RelayNotation relays, IReadOnlyList<InstrumentDefinition> instruments)
    {
        var map = value.Map(Keys);
        var analyser = instruments.First(instrument => instrument.Role == InstrumentRole.Spectrum);
        if (analyser.Profile?.Words is not SpectrumWords { Receiver: not null })
        {
            throw value.Error($"the profile {analyser.Model} has no \"receiver\" under \"spectrum\"");
        }

        GeneratorWay? WayOf(YamlValue? way) => way?.Map(WayKeys) switch
        {
            null => null,
            _ when instruments.All(instrument => instrument.Role != InstrumentRole.Generator) =>
                throw way.Error("this needs the instrument \"generator\""),
            var keys => new GeneratorWay(relays.Read(keys.Find("relays")), ReadLosses(keys["loss"])),
        };

        Transducer TransducerOf(YamlValue name, YamlMap keys) => new(
            name.Word().ToLowerInvariant(), keys["band"].Band(), ReadLosses(keys["loss"]), WayOf(keys.Find("pilot")))
        {
            Gain = DbTable.ReadGain(keys.Find("gain")),
            Ohms = keys.Find("impedance")?.Ohms() ?? 75,
            Factor = keys.Find("factor") is { } factor ? DbTable.ReadFactor(factor) : null,
            Relays = relays.Read(keys.Find("relays")),
        };

        var listed = map["transducers"].Entries();
        var transducers = listed.Select(entry => TransducerOf(entry.Key, entry.Value.Map(TransducerKeys))).ToList();
        return transducers.Count > 0 && transducers.DistinctBy(each => each.Name).Count() == transducers.Count
            ? new ReceiverSetup(transducers, WayOf(map.Find("feed")))
            : throw map["transducers"].Error("list at least one transducer, and each name once");
    }

    private static IReadOnlyList<DbTable> ReadLosses(YamlValue list) =>
        ShieldingSection.ReadLosses(list) is [_, ..] losses ? losses : throw list.Error("write 0 dB for no loss");
}

/// <summary>A mains network, a clamp, an antenna or a plain lead, with its way to the analyser.</summary>
/// <param name="Pilot">Null where the generator has no way into it.</param>
public sealed record Transducer(
    string Name, (double FromHertz, double ToHertz) Band, IReadOnlyList<DbTable> Losses, GeneratorWay? Pilot)
{
    public required DbTable Gain { get; init; }

    public required double Ohms { get; init; }

    public DbTable? Factor { get; init; }

    /// <summary>None where the operator connects it.</summary>
    public required Relay[] Relays { get; init; }

    /// <summary>How much weaker the analyser's reading is than the power at the transducer.</summary>
    public double LossDb(double hertz) => Losses.Sum(loss => loss.At(hertz)) - Gain.At(hertz);

    public bool Covers(double hertz) => hertz >= Band.FromHertz && hertz <= Band.ToHertz
        && Losses.Append(Gain).Append(Factor ?? Gain).All(table => table.Covers(hertz))
        && Pilot?.Covers(hertz) != false;
}

/// <summary>A way from the generator: to the unit, or into a transducer as its pilot.</summary>
/// <param name="Relays">None where the operator connects it.</param>
public sealed record GeneratorWay(Relay[] Relays, IReadOnlyList<DbTable> Losses)
{
    public double LossDb(double hertz) => Losses.Sum(loss => loss.At(hertz));

    public bool Covers(double hertz) => Losses.All(loss => loss.Covers(hertz));
}
