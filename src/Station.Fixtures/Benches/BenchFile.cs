using Station.Fixtures.Profiles;
using Station.Fixtures.Switching;
using Station.Fixtures.Yaml;
using static Station.Fixtures.Benches.RelayShapes;

namespace Station.Fixtures.Benches;

/// <summary>Reads a bench file. docs/benches.md describes the format.</summary>
public static class BenchFile
{
    private const int MaxConnectors = 32;

    /// <summary>The JSON Schema of a bench file.</summary>
    public static FileSchema Schema =>
        new("StationTest bench", "The instruments, relays and sockets of one bench. See docs/benches.md.", Keys);

    private static MapShape Keys => new(
        "bench",
        Key.Optional("title", Shape.Text, "The file's name by default.", "Line 1"),
        Key.Optional("simulated", Shape.Flag, "A simulated bench has no addresses. False by default.", "true"),
        Key.Required("instruments", InstrumentSection.Keys, "There may be none, or further matrix-NAME and io-NAME."),
        Key.Optional("network", NetworkSection.Keys, "How the network analyser sweeps."),
        Key.Optional("withstand", WithstandKeys, "The withstand tester's settings."),
        Key.Optional("shielding", ShieldingSection.Keys, "The probes, and the ways to and from them."),
        Key.Optional("screening", ScreeningSetup.Keys, "The absorbing clamp, the antennas, or both."),
        Key.Optional("receiver", ReceiverSetup.Keys, "The transducers for live readings, in place of shielding."),
        Key.Optional("connectors", Shape.List(ConnectorKeys, max: MaxConnectors),
            "A plan's ports take these in order. Without them, the operator connects the analyser's cables.",
            "[{ load: 2104, vna1: [1101, 2101] }]"),
        Key.Optional("banks", Shape.List(BankSection.BankKeys, min: 1),
            "Each is the sockets behind one guard. Required with \"io\", and one bare socket by default.",
            "[{ name: A, sockets: [{ presence: 8, rf: 9 }] }]"),
        Key.Optional("relayTime", Shape.Quantity, "The wait for a socket's relays. 25 ms by default.", "25 ms"),
        Key.Optional("lives", LivesKeys, "Rated operations, from the data sheets."),
        Key.Optional("calibrateEvery", Shape.Quantity, "How long a calibration holds. 7 d by default.", "7 d"),
        Key.Optional("uncertainty", UncertaintySetup.Keys, "The figures of your kit, connectors and meters."),
        Key.Optional("verification", VerificationSection.Keys, "The reference units for each shift."));

    /// <summary>Reads a bench with the profiles of the configuration that it lies in.</summary>
    public static BenchDefinition Read(string path) =>
        Read(path, Path.Combine(Path.GetDirectoryName(path) ?? "", "..", InstrumentProfiles.Folder));

