using Station.Fixtures.Switching;
using Station.Fixtures.Yaml;
using static Station.Fixtures.Benches.RelayShapes;

namespace Station.Fixtures.Benches;

/// <summary>The absorbing clamp and the antennas of GB 13836-2000, 4.4. A bench may have either or both.</summary>
/// <param name="ToUnit">The relays that turn the generator towards the sockets.</param>
/// <param name="ToLoad">Those that end it in a screened load.</param>
public sealed record ScreeningSetup(
    Relay[] ToUnit, Relay[] ToLoad, Pickup? Clamp, Pickup? Antenna, Transmitter? Transmitter)
{
    private const double UsualUncertaintyDb = 2;

    /// <summary>Of the tables and the instruments' levels together, with k = 2.</summary>
    public double UncertaintyDb { get; init; } = UsualUncertaintyDb;

    public IEnumerable<Pickup> Pickups => new[] { Clamp, Antenna }.OfType<Pickup>();

    internal static MapShape Keys => new(
        "screening",
        Key.Required("toUnit", Relays, "The relays that turn the generator towards the sockets.", "6201"),
        Key.Required("toLoad", Relays, "The relays that end the generator in a screened load.", "6202"),
        Key.Optional("clamp", PickupKeys, "The absorbing clamp, up to 1 GHz.",
            "{ relays: 6101, loss: 17 dB }"),
        Key.Optional("antenna", PickupKeys, "The receiving antenna, above 1 GHz.",
            "{ relays: 6103, loss: 33 dB }"),
        Key.Optional("transmitter", TransmitterKeys, "The antenna that takes the unit's place."),
        ShieldingSection.UncertaintyKey("2 dB"))
    {
        NeedsAnyOf = ["clamp", "antenna"],
        Dependencies = [("antenna", "transmitter")],
    };

    internal static ScreeningSetup Read(YamlValue value, RelayNotation relays)
    {
        var map = value.Map(Keys);
        Pickup? PickupAt(string key) => map.Find(key) is { } pickup ? ReadPickup(key, pickup, relays) : null;

        var (clamp, antenna) = (PickupAt("clamp"), PickupAt("antenna"));
        if (clamp is null && antenna is null)
        {
            throw map.Error("screening needs a \"clamp\", an \"antenna\" or both");
        }

        var transmitter = antenna is null ? null : ReadTransmitter(map["transmitter"], relays);
        return new ScreeningSetup(relays.Read(map["toUnit"]), relays.Read(map["toLoad"]), clamp, antenna, transmitter)
        {
            UncertaintyDb = ShieldingSection.ReadUncertainty(map) ?? UsualUncertaintyDb,
        };
    }

    private static MapShape PickupKeys => new(
        "pickup",
        Key.Required("relays", Relays, "They connect it to the spectrum analyser.", "6101"),
        Key.Required("loss", DbTable.Shape, "The clamp's calibration curve, or the site's loss.", "clamp.csv"),
        Key.Optional("gain", DbTable.Shape, "Of the amplifier behind it.", "30 dB"),
        ShieldingSection.PilotKey);

    private static Pickup ReadPickup(string name, YamlValue value, RelayNotation relays)
    {
        var map = value.Map(PickupKeys);
        return new Pickup(
            name,
            relays.Read(map["relays"]),
            DbTable.ReadLoss(map["loss"]),
            DbTable.ReadGain(map.Find("gain")),
            ShieldingSection.ReadPilot(map));
    }

    private static MapShape TransmitterKeys => new(
        "transmitter",
        Key.Required("relays", Relays, "They turn the generator to it.", "6203"),
        Key.Required("loss", DbTable.Shape, "From the generator to it.", "7.5 dB"),
        Key.Required("gain", DbTable.Shape, "Over a half-wave dipole.", "4 dB"));

    private static Transmitter ReadTransmitter(YamlValue value, RelayNotation relays)
    {
        var map = value.Map(TransmitterKeys);
        return new(relays.Read(map["relays"]), DbTable.ReadLoss(map["loss"]), DbTable.ReadGain(map["gain"]));
    }
}

/// <summary>The absorbing clamp or the receiving antenna.</summary>
/// <param name="Loss">From the radiated power to its output: a clamp's calibration curve, or the site's loss.</param>
/// <param name="Gain">Of the amplifier behind it.</param>
/// <param name="PilotDb">The screening that the pilot loop shows to it at rest, or NaN if none is stated.</param>
public sealed record Pickup(string Name, Relay[] Relays, DbTable Loss, DbTable Gain, double PilotDb);

/// <summary>The antenna that takes the unit's place in the substitution method.</summary>
/// <param name="Loss">From the generator to it.</param>
/// <param name="Gain">Over a half-wave dipole.</param>
public sealed record Transmitter(Relay[] Relays, DbTable Loss, DbTable Gain);
