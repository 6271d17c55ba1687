using Station.Fixtures.Yaml;

namespace Station.Sequences.Methods.Live;

/// <summary>The generator's signal into the unit, which is set until a transducer shows the wanted level.</summary>
/// <param name="At">That transducer.</param>
/// <param name="Hertz">Null where the signal follows the readings.</param>
/// <param name="IsJoined">Whether the level is set with the two leads joined, and no unit between.</param>
internal sealed record Feed(double LevelDbuv, string At, double? Hertz, bool IsJoined, double LeastGainDb)
{
    public static MapShape Keys => new(
        "feed",
        Key.Required("level", Shape.Quantity, "The level that is wanted.", "100 dBuV"),
        Key.Required("at", Shape.Text, "The transducer at which it is wanted.", "output"),
        Key.Optional("frequency", Shape.Quantity, "That of each reading by default.", "471.25 MHz"),
        Key.Optional("joined", Shape.Flag, "Whether it is set with the two leads joined. False by default.", "true"),
        Key.Optional("leastGain", Shape.Quantity,
            "From the unit's input to there. Less is a unit that is off or not connected. -3 dB by default.", "10 dB"));

    public static Feed Read(YamlValue value)
    {
        var map = value.Map(Keys);
        return new Feed(
            map["level"].Within(40, 130, Quantities.DbMicrovolts, "40 dBuV to 130 dBuV"),
            map["at"].Word().ToLowerInvariant(),
            map.Find("frequency")?.Hertz(),
            map.Find("joined")?.Flag() ?? false,
            map.Find("leastGain")?.Within(-40, 60, Quantities.Db, "-40 dB to 60 dB") ?? -3);
    }
}
