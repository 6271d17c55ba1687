namespace Station.Sequences.Runs;

/// <summary>Wakes whoever shows the station when its state may have changed. Raising it never waits for them.</summary>
internal sealed class ChangeSignal
{
    private TaskCompletionSource next = NewSignal();

    public Task Next => next.Task;

    public void Raise() => Interlocked.Exchange(ref next, NewSignal()).SetResult();

    private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
