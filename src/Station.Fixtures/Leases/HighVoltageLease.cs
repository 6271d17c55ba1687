using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Leases;

/// <summary>
/// The only way to high voltage. While it lasts the bank's guard is locked and no socket of the bank can be leased for
/// RF. Each cycle ends with the output off, the units discharged and the relays released, however it ends.
/// Where the tester stands alone, the station never starts it: each cycle is set up and then waits for the operator.
/// </summary>
public sealed class HighVoltageLease : IAsyncDisposable
{
    private const int MaxSetUps = 3;

    private static readonly TimeSpan CheckRamp = TimeSpan.FromMilliseconds(100);

    /// <summary>For a tester that gives its reading only at the end, and long enough to be seen running.</summary>
    private static readonly TimeSpan DwellOfSample = TimeSpan.FromSeconds(1);

    private readonly Bank bank;
    private readonly Rack rack;
    private readonly Action<bool>? askForStart;
    private WithstandRun? lastResult;
    private WithstandProfile? programmed;
    private bool returned;

    /// <param name="askForStart">For a tester that stands alone. See <see cref="CycleWatch.AskForStart"/>.</param>
    internal HighVoltageLease(Bank bank, Rack rack, Action<bool>? askForStart = null) =>
        (this.bank, this.rack, this.askForStart) = (bank, rack, askForStart);

    /// <summary>
    /// The bench timestamp of the unit's scan. On a tester that stands alone, any trip since then may be this unit's.
    /// </summary>
    public long? ScannedAt { get; set; }

    /// <summary>
    /// How long the output has been on with sockets connected, from each start until it was known to be off.
    /// </summary>
    public TimeSpan TimeUnderVoltage { get; private set; }

    /// <summary>
    /// After a cycle has thrown: whether it was started, and may have ended in a trip that nobody could read.
    /// </summary>
    public bool LastEndIsUnknown { get; private set; }

    /// <summary>
    /// After a cycle on several channels has thrown, and was seen running: the channels that may show a trip. A
    /// tester that loses its verdicts at a stop shows none. Null after any other cycle.
    /// </summary>
    public IReadOnlyList<int>? LastTrips { get; private set; }

    /// <summary>Whether the tester's frequency is set and read back. Otherwise it is that of its panel.</summary>
    public bool ProvesFrequency => Tester.TellsFrequency;

    private bool StandsAlone => askForStart is not null;

    private HipotTester Tester => rack.Tester!;

    private WithstandSetup Setup => rack.Definition.Withstand!;

    /// <summary>One ramp and one whole dwell. Sockets on one channel of the tester are in parallel.</summary>
    /// <param name="progress">Told how much of the dwell is left.</param>
    public Task<WithstandRun> ApplyAsync(
        IReadOnlyList<TestSocket> sockets,
        WithstandProfile profile,
        Action<TimeSpan>? progress,
        CancellationToken cancel) =>
        ApplyAsync(sockets, profile, lowAmperesOf: null, progress, cancel);

    /// <summary>The same, where each channel has a low limit of its own that is no lower than the profile's.</summary>
    public Task<WithstandRun> ApplyAsync(
        IReadOnlyList<TestSocket> sockets,
        WithstandProfile profile,
        Func<int, double>? lowAmperesOf,
        Action<TimeSpan>? progress,
        CancellationToken cancel) =>
        CycleAsync(new(sockets, ChannelsOf(sockets), profile, IsSample: false, lowAmperesOf), progress, cancel);

    /// <summary>One ramp to full voltage, and a reading as soon as the meter has settled.</summary>
    public Task<WithstandRun> SampleAsync(
        IReadOnlyList<TestSocket> sockets, WithstandProfile profile, CancellationToken cancel) =>
        SampleAsync(sockets, onChannelsOf: sockets, profile, cancel);

    /// <summary>The same on the channels of further sockets too, whose relays stay released.</summary>
    public Task<WithstandRun> SampleAsync(
        IReadOnlyList<TestSocket> sockets,
        IReadOnlyList<TestSocket> onChannelsOf,
        WithstandProfile profile,
        CancellationToken cancel) =>
        SampleOnAsync(ChannelsOf([.. sockets, .. onChannelsOf]), sockets, profile, cancel);

    /// <summary>A quick reading at low voltage, of one socket or of the wiring with no socket.</summary>
    public Task<WithstandRun> CheckAsync(TestSocket? socket, WithstandProfile profile, CancellationToken cancel) =>
        SampleAsync(socket is null ? [] : [socket], CheckOf(profile), cancel);

    /// <summary>The same profile at low voltage, and with hardly a ramp.</summary>
    public static WithstandProfile CheckOf(WithstandProfile profile) =>
        profile with { Volts = Math.Min(WithstandSetup.CheckVolts, profile.Volts), Ramp = CheckRamp };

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

    private int[] ChannelsOf(IReadOnlyList<TestSocket> sockets) =>
        [.. (sockets is [] ? bank.Sockets : sockets).Select(socket => socket.Channel).Distinct().Order()];

