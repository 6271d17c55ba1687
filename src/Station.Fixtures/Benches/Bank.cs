using Station.Fixtures.Leases;

namespace Station.Fixtures.Benches;

/// <summary>
/// Sockets behind one guard. A lease of either kind takes the bank first and its instruments second: that keeps high
/// voltage and RF apart, and leaves no order in which two leases could wait for each other.
/// </summary>
public sealed class Bank
{
    private static readonly TimeSpan ButtonPoll = TimeSpan.FromMilliseconds(50);

    private readonly BankDefinition definition;
    private readonly Rack rack;

    internal Bank(BankDefinition definition, Rack rack)
    {
        this.definition = definition;
        this.rack = rack;
        SocketsLock = new FairLock(rack.Clock);
        Sockets = [.. definition.Sockets.Select(socket => new TestSocket(socket, this, rack))];
    }

    public string Name => definition.Name;

    public IReadOnlyList<TestSocket> Sockets { get; }

    /// <summary>Whether the guard may be locked, and so whether high voltage may be present.</summary>
    public bool IsLocked { get; private set; }

    internal FairLock SocketsLock { get; }

    private GuardDefinition Guard => definition.Guard!;

    /// <summary>
    /// Waits for the operator to shut the guard and press start, locks the guard, and waits for the tester.
    /// </summary>
    /// <param name="awaitingStart">
    /// Told true when the start button is being watched, and false once it was pressed.
    /// </param>
    public async Task<HighVoltageLease> LeaseHighVoltageAsync(Action<bool> awaitingStart, CancellationToken cancel)
    {
        while (true)
        {
            await AwaitStartAsync(awaitingStart, cancel);
            var hasStayedShut = await EnterWatchingGuardAsync(cancel);
            HighVoltageLease? lease = null;
            try
            {
                rack.RequireSafe();
                await LockAsync(true, cancel);

                // A guard that was opened again before it locked needs a new start.
                if (hasStayedShut && (await ReadGuardAsync(cancel)).Closed)
                {
                    awaitingStart(false);
                    await rack.TesterLock.EnterAsync(cancel);
                    lease = new HighVoltageLease(this, rack);
                    return lease;
                }
            }
            finally
            {
                if (lease is null)
                {
                    await UnlockAndLeaveAsync();
                }
            }
        }
    }

    /// <summary>
    /// Where a cycle could not be seen to end, the guard stays locked until the bench has been made safe.
    /// </summary>
    internal async Task UnlockAndLeaveAsync()
    {
        try
        {
            if (rack.Hazard is null)
            {
                await rack.GuardedAsync(() => LockAsync(false, CancellationToken.None));
            }
        }
        finally
        {
            SocketsLock.Leave();
        }
    }

    internal async Task LockAsync(bool locked, CancellationToken cancel)
    {
        IsLocked |= locked;
        await rack.Io.WriteCoilsAsync(definition.Guard is null ? [] : [Guard.LockCoil], locked, cancel);
        IsLocked = locked;
    }

    internal async Task RequireGuardAsync(CancellationToken cancel)
    {
        var (closed, contactor, _) = await ReadGuardAsync(cancel);
        if (!IsLocked)
        {
            throw new StationFaultException(BenchReasons.GuardUnlocked(Name));
        }

        if (!closed)
        {
            throw new StationFaultException(BenchReasons.GuardOpened(Name));
        }

        if (!contactor)
        {
            throw new StationFaultException(BenchReasons.ContactorOut(Name));
        }
    }

    private async Task<GuardState> ReadGuardAsync(CancellationToken cancel) =>
        (await rack.Guards.ReadSoundAsync(cancel))[Name];

    /// <summary>
    /// A neighbour's RF step may keep the bank for a while after the press, with the guard still unlocked.
    /// </summary>
    /// <returns>Whether the guard was seen shut for all that time.</returns>
    private async Task<bool> EnterWatchingGuardAsync(CancellationToken cancel)
    {
        var entering = SocketsLock.EnterAsync(cancel);
        var isShut = true;
        while (isShut && await Task.WhenAny(entering, rack.Clock.WaitAsync(ButtonPoll, default)) != entering)
        {
            try
            {
                isShut = (await ReadGuardAsync(CancellationToken.None)).Closed;
            }
            catch (Exception)
            {
                // The lock must still be awaited, or it would never be given back. The next read meets the fault.
                isShut = false;
            }
        }

        await entering;
        return isShut;
    }

    /// <summary>Only a press that begins after the guard is shut counts, so a jammed button starts nothing.</summary>
    private async Task AwaitStartAsync(Action<bool> awaitingStart, CancellationToken cancel)
    {
        var wasPressed = (await ReadGuardAsync(cancel)).Start;
        awaitingStart(true);
        while (true)
        {
            var (closed, _, pressed) = await ReadGuardAsync(cancel);
            if (closed && pressed && !wasPressed)
            {
                return;
            }

            wasPressed = pressed;
            await rack.Clock.WaitAsync(ButtonPoll, cancel);
        }
    }
}
