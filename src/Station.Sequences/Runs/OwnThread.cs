namespace Station.Sequences.Runs;

/// <summary>
/// Runs work that may wait for the disk. A stop travels on the thread pool, so such work must not occupy the pool.
/// </summary>
internal static class OwnThread
{
    private const TaskCreationOptions Options =
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously;

    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, Options, TaskScheduler.Default);

    public static Task RunAsync(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, Options, TaskScheduler.Default);
}