    private Task<WithstandRun> SampleOnAsync(
        IReadOnlyList<int> channels,
        IReadOnlyList<TestSocket> sockets,
        WithstandProfile profile,
        CancellationToken cancel)
    {
        var sample = profile with { LowAmperes = 0, Dwell = Tester.HasLiveReadings ? profile.Dwell : DwellOfSample };
        return CycleAsync(new(sockets, channels, sample, IsSample: true), progress: null, cancel);
    }

    private async Task<WithstandRun> CycleAsync(CycleOrder order, Action<TimeSpan>? progress, CancellationToken cancel)
    {
        var (sockets, _, profile, isSample, _) = order;
        ObjectDisposedException.ThrowIf(returned, this);
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(profile.Dwell, TimeSpan.Zero);
        var inOtherBanks = sockets.Count(socket => socket.Bank != bank);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(inOtherBanks, 0, nameof(sockets));
        rack.RequireSafe();
        (LastEndIsUnknown, LastTrips) = (false, null);
        var before = StandsAlone
            ? await PrepareForStartKeyAsync(profile, cancel)
            : await PrepareAsync(order, cancel);
        var patience = rack.Definition.LongestUnwatched;
        var channels = Tester.IsParallel
            ? new ChannelLogs(Tester, profile, order.LowAmperesOf, before, patience, isSample)
            : null;
        var meters = (IMeterLog?)channels ?? new MeterLog(profile) { HasLiveReadings = Tester.HasLiveReadings };
        var watch = new CycleWatch(Tester, profile, meters, before, patience, bank.RequireGuardAsync)
        {
            AskForStart = askForStart,
        };
        var run = await RunAsync(watch, order, channels, token => watch.RunAsync(isSample, progress, token), cancel);
        if (StandsAlone)
        {
            await RequireSettingsKeptAsync(profile);
        }

        // A cycle on one channel ends as it does on a tester that has no other.
        run = order.Channels is [var only] ? run.On(only) : run;
        LastEndIsUnknown = run.IsInDoubt;
        return run.Fault is { } fault ? throw new StationFaultException(fault) : run;
    }

    /// <param name="channels">Null unless the tester has several.</param>
    private async Task<WithstandRun> RunAsync(
        CycleWatch watch,
        CycleOrder order,
        ChannelLogs? channels,
        Func<CancellationToken, Task<WithstandRun>> cycle,
        CancellationToken cancel)
    {
        var (sockets, profile, coils) = (order.Sockets, order.Profile, order.Coils);
        try
        {
            WithstandRun? run = null;
            Task<WithstandRun?>? tripBehind = null;
            try
            {
                await ConnectAsync(sockets, coils, cancel);
                run = await WhileGuardedAsync(cycle, cancel);
            }
            finally
            {
                await rack.GuardedAsync(async () =>
                {
                    await Tester.StopAsync();
                    await (StandsAlone ? Tester.TakePanelAsync() : Task.CompletedTask);

                    // The tester is asked during the discharge, which does not wait for its answer.
                    var mayHideTrip = sockets.Count > 0 || channels is not { HasFindings: false };
                    tripBehind = run is { EndedByStation: true } && mayHideTrip ? TripBehindAsync(watch) : null;
                    await DischargeAndReleaseAsync(watch, profile, coils);
                });
            }

            programmed = profile;
            var trip = tripBehind is null ? null : await tripBehind;
            if (channels is null)
            {
                return trip ?? run;
            }

            // Its channels take long to read, so the next cycle starts from this reading.
            lastResult = run.EndedByStation ? lastResult : run;
            return channels.Judge(run, lastResult);
        }
        catch (Exception e) when (watch.StartSent is not null)
        {
            // A flashover need not recur, so one that came just before the stop must not be lost.
            LastEndIsUnknown = true;
            if (Tester.Link.Problem is not null)
            {
                throw;
            }

            if (await TripBehindAsync(watch) is { } trip && order.Channels.Count == 1)
            {
                LastEndIsUnknown = false;
                return channels?.Judge(trip, trip) ?? trip;
            }

            LastTrips = order.Channels.Count > 1 && watch.WasSeenRunning ? channels!.TripsIn(lastResult!) : null;
            var wasRunningToTheStop = e is OperationCanceledException && watch.SeenEnded is null;
            LastEndIsUnknown = (watch.IsEndInDoubt && !IsInterlock(e, lastResult!))
                || (watch.IsFresh(lastResult!) && lastResult!.End is RunEnd.Unexplained or RunEnd.GroundFault)
                || (!wasRunningToTheStop && !await Tester.HasKeptAsync(profile, Setup.Detectors));
            throw;
        }
    }

    /// <summary>Whether the guard or the emergency stop explains why this cycle has no verdict.</summary>
    private static bool IsInterlock(Exception e, WithstandRun result) =>
        result.End is RunEnd.Stopped or RunEnd.Completed && BenchReasons.OpensInterlock(Failure.Of(e).Reason);

