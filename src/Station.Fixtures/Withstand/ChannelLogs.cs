using System.Diagnostics;

namespace Station.Fixtures.Withstand;

/// <summary>
/// The readings of a cycle on a tester with several channels. What goes wrong on one channel is kept for its own
/// result, and the others run on.
/// </summary>
internal sealed class ChannelLogs : IMeterLog
{
    /// <summary>Five take a third of a second at 9600 baud, so the end of a cycle is seen soon enough.</summary>
    private const int ChannelsInPoll = 5;

    private readonly HipotTester tester;
    private readonly WithstandProfile profile;
    private readonly TimeSpan longestUnwatched;
    private readonly bool isSample;
    private readonly Dictionary<int, ChannelLog> logs;
    private readonly Dictionary<int, (long Bench, long Wall)> lastRead = [];
    private long started;

    /// <param name="lowAmperesOf">Each channel's low limit, where that is not the profile's.</param>
    /// <param name="before">The result that the tester held before this cycle.</param>
    /// <param name="longestUnwatched">The longest pause between two readings of a channel in a dwell.</param>
    public ChannelLogs(
        HipotTester tester,
        WithstandProfile profile,
        Func<int, double>? lowAmperesOf,
        WithstandRun before,
        TimeSpan longestUnwatched,
        bool isSample)
    {
        (this.tester, this.profile) = (tester, profile);
        (this.longestUnwatched, this.isSample) = (longestUnwatched, isSample);
        logs = tester.Channels.ToDictionary(channel => channel, channel => new ChannelLog(
            tester,
            channel,
            profile with { LowAmperes = lowAmperesOf?.Invoke(channel) ?? profile.LowAmperes },
            before.On(channel))
        {
            // Every dwell on several channels follows a check at low voltage, whose result cannot read like its own.
            PassMustDiffer = !isSample && tester.Channels.Count > 1 && !tester.TellsDwell,
        });
    }

    public TimeSpan LongestLag
    {
        set => Watched.ForEach(log => log.Meters.LongestLag = value);
    }

    /// <summary>Those that were read longest ago. A sample needs no more of a channel that is steady.</summary>
    public IReadOnlyList<int> Due =>
    [
        .. Watched.Where(log => !(isSample && log.Meters.IsSteady))
            .Select(log => log.Channel)
            .OrderBy(channel => lastRead[channel].Wall)
            .Take(ChannelsInPoll),
    ];

    public bool HasReachedVoltage => Watched.TrueForAll(log => log.Meters.HasReachedVoltage);

    public bool IsSteady => Watched.TrueForAll(log => log.Meters.IsSteady);

    public bool HasFindings => Watched.Count < logs.Count;

    private List<ChannelLog> Watched => [.. logs.Values.Where(log => log.Finding is null)];

    public void Begin(long started)
    {
        this.started = started;
        foreach (var channel in logs.Keys)
        {
            lastRead[channel] = (started, Stopwatch.GetTimestamp());
        }
    }

    public RunEnd? Take(Output output, TimeSpan asked, TimeSpan answered, bool mayBeOver)
    {
        foreach (var reading in output.Channels ?? [])
        {
            NoteGap(reading.Channel, reading.Bench, reading.Wall);
            logs[reading.Channel].Take(reading.Output, asked, answered, mayBeOver);
        }

        if (output.HasEnded)
        {
            Watched.ForEach(log => NoteGap(log.Channel, tester.Link.Clock.GetTimestamp(), Stopwatch.GetTimestamp()));
        }

        // A stop may wipe a verdict, so a dwell runs to its end while any channel may have one.
        return logs.Values.ToList() is [{ Finding: { } only }] && only.Volts > profile.Volts / 2 ? only.End : null;
    }

    /// <summary>Each channel's pass is confirmed in <see cref="Judge"/>.</summary>
    public WithstandRun Confirm(WithstandRun pass) => pass;

    /// <summary>Gives each channel its own end.</summary>
    /// <param name="cycle">The end of the cycle as a whole.</param>
    /// <param name="result">What the tester held afterwards, if it was asked.</param>
    public WithstandRun Judge(WithstandRun cycle, WithstandRun? result)
    {
        var ends = logs.ToDictionary(log => log.Key, log => log.Value.Judge(cycle, result?.On(log.Key)));
        return WithstandRun.Of(ends) with { EndedByStation = cycle.EndedByStation, Fault = null, IsInDoubt = false };
    }

    /// <summary>The channels whose result shows a trip in this cycle, or may hide one.</summary>
    public int[] TripsIn(WithstandRun result) =>
        [.. logs.Keys.Where(channel => logs[channel].MayHaveTripped(result.On(channel)))];

    /// <summary>Only the dwell needs watching: neither the ramp nor what follows.</summary>
    private void NoteGap(int channel, long bench, long wall)
    {
        var (clock, since) = (tester.Link.Clock, lastRead[channel]);
        double InDwell(long timestamp) => Math.Clamp(
            (clock.GetElapsedTime(started, timestamp) - profile.Ramp).TotalSeconds, 0, profile.Dwell.TotalSeconds);

        lastRead[channel] = (bench, wall);
        var onWallClock = Stopwatch.GetElapsedTime(since.Wall, wall).TotalSeconds;
        var gap = Math.Min(InDwell(bench) - InDwell(since.Bench), onWallClock);
        if (!isSample && gap > longestUnwatched.TotalSeconds)
        {
            logs[channel].Void(HipotReasons.Unwatched(gap));
        }
    }
}
