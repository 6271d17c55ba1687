using Station.Results.Formats;
using Station.Sequences.Records;

namespace Station.Results.Destinations;

/// <summary>One record that is waiting to be sent to one destination.</summary>
/// <param name="Id">The record's id, which is also its run's.</param>
/// <param name="Json">The record as it was stored.</param>
internal sealed record OutboxEntry(long Sequence, long Tries, string Id, string Serial, string Json)
{
    private const int MaxRetryDelaySeconds = 30;

    public UnitRecord Record => field ??= StationJson.Read<UnitRecord>(Json);

    /// <summary>
    /// The wait before the next try after an unknown answer, so that one failing record does not hold up the others.
    /// </summary>
    public TimeSpan RetryDelay => TimeSpan.FromSeconds(Math.Min(Tries + 1, MaxRetryDelaySeconds));
}
