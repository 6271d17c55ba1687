using Station.Fixtures.Benches;
using Station.Fixtures.Links;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Leases;

/// <summary>
/// The only way to high voltage. While it lasts the bank's guard is locked and no socket of the bank can be leased for
/// RF. Each cycle ends with the output off, the units discharged and the relays released, however it ends.
/// </summary>
public sealed class HighVoltageLease : IAsyncDisposable
{
    private static readonly TimeSpan CheckRamp = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan MeterSettling = TimeSpan.FromMilliseconds(150);

    private readonly Bank bank;
    private readonly Rack rack;
    private WithstandRun? lastResult;
    private WithstandProfile? programmed;
    private bool returned;

    internal HighVoltageLease(Bank bank, Rack rack) => (this.bank, this.rack) = (bank, rack);

    /// <summary>
    /// How long the output has been on with sockets connected, from each start until it was known to be off.
    /// </summary>
    public TimeSpan TimeUnderVoltage { get; private set; }

    /// <summary>
    /// After a cycle has thrown: whether it was started, and may have ended in a trip that nobody could read.
    /// </summary>
    public bool LastEndIsUnknown { get; private set; }

    private HipotTester Tester => rack.Tester!;

    /// <summary>One ramp and one whole dwell, with these sockets in parallel.</summary>
    /// <param name="progress">Told how much of the dwell is left.</param>
    public Task<WithstandRun> ApplyAsync(
        IReadOnlyList<TestSocket> sockets,
        WithstandProfile profile,
        Action<TimeSpan>? progress,
        CancellationToken cancel) =>
        CycleAsync(sockets, profile, hold: null, progress, cancel);

    /// <summary>One ramp to full voltage, and a reading as soon as the meter has settled.</summary>
    public Task<WithstandRun> SampleAsync(
        IReadOnlyList<TestSocket> sockets, WithstandProfile profile, CancellationToken cancel) =>
        CycleAsync(sockets, profile with { LowAmperes = 0 }, MeterSettling, progress: null, cancel);

    /// <summary>A quick reading at low voltage, of one socket or of the wiring with no socket.</summary>
    public Task<WithstandRun> CheckAsync(TestSocket? socket, WithstandProfile profile, CancellationToken cancel)
    {
        var lowVoltage = profile with { Volts = Math.Min(WithstandSetup.CheckVolts, profile.Volts), Ramp = CheckRamp };
        return SampleAsync(socket is null ? [] : [socket], lowVoltage, cancel);
    }

    public async ValueTask DisposeAsync()
    {
        if (returned)
        {
            return;
        }

        returned = true;
        rack.TesterLock.Leave();
        await bank.UnlockAndLeaveAsync();
    }

    private async Task<WithstandRun> CycleAsync(
        IReadOnlyList<TestSocket> sockets,
        WithstandProfile profile,
        TimeSpan? hold,
        Action<TimeSpan>? progress,
        CancellationToken cancel)
    {
        ObjectDisposedException.ThrowIf(returned, this);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(profile.Dwell, TimeSpan.Zero);
        var inOtherBanks = sockets.Count(socket => socket.Bank != bank);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(inOtherBanks, 0, nameof(sockets));
        rack.RequireSafe();

        // A dead short trips too soon to be seen running, so its result must differ from the one before.
        // An empty cycle clears any trip that the tester still shows.
        lastResult ??= await Tester.ResultAsync(cancel);
        if (lastResult.End is not (RunEnd.Completed or RunEnd.Stopped) && sockets.Count > 0)
        {
            await CheckAsync(null, profile, cancel);
        }

        // A bank's contact checks follow each other with the same settings. A whole dwell always has its own read-back.
        if (hold is null || profile != programmed)
        {
            programmed = null;
            await bank.RequireGuardAsync(cancel);
            await Tester.ProgramAsync(profile, rack.Definition.Withstand!.ArcAmperes, cancel);
        }

        programmed = null;
        LastEndIsUnknown = false;
        var before = lastResult ?? await Tester.ResultAsync(cancel);
        var watch = new CycleWatch(Tester, rack.Clock, profile, before, bank.RequireGuardAsync);
        lastResult = null;
        int[] coils = [.. sockets.Select(socket => socket.Definition.WithstandCoil!.Value)];
        try
        {
            WithstandRun run;
            try
            {
                await ConnectAsync(sockets, coils, cancel);
                run = await watch.RunAsync(hold, progress, cancel);
            }
            finally
            {
                await rack.GuardedAsync(() => MakeSafeAsync(watch, profile, coils));
            }

            programmed = profile;
            if (watch.SeenEnded is null && !run.Tripped)
            {
                return await TripBehindAsync(watch) ?? run;
            }

            return run;
        }
        catch (Exception e) when (watch.StartSent is not null)
        {
            // A flashover need not recur, so one that came just before the stop must not be lost.
            LastEndIsUnknown = true;
            if (Tester.Link.Problem is not null)
            {
                throw;
            }

            if (await TripBehindAsync(watch) is { } trip)
            {
                return trip;
            }

            LastEndIsUnknown = lastResult!.End == RunEnd.Unexplained
                || (e is LinkException && !Tester.KeepsResultThroughStop);
            throw;
        }
    }

    private async Task ConnectAsync(IReadOnlyList<TestSocket> sockets, int[] coils, CancellationToken cancel)
    {
        await rack.MoveRelaysAsync(coils, on: true, cancel);
        foreach (var socket in sockets)
        {
            rack.Wear.Count($"socket-{socket.Number}/withstand-relay");
        }

        await bank.RequireGuardAsync(cancel);
    }

    private async Task MakeSafeAsync(CycleWatch watch, WithstandProfile profile, int[] coils)
    {
        await Tester.StopAsync();
        var offSince = watch.SeenEnded ?? rack.Clock.GetTimestamp();
        if (coils.Length > 0 && watch.StartSent is { } start)
        {
            TimeUnderVoltage += rack.Clock.GetElapsedTime(start, offSince);
        }

        await rack.Clock.WaitAsync(offSince, rack.Definition.Withstand!.DischargeAfter(profile.Volts));
        await rack.MoveRelaysAsync(coils, on: false, CancellationToken.None);
    }

    private async Task<WithstandRun?> TripBehindAsync(CycleWatch watch)
    {
        lastResult = await Tester.ResultAsync(CancellationToken.None);
        return watch.IsFreshTrip(lastResult) ? lastResult : null;
    }
}
