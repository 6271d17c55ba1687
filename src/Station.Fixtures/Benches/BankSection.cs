using Station.Fixtures.Switching;
using Station.Fixtures.Yaml;

namespace Station.Fixtures.Benches;

/// <summary>Reads the "banks" of a bench file, and sees that no input or coil is given two jobs.</summary>
internal sealed class BankSection(RelayNotation relays, bool hasTester, bool hasRf, int connectors, int probes)
{
    private const int MaxSockets = 256;

    private readonly Dictionary<(string Kind, int Address), int> lines = [];
    private int sockets;

    public List<BankDefinition> Read(YamlValue section)
    {
        var banks = new List<BankDefinition>();
        foreach (var item in section.Items())
        {
            var map = item.Map("name", "guard", "sockets");
            var name = map["name"].Text();
            if (banks.Any(bank => bank.Name == name))
            {
                throw map["name"].Error($"there is already a bank {name}");
            }

            var guard = ReadGuard(hasTester ? map["guard"] : map.Find("guard"));
            var socketItems = map["sockets"].Items();
            if (socketItems.Count == 0)
            {
                throw map.Error("a bank needs a socket");
            }

            banks.Add(new BankDefinition(name, guard, [.. socketItems.Select(ReadSocket)]));
        }

        return banks.Count > 0 ? banks : throw section.Error("a bench needs a bank of sockets");
    }

    private GuardDefinition? ReadGuard(YamlValue? value)
    {
        if (value is null)
        {
            return null;
        }

        var map = value.Map("closed", "contactor", "start", "lock");
        return new GuardDefinition(
            Input(map["closed"]), Input(map["contactor"]), Input(map["start"]), Coil(map["lock"]));
    }

    private SocketDefinition ReadSocket(YamlValue value)
    {
        var map = value.Map("presence", "withstand", "rf", "pass", "fail", "connectors", "probes");
        if (sockets == MaxSockets)
        {
            throw map.Error($"a bench may have {MaxSockets} sockets");
        }

        int? CoilFor(string key, bool required)
        {
            var coil = required ? map[key] : map.Find(key);
            return coil is null ? null : Coil(coil);
        }

        return new SocketDefinition(
            ++sockets,
            Input(map["presence"]),
            CoilFor("withstand", hasTester),
            CoilFor("rf", hasRf),
            CoilFor("pass", required: false),
            CoilFor("fail", required: false),
            Selectors(map.Find("connectors"), connectors, "connectors"),
            Selectors(map.Find("probes"), probes, "probes"));
    }

    private List<Relay[]> Selectors(YamlValue? value, int count, string what)
    {
        if (value is null)
        {
            return [.. Enumerable.Repeat<Relay[]>([], count)];
        }

        var selectors = value.Items().Select(relays.Read).ToList();
        if (selectors.Count < count)
        {
            throw value.Error($"the bench has {count} {what}, and this socket lists relays for {selectors.Count}");
        }

        return selectors;
    }

    private int Input(YamlValue value) => Claim("input", value);

    private int Coil(YamlValue value) => Claim("coil", value);

    private int Claim(string kind, YamlValue value)
    {
        var address = value.WholeNumber(0, ushort.MaxValue);
        if (!lines.TryAdd((kind, address), value.Line))
        {
            throw value.Error($"{kind} {address} is already used on line {lines[(kind, address)]}");
        }

        return address;
    }
}
