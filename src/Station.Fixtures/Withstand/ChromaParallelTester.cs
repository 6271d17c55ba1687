using System.Diagnostics;
using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>
/// Chroma 19020 and 19020-4, with ten and four channels. Each figure of each channel takes a query of its own, about
/// 55 ms at 9600 baud, so nothing is asked that a verdict does not need.
/// </summary>
internal sealed class ChromaParallelTester(Link link) : ChromaFamily(link, root: "SAF")
{
    private const string Step = "SAF:STEP1:AC";
    private const int SettingsOfStep = 7;

    /// <summary>A channel's voltage is asked at least this often, and whenever its current has changed.</summary>
    private const int ReadingsForEachVoltage = 4;

    /// <summary>Neither is confirmed for this model.</summary>
    private static readonly string[] FrequencyHeaders = ["SAF:PRES:AC:FREQ", "SYST:TCON:WVAC:FREQ"];

    /// <summary>Each channel's last reading of both meters, while it is at voltage.</summary>
    private Dictionary<int, (Output Output, int ReadingsLeft)> steady = [];
    private WithstandProfile? given;
    private string? frequency;
    private bool hasAnsweredLive;
    private bool hasStarted;

    public override bool IsParallel => true;

    public override bool KeepsResultThroughStop => false;

    public override bool TellsDwell => true;

    public override bool TellsFrequency => frequency is not null;

    protected override string[] Queries => [Status, "SAF:SNUMB?"];

    protected override TesterWords Words { get; } = new(
        Identity: @"^Chroma[^,]*,\s*19020(-4)?\s*,",
        Start: "SAF:STAR",
        Stop: "SAF:STOP",
        Prepare: ["SAF:RES:AREP OFF"],
        AfterCommand: TimeSpan.FromMilliseconds(5),
        AfterStartOrStop: TimeSpan.FromMilliseconds(100))
    {
        Terminator = "\r\n",
    };

    public override Task StartAsync(CancellationToken cancel)
    {
        (hasStarted, steady) = (true, []);
        return base.StartAsync(cancel);
    }

    public override Task<Output?> PollAsync(IReadOnlyList<int> channels, CancellationToken cancel) =>
        Link.OnceAsync(connection => PollAsync(connection, channels), cancel);

    protected override async Task FindOptionsAsync(Connection connection)
    {
        const string TakePanel = "SYST:LOCK:REQ?";
        if (!await connection.AskFlagAsync(TakePanel))
        {
            throw new StationFaultException(LinkReasons.Refused(TakePanel));
        }

        await base.FindOptionsAsync(connection);
        (frequency, hasAnsweredLive, hasStarted) = (null, false, false);
        foreach (var header in FrequencyHeaders)
        {
            frequency ??= await AskIfAnsweredAsync(connection, $"{header}?") is null ? null : header;
        }
    }

    /// <summary>In the order of the SET? reply, which has the ramp before the dwell.</summary>
    protected override TesterSetting[] Settings(WithstandProfile profile, Detectors detectors)
    {
        given = profile;
        return
        [
            new(Step, profile.Volts),
            new($"{Step}:LIM", profile.HighAmperes),
            new($"{Step}:LIM:LOW", LowAmperes(profile, step: 1e-5)),
            new($"{Step}:LIM:ARC", detectors.ArcAmperes),
            new($"{Step}:TIME:RAMP", profile.Ramp.TotalSeconds),
            new($"{Step}:TIME", profile.Dwell.TotalSeconds),
            new($"{Step}:TIME:FALL", 0),
            .. frequency is null ? [] : new[] { new TesterSetting(frequency, profile.Hertz) },
            .. Switches(detectors),
        ];
    }

    protected override async Task ChangeAsync(Connection connection, IReadOnlyList<TesterSetting> changes)
    {
        foreach (var setting in changes)
        {
            await SetAsync(connection, setting.Command);
        }
    }

    /// <summary>No query is known for these settings, so they are always sent, and the error queue read.</summary>
    protected override async Task EndProgrammeAsync(Connection connection)
    {
        var channels = $"(@{string.Join(',', Channels.Select(channel => $"{channel:D3}"))})";
        await SetAsync(connection, "SYST:TCON:FAIL:OPER CONT");
        await SetAsync(connection, $"SYST:TCON:CHAN {channels}");
        await SetAsync(connection, $"{Step}:CHAN {channels}");
        await connection.ThrowOnErrorsAsync();

        var live = $"{Of(Channels[0])}:FETC? OMET,MMET";
        if (HasLiveReadings && !hasAnsweredLive && await AskIfAnsweredAsync(connection, live) is null)
        {
            throw new StationFaultException(HipotReasons.NoLiveReadings(live));
        }

        hasAnsweredLive = true;
    }

    protected override async Task<IEnumerable<double>> ReadStepAsync(Connection connection)
    {
        var steps = (int)Math.Min(await connection.AskNumberAsync("SAF:SNUMB?"), MaxSteps);
        var reply = steps == 1 ? await connection.AskAsync("SAF:STEP1:SET?") : "";
        if (reply.Split(',', StringSplitOptions.TrimEntries) is [_, _, "AC", .. { Length: >= SettingsOfStep } values])
        {
            return [.. values.Take(SettingsOfStep).Select(connection.Number)];
        }

        for (var step = 0; step < steps; step++)
        {
            await SetAsync(connection, "SAF:STEP1:DEL");
        }

        return Enumerable.Repeat(double.NaN, SettingsOfStep);
    }

    protected override Task<Output?> PollAsync(Connection connection) => PollAsync(connection, Channels);

