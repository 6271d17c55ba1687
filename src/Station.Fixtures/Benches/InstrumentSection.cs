using System.Text.RegularExpressions;
using Station.Fixtures.Yaml;

namespace Station.Fixtures.Benches;

/// <summary>Reads the "instruments" of a bench file.</summary>
internal static partial class InstrumentSection
{
    public static string KeyOf(InstrumentRole role) => role.ToString().ToLowerInvariant();

    public static List<InstrumentDefinition> Read(YamlValue section, bool simulated)
    {
        var instruments = section.Entries().Select(entry => ReadOne(entry, simulated)).ToList();
        if (!instruments.Any(instrument => instrument.Role == InstrumentRole.Io))
        {
            throw section.Error("every bench needs the instrument \"io\", which senses the units");
        }

        return instruments;
    }

    private static InstrumentDefinition ReadOne(YamlEntry entry, bool simulated)
    {
        var name = entry.Key.Text().ToLowerInvariant();
        var role = name.StartsWith("matrix-", StringComparison.Ordinal) ? InstrumentRole.Matrix : Role(entry.Key);
        var map = entry.Value.Map("model", "address", "baud", "timeout", "unit");
        var model = map["model"].OneOf("model", Drivers.ModelsOf(role));
        if (simulated && map.Find("address") is { } stray)
        {
            throw stray.Error(
                "a simulated bench has no addresses; remove \"simulated: true\" to drive real instruments");
        }

        var baud = map.Find("baud")?.WholeNumber(300, 921_600);
        var address = simulated ? "" : Address(map["address"], baud);
        var instrument = new InstrumentDefinition(name, role, model, address, baud);
        return instrument with
        {
            Timeout = map.Find("timeout") is { } timeout ? Timeout(timeout) : instrument.Timeout,
            ModbusUnit = (byte)(map.Find("unit")?.WholeNumber(0, 255) ?? instrument.ModbusUnit),
        };
    }

    private static InstrumentRole Role(YamlValue key)
    {
        string[] keys = [.. Enum.GetValues<InstrumentRole>().Select(KeyOf)];
        return Enum.Parse<InstrumentRole>(key.OneOf("instrument", keys), ignoreCase: true);
    }

    private static TimeSpan Timeout(YamlValue value) =>
        value.Duration() is { TotalMinutes: <= 10 } time ? time : throw value.Error("a time-out is 10 min at most");

    private static string Address(YamlValue value, int? baud)
    {
        var address = value.Text();
        var match = HostAndPort().Match(address);
        var isNetwork = match.Success && ushort.TryParse(match.Groups[1].ValueSpan, out var port) && port > 0;
        if (isNetwork && baud is not null)
        {
            throw value.Error("\"baud\" goes with a serial port, not with a network address");
        }

        if (!isNetwork && baud is null)
        {
            throw value.Error($"\"{address}\" is not host:port; a serial port needs \"baud\" beside it");
        }

        return address;
    }

    [GeneratedRegex(@"^[^\s/\\]{1,253}:([0-9]+)$")]
    private static partial Regex HostAndPort();
}
