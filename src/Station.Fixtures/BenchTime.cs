namespace Station.Fixtures;

/// <summary>Waits on the bench's clock that are never short, whatever the timer's resolution.</summary>
public static class BenchTime
{
    public static Task WaitAsync(this TimeProvider clock, TimeSpan time, CancellationToken cancel = default) =>
        clock.WaitAsync(clock.GetTimestamp(), time, cancel);

    /// <summary>Waits until <paramref name="time"/> has passed since the timestamp <paramref name="since"/>.</summary>
    public static async Task WaitAsync(
        this TimeProvider clock, long since, TimeSpan time, CancellationToken cancel = default)
    {
        while (time - clock.GetElapsedTime(since) is { Ticks: > 0 } left)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(left.TotalMilliseconds)), clock, cancel);
        }
    }
}
