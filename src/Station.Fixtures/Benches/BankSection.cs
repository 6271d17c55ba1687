using Station.Fixtures.Switching;
using Station.Fixtures.Yaml;
using static Station.Fixtures.Benches.IoNotation;
using static Station.Fixtures.Benches.RelayShapes;

namespace Station.Fixtures.Benches;

/// <summary>Reads the "banks" of a bench file.</summary>
internal sealed class BankSection(RelayNotation relays, IoNotation io, int connectors, int probes)
{
    private const int MaxSockets = 256;

    private int sockets;

    /// <summary>Without an I/O module nothing has an input or a coil.</summary>
    public required bool HasIo { get; init; }

    /// <summary>Whether each bank must have a guard, and each socket a changeover relay.</summary>
    public required bool NeedsGuard { get; init; }

    /// <summary>Whether each socket must have an RF relay.</summary>
    public required bool NeedsCutOff { get; init; }

    /// <summary>How many channels the withstand tester has.</summary>
    public required int Channels { get; init; }

    public static MapShape BankKeys => new(
        "bank",
        Key.Required("name", Shape.Text, "No two banks share one.", "A"),
        Key.Optional("guard", GuardKeys, "Required with a withstand tester and \"io\"."),
        Key.Required("sockets", Shape.List(SocketKeys, min: 1, MaxSockets), "They count from 1, through all the banks.",
            "[{ presence: 8, rf: 9 }]"));

    /// <summary>The place for one unit on a bench that has no fixture.</summary>
    public List<BankDefinition> Bare()
    {
        var socket = new SocketDefinition(
            1, SocketDefinition.NoSensor, null, null, null, null, Unswitched(connectors), Unswitched(probes));
        return [new BankDefinition("A", Guard: null, [socket])];
    }

    public List<BankDefinition> Read(YamlValue section)
    {
        var banks = new List<BankDefinition>();
        foreach (var item in section.Items())
        {
            var map = item.Map(BankKeys);
            var name = map["name"].Text();
            if (banks.Any(bank => bank.Name == name))
            {
                throw map["name"].Error($"there is already a bank {name}");
            }

            var guard = ReadGuard(NeedsGuard ? map["guard"] : map.Find("guard"));
            var socketItems = map["sockets"].Items();
            if (socketItems.Count == 0)
            {
                throw map.Error("a bank needs a socket");
            }

            banks.Add(new BankDefinition(name, guard, [.. socketItems.Select(ReadSocket)]));
        }

        io.RequireSoundBoards(section);
        return banks.Count > 0 ? banks : throw section.Error("a bench needs a bank of sockets");
    }

    private static MapShape GuardKeys => new(
        "guard",
        Key.Required("closed", InputShape, "The input of the guard switch.", "0"),
        Key.Required("contactor", InputShape, "The input of the contactor's feedback.", "1"),
        Key.Required("start", InputShape, "The input of the start button.", "2"),
        Key.Required("lock", CoilShape, "The coil of the guard's lock.", "0"));

    private GuardDefinition? ReadGuard(YamlValue? value)
    {
        if (value is null)
        {
            return null;
        }

        var map = value.Map(GuardKeys);
        var guard = new GuardDefinition(
            io.Input(map["closed"]), io.Input(map["contactor"]), io.Input(map["start"]), io.Coil(map["lock"]));
        return io.Inverted.IsSupersetOf([guard.ClosedInput, guard.ContactorInput])
            ? throw map["contactor"].Error(
                "\"closed\" and \"contactor\" cannot both be inverted: one broken wire could then read as a shut "
                + "guard with its contactor in; use the opposite contact for one of them")
            : guard;
    }

    private static MapShape SocketKeys => new(
        "socket",
        Key.Optional("presence", InputShape, "The input that senses a unit. Required with \"io\".", "8"),
        Key.Optional("withstand", CoilShape, "The coil of the changeover. Required with a tester.", "8"),
        Key.Optional("channel", ChannelShape, "On a parallel tester. Its place in the bank by default.", "3"),
        Key.Optional("openOutputs", CoilShape, "The coil that takes the outputs off the tester's return.", "12"),
        Key.Optional("rf", CoilShape, "The coil of the RF cut-off. Required with a tester, and for shielding.", "9"),
        Key.Optional("pass", CoilShape, "The coil of the pass lamp.", "10"),
        Key.Optional("fail", CoilShape, "The coil of the fail lamp.", "11"),
        Key.Optional("connectors", Shape.List(Relays), "For each connector, the relays that pick this socket.",
            "[3101, 3201]"),
        Key.Optional("probes", Shape.List(Relays), "For each probe, the relays that pick this socket.",
            "[4101, 4201]"));

    private static WholeNumberShape ChannelShape => new(1, MaxSockets);

    private int ReadChannel(YamlMap socket, int place)
    {
        var given = socket.Find("channel");
        var channel = given?.WholeNumber(ChannelShape) ?? (Channels > 1 ? place : 1);
        if (channel <= Channels)
        {
            return channel;
        }

        throw given?.Error(Channels > 1
                ? $"the withstand tester has {Channels} channels"
                : "\"channel\" needs a withstand tester with several channels")
            ?? socket.Error(
                $"the withstand tester has {Channels} channels, and this is socket {place} of its bank; give it a "
                + "\"channel\" to share with another, and it gets a cycle of its own");
    }

    private SocketDefinition ReadSocket(YamlValue value, int index)
    {
        var map = value.Map(SocketKeys);
        if (sockets == MaxSockets)
        {
            throw map.Error($"a bench may have {MaxSockets} sockets");
        }

        int? CoilFor(string key, bool required)
        {
            var coil = required ? map[key] : map.Find(key);
            return coil is null ? null : io.Coil(coil);
        }

        return new SocketDefinition(
            ++sockets,
            HasIo || map.Find("presence") is not null ? io.Input(map["presence"]) : SocketDefinition.NoSensor,
            CoilFor("withstand", NeedsGuard),
            CoilFor("rf", NeedsCutOff),
            CoilFor("pass", required: false),
            CoilFor("fail", required: false),
            Selectors(map.Find("connectors"), connectors, "connectors"),
            Selectors(map.Find("probes"), probes, "probes"))
        {
            OpenOutputsCoil = CoilFor("openOutputs", required: false),
            Channel = ReadChannel(map, place: index + 1),
        };
    }

    private static List<Relay[]> Unswitched(int count) => [.. Enumerable.Repeat<Relay[]>([], count)];

    private List<Relay[]> Selectors(YamlValue? value, int count, string what)
    {
        if (value is null)
        {
            return Unswitched(count);
        }

        var selectors = value.Items().Select(relays.Read).ToList();
        if (selectors.Count < count)
        {
            throw value.Error($"the bench has {count} {what}, and this socket lists relays for {selectors.Count}");
        }

        return selectors;
    }
}
