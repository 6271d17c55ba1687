using Station.Rf.Files;

namespace Station.Rf.Saved;

public static class FrequencyUnit
{
    /// <summary>The hertz in one Hz, kHz, MHz or GHz, in any case and any brackets. Null for another word.</summary>
    public static double? Hertz(string unit) => TypedText.Bare(unit) switch
    {
        "hz" => 1,
        "khz" => 1e3,
        "mhz" => 1e6,
        "ghz" => 1e9,
        _ => null,
    };
}
