using System.Diagnostics;

namespace Station.Fixtures.Withstand;

/// <summary>
/// Starts one cycle of the tester and gathers the proof that it ran as programmed. A tester keeps its last result, so
/// the word "pass" alone proves nothing.
/// </summary>
/// <param name="before">The result that the tester held before this cycle.</param>
/// <param name="requireGuard">Throws unless the guard is shut.</param>
internal sealed class CycleWatch(
    HipotTester tester,
    TimeProvider clock,
    WithstandProfile profile,
    WithstandRun before,
    Func<CancellationToken, Task> requireGuard)
{
    private const double LeastShareOfVoltage = 0.98;
    private const double GreatestShareOfVoltage = 1.05;
    private const int PollsBeforeGivingUp = 3;

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan QuickPoll = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Overrun = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan ResultDelay = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan LongestUnwatched = TimeSpan.FromSeconds(10);

    /// <summary>Testers time to a tenth of a second, by a clock of their own.</summary>
    private static readonly TimeSpan TimerTolerance = TimeSpan.FromMilliseconds(200);

    private long startSent;
    private long? seenRunning;
    private bool seenAtVoltage;
    private double peakAmperes;
    private double leastAmperes = double.PositiveInfinity;

    public long? StartSent { get; private set; }

    /// <summary>When the tester was first seen to have ended the cycle by itself.</summary>
    public long? SeenEnded { get; private set; }

    /// <param name="hold">
    /// Return, with the output still on, after this long at voltage. Null waits for the whole dwell.
    /// </param>
    /// <param name="progress">Told how much of the dwell is left.</param>
    public async Task<WithstandRun> RunAsync(TimeSpan? hold, Action<TimeSpan>? progress, CancellationToken cancel)
    {
        startSent = clock.GetTimestamp();
        StartSent = startSent;
        await tester.StartAsync(cancel);
        if (await AwaitStartAsync(cancel) is { } tripAtOnce)
        {
            return tripAtOnce;
        }

        var length = profile.Ramp + (hold ?? profile.Dwell);
        var unwatched = Stopwatch.StartNew();
        while (true)
        {
            var left = length - clock.GetElapsedTime(startSent);
            progress?.Invoke(left < TimeSpan.Zero ? TimeSpan.Zero : Shorter(left, profile.Dwell));
            await clock.WaitAsync(left > TimeSpan.Zero ? Shorter(left, Poll) : QuickPoll, cancel);
            var asked = clock.GetTimestamp();
            var output = await tester.PollAsync(cancel);
            if (unwatched.Elapsed > LongestUnwatched)
            {
                throw new StationFaultException(HipotReasons.Unwatched);
            }

            unwatched.Restart();
            if (output is not var (volts, amperes))
            {
                return await ProveEndAsync(cancel);
            }

            Observe(volts, amperes, clock.GetElapsedTime(seenRunning!.Value, asked));
            await requireGuard(cancel);
            if (hold is not null && seenAtVoltage && clock.GetElapsedTime(startSent, asked) >= length)
            {
                return new WithstandRun(RunEnd.Completed, volts, amperes, hold.Value, "sampled");
            }
        }
    }

    /// <summary>Whether a result shows that the unit failed in this cycle, not in an earlier one.</summary>
    public bool IsFreshTrip(WithstandRun result) => result.Tripped && (seenRunning is not null || result != before);

    private static TimeSpan Shorter(TimeSpan a, TimeSpan b) => a < b ? a : b;

    /// <returns>Null once the cycle is seen running, or its result if it ended on current sooner than that.</returns>
    private async Task<WithstandRun?> AwaitStartAsync(CancellationToken cancel)
    {
        for (var polls = 1; await tester.PollAsync(cancel) is null; polls++)
        {
            var result = await tester.ResultAsync(cancel);
            if (!result.Tripped)
            {
                await requireGuard(cancel);
            }

            if (IsFreshTrip(result) || (result.End == RunEnd.LowCurrent && result != before))
            {
                return result;
            }

            if (polls >= PollsBeforeGivingUp && clock.GetElapsedTime(startSent) > Grace)
            {
                throw new StationFaultException(HipotReasons.NeverStarted(result.Code));
            }

            await clock.WaitAsync(Poll, cancel);
        }

        // This first reading is not used: the meters may still have shown the cycle before.
        seenRunning = clock.GetTimestamp();
        return null;
    }

    private void Observe(double volts, double amperes, TimeSpan runningAtLeast)
    {
        peakAmperes = Math.Max(peakAmperes, amperes);
        if (seenAtVoltage || volts >= profile.Volts * LeastShareOfVoltage || runningAtLeast > profile.Ramp + Grace)
        {
            RequireVoltage(volts);
            seenAtVoltage = true;
            leastAmperes = Math.Min(leastAmperes, amperes * profile.Volts / volts);
        }

        if (runningAtLeast > profile.Ramp + profile.Dwell + Overrun)
        {
            throw new StationFaultException(HipotReasons.RanOn);
        }
    }

    private async Task<WithstandRun> ProveEndAsync(CancellationToken cancel)
    {
        SeenEnded = clock.GetTimestamp();
        await clock.WaitAsync(ResultDelay, cancel);
        var result = await tester.ResultAsync(cancel);
        if (result.Tripped)
        {
            return result;
        }

        await requireGuard(cancel);
        if (result.End == RunEnd.LowCurrent)
        {
            return result;
        }

        if (result.End != RunEnd.Completed)
        {
            throw new StationFaultException(HipotReasons.StoppedEarly(result.Code));
        }

        // The tester's timer and ours must both allow the whole dwell.
        var byOurClock = clock.GetElapsedTime(startSent, SeenEnded.Value) - profile.Ramp + TimerTolerance;
        var dwell = Shorter(result.Dwell, byOurClock);
        if (dwell < profile.Dwell)
        {
            throw new StationFaultException(HipotReasons.PassedEarly(dwell.TotalSeconds, profile.Dwell.TotalSeconds));
        }

        RequireVoltage(result.Volts);
        if (!seenAtVoltage)
        {
            throw new StationFaultException(HipotReasons.NeverAtVoltage);
        }

        return Judged(result with
        {
            Amperes = Math.Max(peakAmperes, result.Amperes),
            LeastAmperes = Math.Min(leastAmperes, result.Amperes),
        });
    }

    /// <summary>Applies the limits again here, in case the tester did not.</summary>
    private WithstandRun Judged(WithstandRun run)
    {
        if (run.Amperes > profile.HighAmperes)
        {
            return run with { End = RunEnd.HighCurrent };
        }

        if (run.LeastAmperes < profile.LowAmperes)
        {
            return run with { End = RunEnd.LowCurrent, Amperes = run.LeastAmperes };
        }

        return run;
    }

    private void RequireVoltage(double volts)
    {
        if (volts / profile.Volts is < LeastShareOfVoltage or > GreatestShareOfVoltage)
        {
            throw new StationFaultException(HipotReasons.WrongVoltage(volts, profile.Volts));
        }
    }
}
