using System.Globalization;
using System.Text.RegularExpressions;
using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>
/// Tonghui TH9310 and TH9320, whose dialect the TH9010 shares. Volts, milliamperes and seconds. It has no error queue
/// and no status query, and while a cycle runs it says only that it is busy.
/// </summary>
internal partial class TonghuiTester(Link link) : HipotTester(link)
{
    public const string Model = "tonghui-th9320";

    protected const string Step = "FUNC:SOUR:STEP 1:AC";
    protected const string Figures =
        @"(?<volts>[0-9]{1,5}(?:\.[0-9]+)?) *, *(?<mA>[0-9]{1,5}(?:\.[0-9]+)?) *, *(?<word>[^,;]{1,30}?)";

    private const string Fetch = "FETC?";
    private const string Offset = "SYST:OFFS";
    private const string SettingsPage = "MSET";
    private const string MeasuringPage = "MEAS";
    private const int MaxLinesOfAnswer = 8;
    private const int LeastVolts = 50;
    private const double GreatestKilovolts = 6;

    private static readonly TimeSpan AfterQuery = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan AfterPageOrNew = TimeSpan.FromSeconds(1);

    private bool hasOffset;
    private bool showsSettings;

    /// <summary>The cycle that it was last given. It tells why a cycle failed where the tester does not.</summary>
    private WithstandProfile? given;

    public override bool KeepsResultThroughStop => false;

    public override bool ClearsResultAtStart => false;

    public override bool TellsDwell => false;

    protected override string[] Queries { get; } = [Fetch];

    /// <summary>The models with a scanner are left out: its terminals may be outside the guard.</summary>
    protected override TesterWords Words { get; } = new(
        Identity: @"^[^,]*,\s*TH93[12]0[AB]?\s*(,|$)",
        Start: "FUNC:STAR",
        Stop: "FUNC:STOP",
        Prepare: ["FETCH:AUTO OFF"],
        AfterCommand: TimeSpan.FromMilliseconds(300),
        AfterStartOrStop: TimeSpan.FromMilliseconds(300))
    {
        HasErrorQueue = false,
    };

    /// <summary>The offset is confirmed only for a sister model.</summary>
    protected override async Task FindOptionsAsync(Connection connection)
    {
        showsSettings = false;
        await SkipOldIdentitiesAsync(connection);
        hasOffset = await AskIfAnsweredAsync(connection, $"{Offset}?") is not null;
    }

    protected override Task TryQueryAsync(Connection connection, string query) => AskIfAnsweredAsync(connection, query);

    protected override TesterSetting[] Settings(WithstandProfile profile, Detectors detectors)
    {
        given = profile;
        TesterSetting[] optional = hasOffset ? [new(Offset, 0, "OFF")] : [];
        return
        [
            new($"{Step}:VOLT", profile.Volts),
            new($"{Step}:UPPC", profile.HighAmperes * 1e3),
            new($"{Step}:LOWC", LowAmperes(profile, step: 1e-6) * 1e3),
            new($"{Step}:ARC", detectors.ArcAmperes * 1e3),
            new($"{Step}:TTIM", profile.Dwell.TotalSeconds),
            new($"{Step}:RTIM", profile.Ramp.TotalSeconds),
            new($"{Step}:FTIM", 0),
            new($"{Step}:FREQ", profile.Hertz),
            .. optional,
        ];
    }

    /// <summary>It cannot be asked how many steps it has, so every cycle gets a new programme of one step.</summary>
    protected override async Task<bool> BeginProgrammeAsync(Connection connection)
    {
        await ShowAsync(connection, SettingsPage);
        await CommandAsync(connection, "FUNC:SOUR:STEP NEW", AfterPageOrNew);

        // Whether a new programme has a step is not documented. A second one would run after the station's, so one
        // lost reply is not enough to add it.
        await CommandAsync(connection, $"{Step}:VOLT {LeastVolts}");
        if (await AskIfAnsweredAsync(connection, $"{Step}:VOLT?") is null
            && await AskIfAnsweredAsync(connection, $"{Step}:VOLT?") is null)
        {
            await CommandAsync(connection, "FUNC:SOUR:STEP INS", AfterPageOrNew);
        }

        return true;
    }

    protected override Task EndProgrammeAsync(Connection connection) => ShowAsync(connection, MeasuringPage);

    protected override async Task<double[]> ReadSettingsAsync(Connection connection, TesterSetting[] settings)
    {
        if (!showsSettings)
        {
            await ShowAsync(connection, SettingsPage);
        }

        var values = new double[settings.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = await AskIfAnsweredAsync(connection, $"{settings[i].Header}?") switch
            {
                // A step in another mode may have no such setting.
                null => double.NaN,
                "OFF" or "OPEN" => 0,
                "ON" or "HIGH" or "LOW" => 1,
                var number => connection.Number(number),
            };
        }

        return values;
    }

    protected override async Task<bool> IsRunningAsync(Connection connection) =>
        await AskIfAnsweredAsync(connection, Fetch) switch
        {
            null => false,
            var reply when IsBusy(reply) => true,
            var reply when reply.Contains(',') || IsIdleWord(reply) => false,
            var other => throw connection.Malformed(other, "BUSY or a result"),
        };

    protected override async Task<Output?> PollAsync(Connection connection) =>
        await IsRunningAsync(connection) ? new Output(double.NaN, double.NaN) : null;

