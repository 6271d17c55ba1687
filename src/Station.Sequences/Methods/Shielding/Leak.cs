using Station.Sequences.Limits;
using Station.Sequences.Records;

namespace Station.Sequences.Methods.Shielding;

/// <param name="FloorDb">The attenuation that would be read with no leak at all.</param>
internal sealed record Leak(double Hertz, double AttenuationDb, double FloorDb)
{
    public static Measurement Judge(BandLimit band, Measurement blank, IEnumerable<Leak> leaks)
    {
        var (hertz, attenuationDb, floorDb) = leaks
            .Where(leak => band.Holds(leak.Hertz))
            .MinBy(leak => band.At(leak.Hertz).Margin(leak.AttenuationDb))!;
        var bounded = blank with { Bound = attenuationDb > floorDb - LevelMeter.AtFloorDb ? Bound.Lower : null };
        return band.At(hertz).Judge(bounded, attenuationDb, hertz);
    }
}