    /// <summary>
    /// Runs a cycle while the guard is watched beside it, so that neither link can hold up the polls of the other.
    /// </summary>
    private async Task<WithstandRun> WhileGuardedAsync(
        Func<CancellationToken, Task<WithstandRun>> cycle, CancellationToken cancel)
    {
        using var over = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var (running, guarding) = (cycle(over.Token), bank.WatchGuardAsync(over.Token));
        await Task.WhenAny(running, guarding);
        await over.CancelAsync();
        await Task.WhenAll(running, guarding).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (guarding.IsFaulted && !running.IsFaulted)
        {
            await guarding;
        }

        return await running;
    }

    /// <returns>The result that the tester holds before the cycle.</returns>
    private async Task<WithstandRun> PrepareAsync(CycleOrder order, CancellationToken cancel)
    {
        var (sockets, channels, profile, isSample, _) = order;
        if (await rack.EndForeignCycleAsync(cancel) || !channels.SequenceEqual(Tester.Channels))
        {
            (lastResult, programmed, Tester.Channels) = (null, null, channels);
        }

        // A dead short trips too soon to be seen running, so its result must differ from the one before.
        // An empty cycle clears any trip that the tester still shows.
        lastResult ??= await Tester.GlanceAsync(cancel);
        if (!lastResult.IsClean && sockets.Count > 0)
        {
            await SampleOnAsync(channels, sockets: [], CheckOf(profile), cancel);
        }

        // A bank's checks follow each other with the same settings. A whole dwell always has its own read-back.
        if (!isSample || profile != programmed)
        {
            programmed = null;
            await bank.RequireGuardAsync(cancel);
            await Tester.ProgramAsync(profile, Setup.Detectors, cancel);
        }

        var before = lastResult ?? await Tester.GlanceAsync(cancel);
        (lastResult, programmed) = (null, null);
        return before;
    }

    /// <summary>A start that comes before the set-up is finished is stopped, and the set-up begins again.</summary>
    /// <inheritdoc cref="PrepareAsync" path="/returns"/>
    private async Task<WithstandRun> PrepareForStartKeyAsync(WithstandProfile profile, CancellationToken cancel)
    {
        // A stop may wipe the result, so that is read first.
        await RequireNoTripSinceScanAsync(cancel);
        await rack.EndForeignCycleAsync(cancel);
        for (var setUps = 1; setUps <= MaxSetUps; setUps++)
        {
            // A tester that is running refuses its settings.
            var programming = Tester.ProgramAsync(profile, Setup.Detectors, cancel);
            await programming.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            var before = await RequireNoTripSinceScanAsync(cancel);
            if (!await rack.EndForeignCycleAsync(cancel))
            {
                await programming;
                return before;
            }
        }

        throw new StationFaultException(HipotReasons.StartedByHand);
    }

    /// <returns>The result that the tester holds.</returns>
    private async Task<WithstandRun> RequireNoTripSinceScanAsync(CancellationToken cancel)
    {
        var result = await Tester.LookForTripAsync(cancel);
        LastEndIsUnknown = Tester.TrippedUnwatched >= ScannedAt;
        return LastEndIsUnknown ? throw new StationFaultException(HipotReasons.TrippedUnwatched) : result;
    }

    /// <summary>The panel was free until the start. With other settings, neither a pass nor a trip counts.</summary>
    private async Task RequireSettingsKeptAsync(WithstandProfile profile)
    {
        LastEndIsUnknown = true;
        if (!await Tester.HasKeptAsync(profile, Setup.Detectors))
        {
            throw new StationFaultException(HipotReasons.SettingsChanged);
        }

        LastEndIsUnknown = false;
    }

    private async Task ConnectAsync(IReadOnlyList<TestSocket> sockets, int[] coils, CancellationToken cancel)
    {
        if (StandsAlone)
        {
            return;
        }

        if (await rack.EndForeignCycleAsync(cancel))
        {
            throw new StationFaultException(HipotReasons.StartedByHand);
        }

        await rack.MoveRelaysAsync(coils, on: true, cancel);
        foreach (var socket in sockets)
        {
            rack.Wear.Count($"socket-{socket.Number}/withstand-relay");
        }

        await bank.RequireGuardAsync(cancel);
    }

    private async Task DischargeAndReleaseAsync(CycleWatch watch, WithstandProfile profile, int[] coils)
    {
        var offSince = watch.KnownOff ?? rack.Clock.GetTimestamp();
        if ((coils.Length > 0 || StandsAlone) && !watch.IsUnstarted && watch.StartSent is { } start)
        {
            TimeUnderVoltage += rack.Clock.GetElapsedTime(start, offSince);
        }

        await rack.Clock.WaitAsync(offSince, Setup.DischargeAfter(profile.Volts));
        await rack.EndForeignCycleAsync(CancellationToken.None);
        await rack.MoveRelaysAsync([.. coils.Reverse()], on: false, CancellationToken.None);
    }

    private async Task<WithstandRun?> TripBehindAsync(CycleWatch watch)
    {
        lastResult = await Tester.ResultAsync(CancellationToken.None);
        return lastResult.Tripped && watch.IsFresh(lastResult) ? watch.Timed(lastResult) : null;
    }
}