    protected override async Task<WithstandRun> ReadResultAsync(Connection connection)
    {
        var reply = await AskIfAnsweredAsync(connection, Fetch) ?? "none";
        if (IsBusy(reply) || IsIdleWord(reply))
        {
            return new WithstandRun(RunEnd.Stopped, 0, 0, TimeSpan.Zero, reply);
        }

        // Several steps, or one in another mode, are somebody else's programme.
        return ResultIn(reply)
            ?? new WithstandRun(RunEnd.Unexplained, 0, 0, TimeSpan.Zero, reply[..Math.Min(reply.Length, 60)]);
    }

    /// <returns>Null unless the reply is the result of one AC step.</returns>
    protected virtual WithstandRun? ResultIn(string reply) =>
        OneStep().Match(reply) is { Success: true } match ? RunOf(match) : null;

    /// <param name="match">A match of <see cref="Figures"/>.</param>
    protected WithstandRun RunOf(Match match)
    {
        var (volts, word) = (VoltsIn(match.Groups["volts"].Value), match.Groups["word"].Value.ToUpperInvariant());
        var amperes = Math.Round(double.Parse(match.Groups["mA"].Value, CultureInfo.InvariantCulture) / 1e3, 9);
        return new WithstandRun(EndOf(word, volts, amperes), volts, amperes, TimeSpan.Zero, word);
    }

    private static bool IsBusy(string reply) =>
        reply.StartsWith("BUSY", StringComparison.OrdinalIgnoreCase)
        || reply.EndsWith("BUSY", StringComparison.OrdinalIgnoreCase);

    private static bool IsIdleWord(string reply) => reply.ToUpperInvariant() is "NONE" or "STOP" or "READY" or "IDLE";

    /// <summary>Some firmware gives kilovolts, as in 2.000. No cycle can be set as low as that in volts.</summary>
    private static double VoltsIn(string text)
    {
        var figure = double.Parse(text, CultureInfo.InvariantCulture);
        return text.Contains('.') && figure <= GreatestKilovolts ? Math.Round(figure * 1e3, 3) : figure;
    }

    [GeneratedRegex("^(?:STEP *1 *:)? *AC *[,:] *" + Figures + " *;?$")]
    private static partial Regex OneStep();

    /// <summary>Only PASS is documented. A failure is named by its word if that is plain, or by its figures.</summary>
    private RunEnd EndOf(string word, double volts, double amperes)
    {
        bool Says(params string[] parts) => Array.Exists(parts, word.Contains);
        return word switch
        {
            "PASS" => RunEnd.Completed,
            _ when IsIdleWord(word) => RunEnd.Stopped,
            _ when Says("GFI") => RunEnd.GroundFault,
            _ when Says("ARC") => RunEnd.Arc,
            _ when Says("SHORT", "HI", "UPP") => RunEnd.HighCurrent,
            _ when Says("LOW") => RunEnd.LowCurrent,
            "FAIL" or "NG" when given is not null => CauseOfFailure(given, volts, amperes),
            _ => RunEnd.Unexplained,
        };
    }

    /// <summary>A unit that drew its current and stayed under the limit can only have arced.</summary>
    private static RunEnd CauseOfFailure(WithstandProfile cycle, double volts, double amperes)
    {
        var share = volts / cycle.Volts;
        if (amperes >= cycle.HighAmperes)
        {
            return RunEnd.HighCurrent;
        }

        if (cycle.LowAmperes == 0 || amperes > LowAmperes(cycle, step: 1e-6) * Math.Min(1, share))
        {
            return RunEnd.Arc;
        }

        return share >= MeterLog.LeastShareOfVoltage ? RunEnd.LowCurrent : RunEnd.Unexplained;
    }

    private Task ShowAsync(Connection connection, string page)
    {
        showsSettings = page == SettingsPage;
        return CommandAsync(connection, $"DISP:PAGE {page}", AfterPageOrNew);
    }

    /// <summary>
    /// A serial line keeps a late reply across connections. One identity too many would put every answer behind its
    /// question, so the line is read up to an answer of another kind.
    /// </summary>
    private static async Task SkipOldIdentitiesAsync(Connection connection)
    {
        await connection.SendAsync("DISP:PAGE?");
        try
        {
            for (var lines = 0; await connection.ReadLineAsync() is var line && !IsPage(line); lines++)
            {
                if (lines == MaxLinesOfAnswer)
                {
                    throw connection.Malformed(line, "the name of a page");
                }
            }
        }
        catch (LinkException e) when (e.IsTimeout)
        {
            // This firmware does not tell its page, and the line is empty by now.
        }

        static bool IsPage(string line) => !line.Contains(',') && !IsBusy(line);
    }

    /// <summary>
    /// A query that it does not know draws no reply, and neither may one for a result that it lacks. So each is
    /// followed by one that always does. That also passes over a result which it sent unasked.
    /// </summary>
    /// <returns>Null where there was no answer.</returns>
    protected async Task<string?> AskIfAnsweredAsync(Connection connection, string query)
    {
        await CommandAsync(connection, query, AfterQuery);
        await connection.SendAsync("*IDN?");
        connection.Asked = query;
        string? answer = null;
        for (var lines = 0; lines < MaxLinesOfAnswer; lines++)
        {
            var line = await connection.ReadLineAsync();
            if (line == Identity)
            {
                return answer;
            }

            answer = line;
        }

        throw connection.Malformed(answer!, "one answer");
    }
}
