using System.Diagnostics;
using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>
/// Starts one cycle of the tester, or has the operator start it, and gathers the proof that it ran as programmed. A
/// tester keeps its last result, so the word "pass" alone proves nothing. Only the tester is polled from here.
/// </summary>
/// <param name="meters">Judges the live readings.</param>
/// <param name="before">The result that the tester held before this cycle.</param>
/// <param name="longestUnwatched">The longest pause between two readings of a dwell.</param>
/// <param name="requireGuard">Throws unless the guard is shut. It tells why a cycle ended without a verdict.</param>
internal sealed class CycleWatch(
    HipotTester tester,
    WithstandProfile profile,
    IMeterLog meters,
    WithstandRun before,
    TimeSpan longestUnwatched,
    Func<CancellationToken, Task> requireGuard)
{
    private const int PollsBeforeGivingUp = 3;
    private const int MaxReadingsOfSample = 10;

    /// <summary>A question can lock the START key for as long as it takes, so the result is seldom asked for.</summary>
    private const int KeyPollsForEachResult = 4;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan QuickPoll = TimeSpan.FromMilliseconds(20);

    /// <summary>The end of a dwell is polled quickly, so that its length is known without the tester's word.</summary>
    private static readonly TimeSpan LastStretch = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Overrun = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ResultDelay = TimeSpan.FromMilliseconds(300);

    /// <summary>No dwell is counted from a sample's ramp, so it can wait for a meter that is heavily damped.</summary>
    private static readonly TimeSpan LongestLagOfSample = TimeSpan.FromSeconds(3);

    /// <summary>Testers time to a tenth of a second, by a clock of their own.</summary>
    private static readonly TimeSpan TimerTolerance = TimeSpan.FromMilliseconds(200);

    private readonly TimeProvider clock = tester.Link.Clock;
    private long startSent;
    private long? seenRunning;
    private (long Bench, long Wall) lastReading;

    /// <summary>
    /// Where the start is the operator's own act at the tester: told true when it may be pressed, and false after.
    /// </summary>
    public Action<bool>? AskForStart { get; init; }

    /// <summary>From when the output may have been on. Null while nothing can have started it.</summary>
    public long? StartSent { get; private set; }

    /// <summary>Whether the operator was asked for the start, and no cycle has been seen since.</summary>
    public bool IsUnstarted { get; private set; }

    public bool WasSeenRunning => seenRunning is not null;

    /// <summary>When the tester was first seen to have ended the cycle by itself.</summary>
    public long? SeenEnded { get; private set; }

    /// <summary>The same, once a verdict has confirmed it. One damaged reply can make a live tester seem off.</summary>
    public long? KnownOff { get; private set; }

    /// <summary>Whether the link was lost, or the tester ended the cycle in a way that a flashover can cause.</summary>
    public bool IsEndInDoubt { get; private set; }

    private TimeSpan Elapsed => clock.GetElapsedTime(startSent);

    /// <param name="isSample">
    /// Return, with the output still on, as soon as the meters are steady at voltage. A tester that gives no live
    /// readings runs to its end.
    /// </param>
    /// <param name="progress">Told how much of the dwell is left.</param>
    public async Task<WithstandRun> RunAsync(bool isSample, Action<TimeSpan>? progress, CancellationToken cancel)
    {
        StartsAfter(clock.GetTimestamp(), Stopwatch.GetTimestamp());
        try
        {
            return await (AskForStart is null ? StartAsync(cancel) : AwaitStartKeyAsync(AskForStart, cancel))
                ?? await (isSample && tester.HasLiveReadings ? SampleAsync(cancel) : DwellAsync(progress, cancel));
        }
        catch (LinkException)
        {
            IsEndInDoubt = true;
            throw;
        }
    }

    /// <summary>Whether a result is of this cycle, and not left from an earlier one.</summary>
    public bool IsFresh(WithstandRun result) =>
        !result.ReadsLike(before) || (seenRunning is not null && tester.ClearsResultAtStart);

    /// <summary>Gives an early end its time by the station's clock, where the tester does not tell it.</summary>
    public WithstandRun Timed(WithstandRun result)
    {
        if (tester.TellsDwell || result.Volts < profile.Volts * MeterLog.LeastShareOfVoltage || seenRunning is null)
        {
            return result;
        }

        var ended = SeenEnded ?? clock.GetTimestamp();
        var ran = clock.GetElapsedTime(startSent, lastReading.Bench + ((ended - lastReading.Bench) / 2));
        var seconds = Math.Round((ran - profile.Ramp).TotalSeconds, 1);
        return result with { Dwell = TimeSpan.FromSeconds(Math.Clamp(seconds, 0, profile.Dwell.TotalSeconds)) };
    }

    private static TimeSpan Shorter(TimeSpan a, TimeSpan b) => a < b ? a : b;

    private void StartsAfter(long bench, long wall) =>
        (StartSent, startSent, lastReading) = (bench, bench, (bench, wall));

    private bool IsFreshFailure(WithstandRun result) =>
        IsFresh(result) && result.End is not (RunEnd.Completed or RunEnd.Stopped);

    /// <summary>The cycle is timed from the last poll that found the tester idle. A pass is never a start.</summary>
    /// <inheritdoc cref="StartAsync" path="/returns"/>
    private async Task<WithstandRun?> AwaitStartKeyAsync(Action<bool> askForStart, CancellationToken cancel)
    {
        IsUnstarted = true;
        try
        {
            for (var polls = 1; ; polls++)
            {
                var (bench, wall) = (clock.GetTimestamp(), Stopwatch.GetTimestamp());
                var (isRunning, result) = await tester.OfferStartKeyAsync(polls % KeyPollsForEachResult == 0, cancel);
                if (isRunning)
                {
                    (IsUnstarted, seenRunning) = (false, clock.GetTimestamp());
                    return null;
                }

                if (result is not null && IsFreshFailure(result)
                    && await tester.ResultAsync(cancel) is var confirmed && IsFreshFailure(confirmed))
                {
                    IsUnstarted = false;
                    return await ExplainEarlyEndAsync(confirmed, cancel);
                }

                StartsAfter(bench, wall);
                if (polls == 1)
                {
                    askForStart(true);
                }

                await clock.WaitAsync(Poll, cancel);
            }
        }
        finally
        {
            askForStart(false);
        }
    }

    /// <returns>Null once the cycle is seen running, or its result if it ended on current sooner than that.</returns>
    private async Task<WithstandRun?> StartAsync(CancellationToken cancel)
    {
        await tester.StartAsync(cancel);
        for (var polls = 1; !await tester.HasStartedAsync(cancel); polls++)
        {
            var result = await tester.ResultAsync(cancel);
            if (IsFreshFailure(result))
            {
                return await ExplainEarlyEndAsync(result, cancel);
            }

            await requireGuard(cancel);
            if (polls >= PollsBeforeGivingUp && Elapsed > Grace)
            {
                throw new StationFaultException(HipotReasons.NeverStarted(result.Code));
            }

            await clock.WaitAsync(Poll, cancel);
        }

        seenRunning = clock.GetTimestamp();
        meters.Begin(startSent);
        return null;
    }

    private async Task<WithstandRun> SampleAsync(CancellationToken cancel)
    {
        meters.LongestLag = LongestLagOfSample;
        await clock.WaitAsync(startSent, profile.Ramp, cancel);
        for (var readings = 0; ; readings += meters.HasReachedVoltage ? 1 : 0)
        {
            if (await ReadMetersAsync(cancel) is not var (output, end))
            {
                return await ProveEndAsync(cancel);
            }

            if (end is not null || meters.IsSteady || readings == MaxReadingsOfSample)
            {
                return StillRunning(end ?? RunEnd.Completed, output, "sampled");
            }
        }
    }

    private async Task<WithstandRun> DwellAsync(Action<TimeSpan>? progress, CancellationToken cancel)
    {
        for (var asked = startSent; ;)
        {
            var left = profile.Ramp + profile.Dwell - Elapsed;
            progress?.Invoke(left < TimeSpan.Zero ? TimeSpan.Zero : Shorter(left, profile.Dwell));
            await clock.WaitAsync(asked, left > LastStretch ? Poll : QuickPoll, cancel);
            asked = clock.GetTimestamp();

            // The ramp needs no proof.
            var since = lastReading;
            var rampLeft = profile.Ramp - Shorter(profile.Ramp, clock.GetElapsedTime(startSent, since.Bench));
            var allowed = longestUnwatched + rampLeft;
            var reading = await ReadMetersAsync(cancel);
            var gap = Shorter(clock.GetElapsedTime(since.Bench), Stopwatch.GetElapsedTime(since.Wall));
            if (gap > allowed)
            {
                return await AfterGapAsync(gap, isRunning: reading is not null, cancel);
            }

            if (reading is not var (output, end))
            {
                return await ProveEndAsync(cancel);
            }

            if (end is not null)
            {
                return StillRunning(end.Value, output, "ended by the station");
            }
        }
    }

    /// <summary>
    /// A trip in the gap stands. Any other end in it may have been a reset, even one that reads as a pass.
    /// </summary>
    private async Task<WithstandRun> AfterGapAsync(TimeSpan gap, bool isRunning, CancellationToken cancel)
    {
        // A reply that came late may have been true only when the gap began.
        isRunning = isRunning && await ReadMetersAsync(cancel) is not null;
        if (!isRunning && await ProveEndAsync(cancel) is { End: not RunEnd.Completed } early)
        {
            return early;
        }

        IsEndInDoubt = !isRunning;
        throw new StationFaultException(HipotReasons.Unwatched(gap.TotalSeconds));
    }

    /// <returns>Null when the cycle has ended.</returns>
    private async Task<(Output Output, RunEnd? End)?> ReadMetersAsync(CancellationToken cancel)
    {
        var asked = clock.GetElapsedTime(seenRunning!.Value);
        var polled = await tester.PollAsync(meters.Due, cancel);
        var (answered, length) = (clock.GetElapsedTime(seenRunning.Value), profile.Ramp + profile.Dwell);
        var mayBeOver = Elapsed > length - TimerTolerance;
        if (polled is not { HasEnded: false } output)
        {
            SeenEnded = clock.GetTimestamp();
            if (polled is { } last && mayBeOver)
            {
                meters.Take(last, asked, answered, mayBeOver);
            }

            return null;
        }

        lastReading = (clock.GetTimestamp(), Stopwatch.GetTimestamp());
        if (asked > length + Overrun)
        {
            throw new StationFaultException(HipotReasons.RanOn);
        }

        return (output, meters.Take(output, asked, answered, mayBeOver));
    }

    private WithstandRun StillRunning(RunEnd end, Output output, string code)
    {
        var dwell = TimeSpan.FromSeconds(Math.Max(0, Math.Round((Elapsed - profile.Ramp).TotalSeconds, 1)));
        return new WithstandRun(end, output.Volts, output.Amperes, dwell, code) { EndedByStation = true };
    }

    private async Task<WithstandRun> ProveEndAsync(CancellationToken cancel)
    {
        await clock.WaitAsync(SeenEnded!.Value, ResultDelay, cancel);
        var result = await tester.ResultAsync(cancel);
        if (result.End != RunEnd.Completed && !IsFresh(result))
        {
            // The failure of an earlier cycle is no verdict on this one.
            result = result with { End = RunEnd.Stopped };
        }

        KnownOff = result.End is RunEnd.Stopped or RunEnd.Unexplained ? null : SeenEnded;
        if (result.End != RunEnd.Completed)
        {
            return await ExplainEarlyEndAsync(result, cancel);
        }

        // The tester's timer and ours must both allow the whole dwell.
        var byTester = tester.TellsDwell ? result.Dwell : profile.Dwell;
        var dwell = Shorter(byTester, clock.GetElapsedTime(startSent, SeenEnded.Value) - profile.Ramp + TimerTolerance);

        // A tester that was reset can come back with its settings and the pass of an earlier cycle.
        IsEndInDoubt = dwell < profile.Dwell;
        await requireGuard(cancel);
        return IsEndInDoubt
            ? throw new StationFaultException(HipotReasons.PassedEarly(dwell.TotalSeconds, profile.Dwell.TotalSeconds))
            : meters.Confirm(result with { Dwell = byTester });
    }

    private async Task<WithstandRun> ExplainEarlyEndAsync(WithstandRun result, CancellationToken cancel)
    {
        if (result.Tripped)
        {
            return Timed(result);
        }

        if (result.End is RunEnd.GroundFault or RunEnd.Unexplained)
        {
            IsEndInDoubt = true;
            throw new StationFaultException(
                result.End == RunEnd.GroundFault ? HipotReasons.GroundFault : HipotReasons.UnknownResult(result.Code));
        }

        // The interlock ends a cycle without a verdict, and so does a reset. Only a guard seen open tells them apart.
        IsEndInDoubt = result is { End: RunEnd.Stopped, WasToldToStop: false };
        await requireGuard(cancel);
        return result.End == RunEnd.LowCurrent
            ? Timed(result)
            : throw new StationFaultException(
                IsEndInDoubt ? HipotReasons.Reset(result.Code) : HipotReasons.StoppedEarly(result.Code));
    }
}
