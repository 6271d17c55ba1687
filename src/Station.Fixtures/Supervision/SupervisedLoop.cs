using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Station.Fixtures.Reasons;

namespace Station.Fixtures.Supervision;

/// <summary>
/// Work that is repeated for as long as the station runs. No exception ends it, and each pass that ends well is a
/// heartbeat, so a loop that hangs or keeps failing can be seen from outside.
/// </summary>
/// <param name="name">Labels its metrics, such as "presence".</param>
/// <param name="pause">The wait before each pass. It may be zero where the pass itself waits.</param>
public sealed partial class SupervisedLoop(string name, TimeSpan pause, Func<CancellationToken, Task> pass)
{
    private const int FailuresUntilStale = 3;
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(250);

    private long lastBeat = Stopwatch.GetTimestamp();
    private volatile int failuresInARow;
    private volatile bool isRunning;

    public string Name => name;

    /// <summary>Whether production depends on it. While such a loop is stale, no unit is admitted.</summary>
    public bool IsVital { get; init; }

    /// <summary>The longest that a sound pass may take, with its pause.</summary>
    public TimeSpan StaleAfter { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>The time since the last heartbeat, by the monotonic clock. Zero before and after it runs.</summary>
    public TimeSpan Age => isRunning ? Stopwatch.GetElapsedTime(Volatile.Read(ref lastBeat)) : TimeSpan.Zero;

    public bool IsStale => Age > StaleAfter || failuresInARow >= FailuresUntilStale;

    /// <summary>Why the last pass failed, or null if it did not.</summary>
    public Reason? Problem { get; private set; }

    /// <summary>Returns, without an exception, once it is cancelled.</summary>
    public async Task RunAsync(ILogger log, CancellationToken stopping)
    {
        Beat();
        isRunning = true;
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(Problem is null || pause > PauseAfterFailure ? pause : PauseAfterFailure, stopping);
                await pass(stopping);
                Beat();
            }
            catch (OperationCanceledException) when (stopping.IsCancellationRequested)
            {
                break;
            }
            catch (Exception e)
            {
                NoteFailure(e, log);
            }
        }

        isRunning = false;
    }

    [LoggerMessage(LogLevel.Error, "The loop {Loop} failed, and will try again")]
    private static partial void Failed(ILogger log, Exception exception, string loop);

    private void Beat()
    {
        Volatile.Write(ref lastBeat, Stopwatch.GetTimestamp());
        failuresInARow = 0;
        Problem = null;
    }

    /// <summary>A fault that lasts is logged once, so that it does not push the rest out of the log.</summary>
    private void NoteFailure(Exception e, ILogger log)
    {
        var problem = Failure.Of(e).Reason;
        if (problem != Problem)
        {
            Failed(log, e, name);
        }

        Problem = problem;
        Interlocked.Increment(ref failuresInARow);
    }
}
