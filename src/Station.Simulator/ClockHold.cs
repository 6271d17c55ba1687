namespace Station.Simulator;

/// <summary>A bench time that the clock does not pass until the hold is released. Disposing releases it.</summary>
/// <remarks>
/// The instruments go on answering, but no bench time passes: a dwell stands still, and so does a wait for a relay.
/// Link time-outs stay on the wall clock, so a long hold in the middle of a sweep ends in one.
/// </remarks>
public sealed class ClockHold : IDisposable
{
    private readonly TaskCompletionSource reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly BenchClock clock;

    internal ClockHold(BenchClock clock) => this.clock = clock;

    /// <summary>Completes once the clock stands at the hold. It is cancelled by an earlier release.</summary>
    public Task Reached => reached.Task;

    internal long Timestamp { get; set; }

    internal bool IsReleased { get; set; }

    /// <summary>Lets the clock go on from where it stands.</summary>
    public void Release()
    {
        reached.TrySetCanceled();
        clock.Release(this);
    }

    public void Dispose() => Release();

    internal void Reach() => reached.TrySetResult();
}
