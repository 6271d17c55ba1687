namespace Station.Sequences.Records;

internal static class WallClock
{
    /// <summary>The time as records hold it: UTC, to the millisecond.</summary>
    public static DateTime RecordTime(this TimeProvider clock) =>
        DateTime.UnixEpoch.AddMilliseconds(clock.GetUtcNow().ToUnixTimeMilliseconds());
}
