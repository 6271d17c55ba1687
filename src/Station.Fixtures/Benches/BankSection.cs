using Station.Fixtures.Switching;
using Station.Fixtures.Yaml;

namespace Station.Fixtures.Benches;

/// <summary>Reads the "banks" of a bench file, and sees that no input or coil is given two jobs.</summary>
internal sealed class BankSection(RelayNotation relays, bool hasTester, bool hasRf, int connectors, int probes)
{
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

            var guard = (hasTester ? map["guard"] : map.Find("guard"))?.Map("closed", "contactor", "start", "lock");
            banks.Add(new BankDefinition(
                name,
                guard is null ? null : new(Input(guard["closed"]), Input(guard["contactor"]), Input(guard["start"]), Coil(guard["lock"])),
                map["sockets"].Items() is { Count: > 0 } items ? [.. items.Select(ReadSocket)] : throw map.Error("a bank needs a socket")));
        }

        return banks.Count > 0 ? banks : throw section.Error("a bench needs a bank of sockets");
    }

    private SocketDefinition ReadSocket(YamlValue value)
    {
        var map = value.Map("presence", "withstand", "rf", "pass", "fail", "connectors", "probes");
        int? CoilFor(string key, bool required) => (required ? map[key] : map.Find(key)) is { } coil ? Coil(coil) : null;
        return new SocketDefinition(
            ++sockets,
            Input(map["presence"]),
            CoilFor("withstand", hasTester),
            CoilFor("rf", hasRf),
            CoilFor("pass", false),
            CoilFor("fail", false),
            Selectors(map.Find("connectors"), connectors, "connectors"),
            Selectors(map.Find("probes"), probes, "probes"));
    }

    private List<Relay[]> Selectors(YamlValue? value, int count, string what)
    {
        List<Relay[]> selectors = value is null ? [.. Enumerable.Repeat<Relay[]>([], count)] : [.. value.Items().Select(relays.Read)];
        return selectors.Count >= count
            ? selectors
            : throw value!.Error($"the bench has {count} {what}, and this socket lists relays for {selectors.Count}");
    }

    private int Input(YamlValue value) => Claim("input", value);

    private int Coil(YamlValue value) => Claim("coil", value);

    private int Claim(string kind, YamlValue value)
    {
        var address = value.WholeNumber(0, ushort.MaxValue);
        return lines.TryAdd((kind, address), value.Line)
            ? address
            : throw value.Error($"{kind} {address} is already used on line {lines[(kind, address)]}");
    }
}