    /// <summary>A tester that was emptied, or has just been switched on, may have no result to answer with.</summary>
    protected override Task<WithstandRun> GlanceAsync(Connection connection) => OfEachChannelAsync(
        channel => ReadChannelAsync(connection, channel, isGlance: true));

    protected override Task<WithstandRun> ReadResultAsync(Connection connection) => OfEachChannelAsync(
        channel => ReadChannelAsync(connection, channel, isGlance: false));

    /// <summary>A pass that its time and the live readings bear out is not read again.</summary>
    protected override Task<WithstandRun> ConfirmResultAsync(Connection connection) => OfEachChannelAsync(
        channel => TwiceAlikeAsync(
            connection,
            () => ReadChannelAsync(connection, channel, isGlance: false),
            run => HasLiveReadings && run.End == RunEnd.Completed && run.Dwell == given?.Dwell));

    private static string Of(int channel) => $"SAF:CHAN{channel:D3}";

    private static RunEnd EndOf(double code) => code switch
    {
        116 => RunEnd.Completed,

        // The high limit, and over-current.
        33 or 36 => RunEnd.HighCurrent,
        34 => RunEnd.LowCurrent,
        35 => RunEnd.Arc,

        // These two are a sister model's.
        120 or 121 => RunEnd.GroundFault,
        0 or (>= 112 and <= 115) => RunEnd.Stopped,
        _ => RunEnd.Unexplained,
    };

    private async Task SetAsync(Connection connection, string command)
    {
        await CommandAsync(connection, command);
        await connection.AskAsync("*OPC?");
    }

    private async Task<WithstandRun> OfEachChannelAsync(Func<int, Task<WithstandRun>> read)
    {
        var runs = new Dictionary<int, WithstandRun>();
        foreach (var channel in Channels)
        {
            runs[channel] = await read(channel);
        }

        return WithstandRun.Of(runs);
    }

    private async Task<WithstandRun> ReadChannelAsync(Connection connection, int channel, bool isGlance)
    {
        var result = $"{Of(channel)}:RES:ALL";
        var code = isGlance && !hasStarted
            ? await AskIfAnsweredAsync(connection, $"{result}?") ?? "0"
            : await connection.AskAsync($"{result}?");

        // Several values are those of somebody else's programme.
        var end = code.Contains(',') ? RunEnd.Unexplained : EndOf(connection.Number(code));
        var run = new WithstandRun(end, 0, 0, TimeSpan.Zero, Connection.Shown(code.TrimStart('+')));
        if (end is RunEnd.Stopped or RunEnd.Unexplained or RunEnd.GroundFault || (end == RunEnd.Completed && isGlance))
        {
            return run;
        }

        var seconds = Meter(connection, await connection.AskAsync($"{result}:TIME?"), end, overrun: 0);
        run = run with { Dwell = TimeSpan.FromMilliseconds(Math.Round(Math.Clamp(seconds, 0, 1e4) * 1e3)) };
        if (end == RunEnd.Completed && HasLiveReadings)
        {
            return run;
        }

        var amperes = Meter(connection, await connection.AskAsync($"{result}:MMET?"), end, GreatestAmperes);
        var volts = await AskIfAnsweredAsync(connection, $"{result}:OMET?");
        return run with
        {
            Volts = volts is null ? 0 : Meter(connection, volts, end, overrun: 0),
            Amperes = run.Code == "36" ? Math.Max(amperes, GreatestAmperes) : amperes,
            LacksVolts = volts is null,
        };
    }

    private async Task<Output?> PollAsync(Connection connection, IReadOnlyList<int> channels)
    {
        var outputs = new List<ChannelOutput>();
        foreach (var channel in HasLiveReadings ? channels : [])
        {
            var output = await ReadMetersAsync(connection, channel);
            outputs.Add(new(channel, output, Link.Clock.GetTimestamp(), Stopwatch.GetTimestamp()));
        }

        var hasEnded = !await IsRunningAsync(connection);
        return hasEnded && !HasLiveReadings ? null : new Output(0, 0) { Channels = outputs, HasEnded = hasEnded };
    }

    /// <summary>
    /// A unit's current follows its voltage, so while the current stays the same only that is asked for. Ten channels
    /// are then read in 0.65 s at 9600 baud, and not in 0.8 s.
    /// </summary>
    private async Task<Output> ReadMetersAsync(Connection connection, int channel)
    {
        var (isKnown, changed) = (steady.Remove(channel, out var known), (double?)null);
        if (isKnown && known.ReadingsLeft > 0)
        {
            changed = Figure(await connection.AskAsync($"{Of(channel)}:FETC? MMET"));
            var tolerance = Math.Max(given!.MeterStepAmperes * 1.01, known.Output.Amperes * 0.01);
            if (Math.Abs(changed.Value - known.Output.Amperes) <= tolerance)
            {
                steady[channel] = (known.Output, known.ReadingsLeft - 1);
                return known.Output with { Amperes = changed.Value };
            }
        }

        // A current that has changed is judged as it was first read, even if it is back by now.
        var output = Meters(await connection.AskAsync($"{Of(channel)}:FETC? OMET,MMET"));
        if (given is { OutputsOpen: false } && output.Volts >= given.Volts * MeterLog.LeastShareOfVoltage)
        {
            // The channels take turns, so that some voltage is read in every poll.
            steady[channel] = (output, isKnown ? ReadingsForEachVoltage - 1 : 1 + (channel % ReadingsForEachVoltage));
        }

        return output with { Amperes = changed ?? output.Amperes };
    }
}
