namespace Station.Fixtures.Leases;

/// <summary>An asynchronous lock that is granted in order of arrival. It adds up how long it was held.</summary>
internal sealed class FairLock(TimeProvider clock) : IDisposable
{
    private readonly SemaphoreSlim gate = new(1);
    private long enteredAt;

    public TimeSpan BusyTime { get; private set; }

    public async Task EnterAsync(CancellationToken cancel)
    {
        await gate.WaitAsync(cancel);
        enteredAt = clock.GetTimestamp();
    }

    public void Leave()
    {
        BusyTime += clock.GetElapsedTime(enteredAt);
        gate.Release();
    }

    /// <summary>Does the upkeep if nobody holds the lock now. The time does not count as busy.</summary>
    public async Task WhenFreeAsync(Func<Task> upkeep)
    {
        if (!await gate.WaitAsync(0))
        {
            return;
        }

        try
        {
            await upkeep();
        }
        finally
        {
            gate.Release();
        }
    }

    public void Dispose() => gate.Dispose();
}
