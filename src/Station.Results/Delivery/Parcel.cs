using Station.Results.Formats;
using Station.Sequences.Records;

namespace Station.Results.Delivery;

/// <summary>One record on its way to one destination.</summary>
/// <param name="Json">The record as it was stored.</param>
internal sealed record Parcel(long Sequence, long Tries, string Json)
{
    private const int LongestRestSeconds = 30;

    public UnitRecord Record => field ??= StationJson.Read<UnitRecord>(Json);

    /// <summary>
    /// How long it stands aside after an unknown answer, so that one awkward record holds up no others.
    /// </summary>
    public TimeSpan Rest => TimeSpan.FromSeconds(Math.Min(Tries + 1, LongestRestSeconds));
}
