using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Station.Simulator;

/// <summary>
/// Bench time, which runs <see cref="Speed"/> times as fast as the wall clock. Dates stay on the wall clock.
/// </summary>
/// <remarks>
/// It fires its own timers, because the runtime's tick every 4 ms or more, and at speed 20 that is 80 ms on each relay.
/// </remarks>
public sealed class BenchClock : TimeProvider, IDisposable
{
    private readonly object gate = new();
    private readonly PriorityQueue<Alarm, long> alarms = new();
    private Pace pace;
    private bool disposed;

    public BenchClock(double speed)
    {
        pace = new Pace(speed, Stopwatch.GetTimestamp(), 0);
        new Thread(FireAlarms) { IsBackground = true, Name = "Bench clock" }.Start();
    }

    public double Speed
    {
        get => pace.Speed;
        set
        {
            lock (gate)
            {
                pace = new Pace(value, Stopwatch.GetTimestamp(), GetTimestamp());
                Monitor.Pulse(gate);
            }
        }
    }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    /// <summary>Bench seconds since the clock was made.</summary>
    internal double Now => (double)GetTimestamp() / TimeSpan.TicksPerSecond;

    public override long GetTimestamp()
    {
        var (speed, wallThen, benchThen) = pace;
        return benchThen + (long)(Stopwatch.GetElapsedTime(wallThen).Ticks * speed);
    }

    /// <summary>One-shot timers only, which is all that a delay needs.</summary>
    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(period, Timeout.InfiniteTimeSpan);
        ArgumentOutOfRangeException.ThrowIfLessThan(dueTime, TimeSpan.Zero);
        var alarm = new Alarm(callback, state);
        lock (gate)
        {
            alarms.Enqueue(alarm, GetTimestamp() + dueTime.Ticks);
            Monitor.Pulse(gate);
        }

        return alarm;
    }

    public void Dispose()
    {
        lock (gate)
        {
            disposed = true;
            Monitor.Pulse(gate);
        }
    }

    internal async Task UntilAsync(double seconds)
    {
        for (var left = seconds - Now; left > 0; left = seconds - Now)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Ceiling(left * 1000)), this);
        }
    }

    [DllImport("libc", EntryPoint = "usleep")]
    private static extern int SleepMicroseconds(uint microseconds);

    private void FireAlarms()
    {
        while (FireUntilAlmostDue() is { } milliseconds)
        {
            _ = SleepMicroseconds((uint)(milliseconds * 1000));
        }
    }

    /// <summary>
    /// A monitor waits in whole milliseconds. On Linux the last fraction of one is left to the caller.
    /// </summary>
    /// <returns>That fraction, or null once the clock is disposed.</returns>
    private double? FireUntilAlmostDue()
    {
        lock (gate)
        {
            while (!disposed)
            {
                var milliseconds = alarms.TryPeek(out _, out var due)
                    ? (due - GetTimestamp()) / Speed / TimeSpan.TicksPerMillisecond
                    : int.MaxValue;
                if (milliseconds <= 0)
                {
                    ThreadPool.UnsafeQueueUserWorkItem(alarms.Dequeue(), preferLocal: false);
                }
                else if (milliseconds < 1 && OperatingSystem.IsLinux())
                {
                    return milliseconds;
                }
                else
                {
                    Monitor.Wait(gate, (int)Math.Max(1, milliseconds));
                }
            }

            return null;
        }
    }

    private sealed record Pace(double Speed, long WallThen, long BenchThen);

    private sealed class Alarm(TimerCallback callback, object? state) : ITimer, IThreadPoolWorkItem
    {
        private volatile TimerCallback? pending = callback;

        public void Execute() => pending?.Invoke(state);

        public bool Change(TimeSpan dueTime, TimeSpan period) => false;

        public void Dispose() => pending = null;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
