using Station.Fixtures.Reasons;

namespace Station.Fixtures.Withstand;

/// <summary>
/// One channel in one cycle of a parallel tester. The cycle may run whole while this channel is off, or has ended
/// early, and still shows a pass.
/// </summary>
/// <param name="before">The result that the channel held before this cycle.</param>
internal sealed class ChannelLog(HipotTester tester, int channel, WithstandProfile profile, WithstandRun before)
{
    /// <summary>Under this share of the voltage a channel counts as off.</summary>
    private const double ShareWhenOff = 0.1;

    /// <summary>How much longer than the whole cycle a pass of that cycle may claim to be.</summary>
    private static readonly TimeSpan LongestOverrun = TimeSpan.FromSeconds(5);

    private Output last;
    private bool hasHadVoltage;
    private bool wentOff;

    public int Channel => channel;

    public MeterLog Meters { get; } = new(profile) { HasLiveReadings = tester.HasLiveReadings };

    /// <summary>Whether a pass that reads like the result before it is that result still.</summary>
    public bool PassMustDiffer { get; init; }

    /// <summary>The first thing that its readings showed against a pass.</summary>
    public WithstandRun? Finding { get; private set; }

    private bool WasSeenOff => Finding is not null && !hasHadVoltage;

    /// <exception cref="StationFaultException">The voltage is too high, and must come off at once.</exception>
    public void Take(Output output, TimeSpan asked, TimeSpan answered, bool mayBeOver)
    {
        var share = output.Volts / profile.Volts;
        wentOff |= hasHadVoltage && share <= ShareWhenOff && !mayBeOver;
        hasHadVoltage |= share > ShareWhenOff;
        last = mayBeOver && share < MeterLog.LeastShareOfVoltage ? last : output;
        try
        {
            // The next reading of this channel may come more than a second into the dwell, so the first must count.
            var isFirst = !Meters.HasReachedVoltage;
            var found = Meters.Take(output, asked, answered, mayBeOver);
            found ??= isFirst && Meters.HasReachedVoltage && Meters.LacksContact(output) ? RunEnd.LowCurrent : null;
            if (found is { } end)
            {
                Finding ??= LastReading(end, "ended by the station");
            }
        }
        catch (StationFaultException e) when (!MeterLog.IsTooHigh(output.Volts, profile))
        {
            Void(e.Reason);
        }
    }

    public void Void(Reason fault) => Finding ??= LastReading(RunEnd.Stopped, "no proof") with { Fault = fault };

    /// <summary>A channel that went off while the cycle ran on counts too, unless the low limit explains it.</summary>
    public bool MayHaveTripped(WithstandRun result) =>
        (result.MayBeTrip && !result.ReadsLike(before)) || (wentOff && result.End != RunEnd.LowCurrent);

    /// <param name="cycle">The end of the cycle as a whole.</param>
    /// <param name="result">What the tester says of this channel. Null where it was not asked.</param>
    /// <returns>A run that is only stopped, with no fault, where another channel's trip ended the cycle.</returns>
    public WithstandRun Judge(WithstandRun cycle, WithstandRun? result)
    {
        result ??= WithstandRun.None;
        var isNew = !result.ReadsLike(before);
        var own = result with { Volts = result.LacksVolts ? profile.Volts : result.Volts };
        return own.End switch
        {
            RunEnd.HighCurrent or RunEnd.Arc or RunEnd.LowCurrent when isNew => Timed(own, cycle),
            RunEnd.GroundFault when isNew => InDoubt(own, HipotReasons.GroundFault),
            RunEnd.Unexplained when isNew => InDoubt(own, HipotReasons.UnknownResult(own.Code)),
            _ when WasSeenOff => Unproved(own, HipotReasons.ChannelOff(channel)),
            _ when cycle.EndedByStation => Finding ?? LastReading(RunEnd.Completed, cycle.Code),
            RunEnd.Completed when isNew || !PassMustDiffer => Confirm(own),
            RunEnd.Stopped when cycle.Tripped && Finding is null => own,
            _ when !tester.HasLiveReadings && (!isNew || result == WithstandRun.None) =>
                Unproved(own, HipotReasons.ChannelOff(channel)),
            _ => InDoubt(own, HipotReasons.ChannelStopped(channel, own.Code)),
        };
    }

    private static WithstandRun Unproved(WithstandRun run, Reason fault) =>
        run with { End = RunEnd.Stopped, Fault = fault };

    private static WithstandRun InDoubt(WithstandRun run, Reason fault) =>
        Unproved(run, fault) with { IsInDoubt = true };

    private WithstandRun LastReading(RunEnd end, string code)
    {
        static double OrZero(double figure) => double.IsFinite(figure) ? figure : 0;
        return new(end, OrZero(last.Volts), OrZero(last.Amperes), TimeSpan.Zero, code)
        {
            EndedByStation = true,
            IsUntimed = true,
        };
    }

    /// <summary>The station's clock times only the last channel to end.</summary>
    private WithstandRun Timed(WithstandRun own, WithstandRun cycle) => tester.TellsDwell ? own
        : tester.Channels.Count == 1 ? own with { Dwell = cycle.Dwell }
        : own with { IsUntimed = true };

    private WithstandRun Confirm(WithstandRun pass)
    {
        if (tester.TellsDwell && pass.Dwell < profile.Dwell)
        {
            var early = HipotReasons.ChannelPassedEarly(channel, pass.Dwell.TotalSeconds, profile.Dwell.TotalSeconds);
            return InDoubt(pass, early);
        }

        // The pass of an earlier dwell, which a check has not replaced.
        if (tester.TellsDwell && pass.Dwell > profile.Ramp + profile.Dwell + LongestOverrun)
        {
            return Unproved(pass, HipotReasons.ChannelOff(channel));
        }

        // A current over the limit is no trip when the tester passes it. The meters' log calls that a link fault.
        if (Finding is { Tripped: false })
        {
            return Finding;
        }

        try
        {
            pass = tester.HasLiveReadings ? pass with { Volts = last.Volts, Amperes = last.Amperes } : pass;
            return Meters.Confirm(tester.TellsDwell ? pass : pass with { Dwell = profile.Dwell });
        }
        catch (StationFaultException e)
        {
            return Unproved(pass, e.Reason);
        }
    }
}