    /// <param name="profiles">The folder of instrument profiles. The shipped ones serve where it has none.</param>
    public static BenchDefinition Read(string path, string profiles)
    {
        var file = YamlFile.Read(path).Root.Map(Keys);
        var simulated = file.Find("simulated")?.Flag() ?? false;
        ReceiverSetup.RequireNoTester(file);
        var instruments = InstrumentSection.Read(
            file["instruments"], simulated, new ProfileFolder(profiles, Drivers.Kinds));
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

        var network = Section("network", InstrumentRole.Vna) is { } n
            ? NetworkSection.Read(n, instruments, isSwitched: file.Find("connectors") is not null)
            : null;
        var withstand = Section("withstand", InstrumentRole.Hipot) is { } w ? ReadWithstand(w, instruments) : null;
        InstrumentRole[] signalRoles = [InstrumentRole.Generator, InstrumentRole.Spectrum];
        var hasGenerator = !signalRoles.Except(instruments.Select(instrument => instrument.Role)).Any();
        var isSwept = ShieldingSection.IsSwept(file.Find("shielding"));
        var receiver = file.Find("receiver") is null
            ? null
            : ReceiverSetup.Read(Section("receiver", InstrumentRole.Spectrum)!, relays, instruments);
        if (receiver is not null && (file.Find("shielding") ?? file.Find("screening")) is { } rival)
        {
            throw rival.Error("shielding and screening cannot share a bench with \"receiver\", since each has its own "
                + "ways to the analyser; write a bench file for each");
        }

        var shielding = receiver is null && Section("shielding", isSwept ? [] : signalRoles) is { } s
            ? ShieldingSection.Read(s, relays, needsProbe: file.Find("screening") is null, hasGenerator)
            : null;
        var screening = file.Find("screening") is null
            ? null
            : ScreeningSetup.Read(Section("screening", signalRoles)!, relays);
        var connectors = file.Find("connectors")?.Items().Select(item => ReadConnector(item, relays)).ToList() ?? [];
        if (connectors.Count > MaxConnectors)
        {
            throw file["connectors"].Error($"a socket may have {MaxConnectors} connectors");
        }

        var hasIo = instruments.Exists(instrument => instrument.Role == InstrumentRole.Io);
        if (shielding is not null && !hasIo)
        {
            throw file["shielding"].Error(
                "\"shielding\" needs the instrument \"io\", for the RF relay that feeds the pilot loop");
        }

        var isByHand = network is not null && file.Find("connectors") is null;
        if (isByHand)
        {
            connectors.AddRange(Enumerable.Repeat(new Dictionary<ConnectorUse, Relay[]>(), network!.Sweep.Ports));
        }

        var io = new IoNotation(instruments);
        var fixture = new BankSection(relays, io, connectors.Count, probes: shielding?.Probes.Count ?? 0)
        {
            HasIo = hasIo,
            Channels = withstand?.Channels ?? 1,
            NeedsGuard = withstand is not null && hasIo,
            NeedsCutOff = shielding is not null || (withstand is not null && network is not null),
        };
        var bench = new BenchDefinition
        {
            Name = name,
            Title = file.Find("title")?.Text() ?? name,
            Simulated = simulated,
            Instruments = instruments,
            Connectors = connectors,
            ConnectorKits = [.. file.Find("connectors")?.Items().Select(KitOf) ?? []],
            IsCabledByHand = isByHand,
            Banks = hasIo || file.Find("banks") is not null ? fixture.Read(file["banks"]) : fixture.Bare(),
            InvertedInputs = io.Inverted,
            Network = network,
            Withstand = withstand,
            Shielding = shielding,
            Screening = screening,
            Receiver = receiver,
            RelayTime = file.Find("relayTime")?.Duration() ?? TimeSpan.FromMilliseconds(25),
            CalibrateEvery = file.Find("calibrateEvery")?.Duration() ?? TimeSpan.FromDays(7),
            Verification = file.Find("verification") is { } v ? VerificationSection.Read(v) : null,
            Uncertainty = UncertaintySetup.Read(file.Find("uncertainty")),
            Lives = ReadLives(file.Find("lives")?.Map(LivesKeys)),
        };
        if (bench is { HasLoneTester: true, Withstand.Channels: > 1 })
        {
            throw file["instruments"].Error(
                "a tester with several channels needs the instrument \"io\", a guard and changeover relays");
        }

        if (FindUnfitSocket(bench) is { } unfit)
        {
            throw file["banks"].Error(unfit);
        }

        var fault = isByHand ? null : FindUnreachable(bench) ?? Route.FindConflict(bench);
        if (fault is not null)
        {
            throw (file.Find("receiver") ?? file["connectors"]).Error(fault);
        }

        return bench;
    }

