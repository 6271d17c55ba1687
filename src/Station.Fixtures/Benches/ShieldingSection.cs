using Station.Fixtures.Signals;
using Station.Fixtures.Yaml;
using static Station.Fixtures.Benches.RelayShapes;

namespace Station.Fixtures.Benches;

/// <summary>Reads the "shielding" of a bench file: the probes, and the ways to and from them.</summary>
internal static class ShieldingSection
{
    public static MapShape Keys => new(
        "shielding",
        Key.Optional("feedLoss", Shape.List(DbTable.Shape),
            "The parts between the generator and the socket. Required with a generator.", "[5.72 dB, 2 dB]"),
        Key.Optional("receiveLoss", Shape.List(DbTable.Shape),
            "The parts in front of the spectrum analyser. Required with one.", "[5.72 dB, 1 dB]"),
        Key.Optional("amplifierGain", DbTable.Shape, "Of the amplifier behind the probes.", "30 dB"),
        Key.Optional("probes", Shape.List(ProbeKeys), "At least one, unless the bench has \"screening\".",
            "[{ name: left, relays: 1301, loss: 23 dB }]"),
        Key.Optional("swept", SweptSetup.Keys, "The network analyser's way to the probes."),
        Key.Optional("frequencyTolerance", Shape.Quantity,
            "How far apart the generator's and the spectrum analyser's references may be. 10 ppm by default.",
            "10 ppm"),
        UncertaintyKey("1.5 dB"));

    private static MapShape ProbeKeys => new(
        "probe",
        Key.Required("name", Shape.Text, "The probe's name.", "left"),
        Key.Optional("relays", Relays, "They connect it to the spectrum analyser.", "[1301, 1401]"),
        Key.Required("loss", DbTable.Shape, "From its calibration sheet.", "23 dB"),
        PilotKey,
        Key.Optional("band", Shape.Quantity, "The frequencies that it serves. All by default.", "5-100 MHz"),
        Key.Optional("moved", Shape.Flag, "Whether the operator moves it by hand. False by default.", "true"));

    public static Key PilotKey => Key.Optional(
        "pilot",
        Shape.Quantity,
        "The attenuation that the pilot loop shows to it, if you know it. Calibration learns it.",
        "56 dB");

    public static Key UncertaintyKey(string usual) => Key.Optional(
        "uncertainty",
        Shape.Quantity,
        $"Of the tables and the instruments' levels together, with k = 2. {usual} by default.",
        usual);

    /// <summary>Whether the section serves the network analyser, and so can do without the other instruments.</summary>
    public static bool IsSwept(YamlValue? section) => section?.Map(Keys).Find("swept") is not null;

    /// <param name="hasGenerator">Whether the bench has the generator and the spectrum analyser.</param>
    public static ShieldingSetup Read(YamlValue value, RelayNotation relays, bool needsProbe, bool hasGenerator)
    {
        var map = value.Map(Keys);
        var listed = needsProbe ? map["probes"] : map.Find("probes");
        var probes = listed?.Items().Select(item => ReadProbe(item, relays)).ToList() ?? [];
        if (needsProbe && probes.Count == 0)
        {
            throw map["probes"].Error("shielding needs a probe");
        }

        return new ShieldingSetup(
            ReadLosses(hasGenerator ? map["feedLoss"] : map.Find("feedLoss")),
            ReadLosses(hasGenerator ? map["receiveLoss"] : map.Find("receiveLoss")),
            DbTable.ReadGain(map.Find("amplifierGain")),
            probes)
        {
            HasGenerator = hasGenerator,
            Swept = map.Find("swept") is { } swept ? SweptSetup.Read(swept, relays) : null,
            TolerancePpm = map.Find("frequencyTolerance")?.Within(0, 100, each => each.In(("ppm", 1)), "0 to 100 ppm")
                ?? Tuning.UsualTolerancePpm,
            UncertaintyDb = ReadUncertainty(map) ?? ShieldingSetup.UsualUncertaintyDb,
        };
    }

    public static IReadOnlyList<DbTable> ReadLosses(YamlValue? list) =>
        [.. list?.Items().Select(DbTable.ReadLoss) ?? []];

    public static double ReadPilot(YamlMap map) => map.Find("pilot")?.Db() ?? double.NaN;

    public static double? ReadUncertainty(YamlMap map) =>
        map.Find("uncertainty")?.Within(0, 10, Quantities.Db, "0 dB to 10 dB");

    private static Probe ReadProbe(YamlValue value, RelayNotation relays)
    {
        var map = value.Map(ProbeKeys);
        return new Probe(
            map["name"].Text(),
            relays.Read(map.Find("relays")),
            DbTable.ReadLoss(map["loss"]),
            ReadPilot(map),
            map.Find("moved")?.Flag() ?? false)
        {
            Band = map.Find("band")?.Band(),
        };
    }
}
