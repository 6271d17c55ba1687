using Station.Fixtures.Analysers;
using Station.Fixtures.Switching;
using Station.Fixtures.Yaml;

namespace Station.Fixtures.Benches;

/// <summary>Reads a bench file. docs/benches.md describes the format.</summary>
public static class BenchFile
{
    private const int MaxConnectors = 32;

    public static BenchDefinition Read(string path)
    {
        var file = YamlFile.Read(path).Root.Map(
            "title", "simulated", "instruments", "network", "withstand", "shielding", "screening", "connectors",
            "banks", "relayTime", "lives", "calibrateEvery", "verification");
        var simulated = file.Find("simulated")?.Flag() ?? false;
        var instruments = InstrumentSection.Read(file["instruments"], simulated);
        var relays = new RelayNotation(instruments);
        var name = Path.GetFileNameWithoutExtension(path);

        YamlValue? Section(string key, params InstrumentRole[] roles)
        {
            var missing = roles.Except(instruments.Select(instrument => instrument.Role)).ToList();
            if (missing.Count == 0)
            {
                return file[key];
            }

            if (file.Find(key) is { } section)
            {
                throw section.Error($"\"{key}\" needs the instrument \"{InstrumentSection.KeyOf(missing[0])}\"");
            }

            return null;
        }

        var network = Section("network", InstrumentRole.Vna) is { } n ? ReadNetwork(n) : null;
        var withstand = Section("withstand", InstrumentRole.Hipot) is { } w ? ReadWithstand(w) : null;
        var shielding = Section("shielding", InstrumentRole.Generator, InstrumentRole.Spectrum) is { } s
            ? ReadShielding(s, relays, needsProbe: file.Find("screening") is null)
            : null;
        var screening = file.Find("screening") is null
            ? null
            : ScreeningSetup.Read(Section("screening", InstrumentRole.Generator, InstrumentRole.Spectrum)!, relays);
        var connectors = file.Find("connectors")?.Items().Select(item => ReadConnector(item, relays)).ToList() ?? [];
        if (connectors.Count > MaxConnectors)
        {
            throw file["connectors"].Error($"a socket may have {MaxConnectors} connectors");
        }

        var fixture = new BankSection(
            relays,
            hasTester: withstand is not null,
            hasRf: network is not null || shielding is not null,
            connectors: connectors.Count,
            probes: shielding?.Probes.Count ?? 0);
        var bench = new BenchDefinition
        {
            Name = name,
            Title = file.Find("title")?.Text() ?? name,
            Simulated = simulated,
            Instruments = instruments,
            Connectors = connectors,
            Banks = fixture.Read(file["banks"]),
            Network = network,
            Withstand = withstand,
            Shielding = shielding,
            Screening = screening,
            RelayTime = file.Find("relayTime")?.Duration() ?? TimeSpan.FromMilliseconds(25),
            CalibrateEvery = file.Find("calibrateEvery")?.Duration() ?? TimeSpan.FromDays(7),
            Verification = file.Find("verification") is { } v ? ReadVerification(v) : null,
            Lives = ReadLives(file.Find("lives")?.Map("connector", "matrixRelay", "socketRelay")),
        };
        var fault = FindUnreachable(bench) ?? Route.FindConflict(bench);
        if (fault is not null)
        {
            throw file["connectors"].Error(fault);
        }

        return bench;
    }

    private static string? FindUnreachable(BenchDefinition bench)
    {
        bool ReachesNext(int connector) =>
            bench.Offers(connector, ConnectorUse.Vna1) && bench.Offers(connector + 1, ConnectorUse.Vna2);

        var count = bench.Connectors.Count;
        var reachesEveryPair = count >= 2 && Enumerable.Range(0, count - 1).All(ReachesNext);
        return bench.Network is null || reachesEveryPair
            ? null
            : "every pair of connectors is swept, so each but the last needs \"vna1\", and each but the first \"vna2\"";
    }

    private static NetworkSetup ReadNetwork(YamlValue value)
    {
        var map = value.Map("kit", "power", "sweep", "storedCalibration");
        return new NetworkSetup(
            Sweep.Read(map["sweep"], map["power"].Dbm()), map["kit"], map.Find("storedCalibration")?.Text());
    }

    private static WithstandSetup ReadWithstand(YamlValue value)
    {
        var map = value.Map("discharge", "checkDischarge", "arc", "groups");
        return new WithstandSetup(
            map["discharge"].Duration(),
            (map.Find("checkDischarge") ?? map["discharge"]).Duration(),
            map["arc"].Within(0.001, 0.1, Quantities.Amperes, "1 mA to 100 mA"),
            map.Find("groups")?.Flag() ?? false);
    }

    private static ShieldingSetup ReadShielding(YamlValue value, RelayNotation relays, bool needsProbe)
    {
        var map = value.Map("feedLoss", "receiveLoss", "amplifierGain", "probes");
        var listed = needsProbe ? map["probes"] : map.Find("probes");
        var probes = listed?.Items().Select(item => ReadProbe(item, relays)).ToList() ?? [];
        if (needsProbe && probes.Count == 0)
        {
            throw map["probes"].Error("shielding needs a probe");
        }

        return new ShieldingSetup(
            [.. map["feedLoss"].Items().Select(DbTable.ReadLoss)],
            [.. map["receiveLoss"].Items().Select(DbTable.ReadLoss)],
            DbTable.ReadGain(map.Find("amplifierGain")),
            probes);
    }

    private static Probe ReadProbe(YamlValue value, RelayNotation relays)
    {
        var map = value.Map("name", "relays", "loss", "pilot", "moved");
        return new Probe(
            map["name"].Text(),
            relays.Read(map.Find("relays")),
            DbTable.ReadLoss(map["loss"]),
            map["pilot"].Db(),
            map.Find("moved")?.Flag() ?? false);
    }

    private static Dictionary<ConnectorUse, Relay[]> ReadConnector(YamlValue value, RelayNotation relays)
    {
        var map = value.Map("load", "vna1", "vna2", "generator", "spectrum");
        return Enum.GetValues<ConnectorUse>()
            .Where(use => map.Find(use.ToString()) is not null)
            .ToDictionary(use => use, use => relays.Read(map[use.ToString()]));
    }

    private static VerificationSetup ReadVerification(YamlValue value)
    {
        var map = value.Map("plan", "golden", "knownBad", "tolerance");
        var tolerance = map["tolerance"].Within(0.001, 10, Quantities.Db, "0.001 dB to 10 dB");
        return new VerificationSetup(map["plan"], map["golden"].Text(), map["knownBad"].Text(), tolerance);
    }

    private static Lives ReadLives(YamlMap? map) => new(
        map?.Find("connector")?.WholeNumber(1, int.MaxValue) ?? 20_000,
        map?.Find("matrixRelay")?.WholeNumber(1, int.MaxValue) ?? 300_000,
        map?.Find("socketRelay")?.WholeNumber(1, int.MaxValue) ?? 1_000_000);
}