    private static string? FindUnfitSocket(BenchDefinition bench)
    {
        var (sockets, cutOffs) = (bench.Sockets.Count(), bench.Sockets.Count(socket => socket.RfCoil is not null));
        return bench switch
        {
            { IsCabledByHand: true } when sockets > 1 || cutOffs > 0 =>
                "\"connectors\" is missing; without it the operator connects one unit by hand, with no RF relay",
            { Network: not null } when cutOffs > 0 && cutOffs < sockets => "give \"rf\" to every socket, or to none",
            { Withstand: not null, Banks: [{ Guard: null }, ..] } when sockets > 1 =>
                "a tester with several sockets needs the instrument \"io\", a guard and changeover relays",
            _ => null,
        };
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

    private static MapShape WithstandKeys => new(
        "withstand",
        Key.Required("discharge", Shape.Quantity, "The wait after a cycle. Measure it at your highest voltage.", "1 s"),
        Key.Optional("checkDischarge", Shape.Quantity, "The wait after 500 V or less. The same by default.", "200 ms"),
        Key.Required("arc", Shape.Quantity, "The arc detector: 1 mA to 100 mA.", "10 mA"),
        Key.Optional("groups", Shape.Flag, "Whether a bank's units may share a cycle. False by default.", "true"),
        Key.Optional("liveReadings", Shape.Flag, "False for a tester whose meters cannot be read in a cycle.", "false"),
        Key.Optional("groundFault", Shape.Flag, "Whether the ground-fault interrupter is on. True by default.",
            "false"),
        Key.Optional("outputsOpen", Shape.Flag, "Whether a unit's outputs are never on the return. False by default.",
            "true"));

    private static WithstandSetup ReadWithstand(YamlValue value, List<InstrumentDefinition> instruments)
    {
        var map = value.Map(WithstandKeys);
        var tester = instruments.Single(instrument => instrument.Role == InstrumentRole.Hipot);
        var (channels, canBeRead) = Drivers.AbilitiesOf(tester.Model);
        var hasLiveReadings = canBeRead && (map.Find("liveReadings")?.Flag() ?? true);
        return new WithstandSetup(
            map["discharge"].Duration(),
            (map.Find("checkDischarge") ?? map["discharge"]).Duration(),
            map["arc"].Within(0.001, 0.1, Quantities.Amperes, "1 mA to 100 mA"),
            (map.Find("groups")?.Flag() ?? false) && hasLiveReadings && channels == 1)
        {
            Channels = channels,
            HasLiveReadings = hasLiveReadings,
            InterruptsGroundFaults = map.Find("groundFault")?.Flag() ?? true,
            OutputsAlwaysOpen = map.Find("outputsOpen")?.Flag() ?? false,
        };
    }

    private static MapShape ConnectorKeys => new(
        "connector",
        Key.Optional("kit", Shape.Text, "Its own calibration kit, if not that of \"network\".", "example-f75"),
        Key.Optional("load", Relays, "The relays that connect it to its load, when it is idle.", "2104"),
        Key.Optional("vna1", Relays, "The relays that connect it to analyser port 1.", "[1101, 2101]"),
        Key.Optional("vna2", Relays, "The relays that connect it to analyser port 2.", "[1202, 2202]"),
        Key.Optional("generator", Relays, "The relays that connect it to the generator.", "2103"),
        Key.Optional("spectrum", Relays, "The relays that connect it to the spectrum analyser.", "[1302, 2203]"),
        Key.Optional("aux", Relays, "The relays that connect it to a further instrument's lead.", "2301"));

    private static YamlValue? KitOf(YamlValue connector) => connector.Map(ConnectorKeys).Find("kit");

    private static Dictionary<ConnectorUse, Relay[]> ReadConnector(YamlValue value, RelayNotation relays)
    {
        var map = value.Map(ConnectorKeys);
        return Enum.GetValues<ConnectorUse>()
            .Where(use => map.Find(use.ToString()) is not null)
            .ToDictionary(use => use, use => relays.Read(map[use.ToString()]));
    }

    private static WholeNumberShape Operations => new(1, int.MaxValue);

    private static MapShape LivesKeys => new(
        "lives",
        Key.Optional("connector", Operations, "Matings. 20000 by default.", "5000"),
        Key.Optional("matrixRelay", Operations, "300000 by default.", "300000"),
        Key.Optional("socketRelay", Operations, "1000000 by default.", "1000000"));

    private static Lives ReadLives(YamlMap? map) => new(
        map?.Find("connector")?.WholeNumber(Operations) ?? 20_000,
        map?.Find("matrixRelay")?.WholeNumber(Operations) ?? 300_000,
        map?.Find("socketRelay")?.WholeNumber(Operations) ?? 1_000_000);
}
