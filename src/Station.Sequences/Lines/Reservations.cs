using System.Diagnostics.CodeAnalysis;
using Station.Fixtures.Reasons;

namespace Station.Sequences.Lines;

/// <summary>
/// Lets one admission or one procedure have the line at a time. Unlike a lock it makes nobody wait: a second caller
/// is refused at once, and a stop reaches the holder even while that waits for the disk.
/// </summary>
internal sealed class Reservations
{
    private Reservation? current;
    private Reason? closedBecause;

    public Reservation? Current => Volatile.Read(ref current);

    /// <exception cref="RefusalException">The line is closed, or reserved for something else.</exception>
    public void Take(Reservation wanted)
    {
        if (Interlocked.CompareExchange(ref current, wanted, null) is { } other)
        {
            throw new RefusalException(other.RefusalOf(wanted));
        }

        if (Volatile.Read(ref closedBecause) is { } because)
        {
            Release(wanted);
            throw new RefusalException(because);
        }
    }

    public void Release(Reservation reservation)
    {
        Interlocked.CompareExchange(ref current, null, reservation);
        reservation.End();
    }

    /// <summary>Refuses every reservation from now on.</summary>
    public void Close(Reason because) => Interlocked.CompareExchange(ref closedBecause, because, null);
}

/// <summary>The line's use by the admission of one serial, or by one procedure.</summary>
[SuppressMessage(
    "Design",
    "CA1001",
    Justification = "A token source without a timer holds nothing, and a late stop must find it whole.")]
internal sealed class Reservation
{
    private readonly CancellationTokenSource stop = new();
    private readonly TaskCompletionSource ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private Reason? stoppedBecause;

    public Guid Id { get; } = Guid.CreateVersion7();

    /// <summary>The serial that is being admitted, or null for a procedure.</summary>
    public string? Serial { get; init; }

    /// <summary>The procedure's name, or null for an admission.</summary>
    public string? Procedure { get; init; }

    public Reason? StoppedBecause => Volatile.Read(ref stoppedBecause);

    public CancellationToken Stopping => stop.Token;

    public Task Ended => ended.Task;

    public void Stop(Reason because)
    {
        Interlocked.CompareExchange(ref stoppedBecause, because, null);
        _ = stop.CancelAsync();
    }

    public void End() => ended.TrySetResult();

    /// <summary>Why another reservation cannot be had while this one lasts.</summary>
    public Reason RefusalOf(Reservation other) => this switch
    {
        { Procedure: { } name } => LineReasons.InProgress(name),
        _ when other.Procedure is not null => LineReasons.NotIdle,
        _ when other.Serial == Serial => LineReasons.UnderTest(Serial!),
        _ => LineReasons.LoadFirst(Serial!),
    };
}
