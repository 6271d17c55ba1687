using System.Globalization;
using System.Text.RegularExpressions;
using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>GW Instek GPT-9800 and GPT-9900. Kilovolts, milliamperes and seconds.</summary>
internal sealed partial class GwInstekTester(Link link) : HipotTester(link)
{
    private const string High = "MANU:ACW:CHIS";
    private const string Low = "MANU:ACW:CLOS";

    private static readonly (string Header, string Value)[] Modes =
    [
        ("MAIN:FUNC", "MANU"),
        ("MANU:EDIT:MODE", "ACW"),
        ("MANU:UTIL:ARCM", "ON_STOP"),
        ("MANU:UTIL:FAIL", "STOP"),
        ("MANU:UTIL:MAXH", "OFF"),
    ];

    public override bool KeepsResultThroughStop => false;

    public override bool TellsDwell => true;

    protected override string[] Queries { get; } = ["FUNC:TEST?", "MEAS?"];

    protected override TesterWords Words { get; } = new(
        Identity: "GPT-9[89][0-9][0-9]",
        Start: "FUNC:TEST ON",
        Stop: "FUNC:TEST OFF",
        Prepare: ["TEST:RET OFF", "MAIN:FUNC MANU", "MANU:STEP 1"],
        AfterCommand: TimeSpan.FromMilliseconds(100),
        AfterStartOrStop: TimeSpan.FromMilliseconds(300))
    {
        ReleasePanel = ["*RMTOFF"],
    };

    /// <summary>All of them, because a limit that is never sent keeps its value from the front panel.</summary>
    protected override TesterSetting[] Settings(WithstandProfile profile, Detectors detectors) =>
    [
        new("MANU:ACW:VOLT", profile.Volts / 1e3),
        new("MANU:ACW:FREQ", profile.Hertz),

        // An offset, which it would take off every reading.
        new("MANU:ACW:REF", 0),
        new(High, profile.HighAmperes * 1e3),
        new(Low, LowAmperes(profile, profile.MeterStepAmperes) * 1e3),
        new("MANU:ACW:ARCC", detectors.ArcAmperes * 1e3),
        new("MANU:RTIM", profile.Ramp.TotalSeconds),
        new("MANU:ACW:TTIM", profile.Dwell.TotalSeconds),
    ];

    protected override async Task<double[]> ReadSettingsAsync(Connection connection, TesterSetting[] settings)
    {
        if (await CorrectModesAsync(connection))
        {
            return Array.ConvertAll(settings, _ => double.NaN);
        }

        var values = new double[settings.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var reply = await connection.AskAsync($"{settings[i].Header}?");
            values[i] = reply.Contains("OFF") ? double.NaN : RequireFigure(connection, reply);
        }

        return values;
    }

    protected override async Task ChangeAsync(Connection connection, IReadOnlyList<TesterSetting> changes)
    {
        // It refuses a high limit under the low one, so the low limit gets out of the way first.
        if (changes.Any(setting => setting.Header == High))
        {
            var low = await AskFigureAsync(connection, Low);
            if (low > 0)
            {
                await CommandAsync(connection, $"{Low} 0");
                if (!changes.Any(setting => setting.Header == Low))
                {
                    changes = [.. changes, new TesterSetting(Low, low)];
                }
            }
        }

        await base.ChangeAsync(connection, changes);
    }

    protected override async Task<bool> IsRunningAsync(Connection connection) =>
        await connection.AskAsync("FUNC:TEST?") switch
        {
            "TEST ON" => true,
            "TEST OFF" => false,
            var other => throw connection.Malformed(other, "TEST ON or TEST OFF"),
        };

    protected override async Task<Output?> PollAsync(Connection connection) =>
        await MeasureAsync(connection) is ("TEST", var output) ? output : null;

    protected override async Task<WithstandRun> ReadResultAsync(Connection connection)
    {
        var (state, (volts, amperes, timer)) = await MeasureAsync(connection);
        if (state is not ("PASS" or "FAIL"))
        {
            var end = state is "VIEW" or "READY" or "STOP" or "TEST" ? RunEnd.Stopped : RunEnd.Unexplained;
            return new WithstandRun(end, 0, 0, TimeSpan.Zero, state) { WasToldToStop = state == "STOP" };
        }

        var isPastRamp = timer!.StartsWith("T=", StringComparison.Ordinal);
        var seconds = isPastRamp ? Math.Min(Figure(timer), 1e6) : 0;
        if (double.IsNaN(volts + amperes + seconds))
        {
            throw connection.Malformed(state, "a result with its kV, mA and time");
        }

        var run = new WithstandRun(RunEnd.Completed, volts, amperes, TimeSpan.FromSeconds(seconds), state);
        if (state == "PASS")
        {
            return run;
        }

        // It does not say why it failed. A current within both limits leaves only an arc.
        var milliamperes = Math.Round(run.Amperes * 1e3, 6);
        var isHigh = milliamperes >= await AskFigureAsync(connection, High);
        var isLow = isPastRamp && milliamperes <= await AskFigureAsync(connection, Low);
        if (isHigh)
        {
            return run with { End = RunEnd.HighCurrent };
        }

        return run with { End = isLow ? RunEnd.LowCurrent : RunEnd.Arc };
    }

    /// <summary>A reply may have a label before its value or after it, as in "ARC ON_STOP" and "MANU MODE".</summary>
    private static async Task<bool> HasModeAsync(Connection connection, string header, string value)
    {
        var words = Punctuation().Replace(await connection.AskAsync($"{header}?"), "_");
        return $"_{words}_".Contains($"_{value}_", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The mode must come before any ACW setting.</summary>
    /// <returns>Whether any was wrong, so that the tester was not set up as the station left it.</returns>
    private async Task<bool> CorrectModesAsync(Connection connection)
    {
        var wasWrong = false;
        foreach (var (header, value) in Modes)
        {
            if (!await HasModeAsync(connection, header, value))
            {
                wasWrong = true;
                await CommandAsync(connection, $"{header} {value}");
                if (!await HasModeAsync(connection, header, value))
                {
                    throw new StationFaultException(LinkReasons.SettingNotTaken($"{header} {value}"));
                }
            }
        }

        return wasWrong;
    }

    private static async Task<(string State, Output Output)> MeasureAsync(Connection connection)
    {
        var reply = await connection.AskAsync("MEAS?");
        if (reply.Replace(" ", "").Split(',') is not [var function, var state, var volts, var amperes, var timer])
        {
            throw connection.Malformed(reply, "function, state, kV, mA and time");
        }

        // A verdict in another function is on somebody else's test, whose limits the tester will not tell as ACW's.
        var isForeign = state is "PASS" or "FAIL" && !function.EndsWith("ACW", StringComparison.Ordinal);
        var output = new Output(FigureIn("kV", volts) * 1e3, FigureIn("mA", amperes) / 1e3, timer);
        return (isForeign ? $"{function} {state}" : state, output);
    }

    private static async Task<double> AskFigureAsync(Connection connection, string header) =>
        RequireFigure(connection, await connection.AskAsync($"{header}?"));

    private static double RequireFigure(Connection connection, string text) =>
        Figure(text) is var figure && !double.IsNaN(figure) ? figure : throw connection.Malformed(text, "a number");

    private static double FigureIn(string unit, string text) =>
        text.EndsWith(unit, StringComparison.Ordinal) ? Figure(text) : double.NaN;

    /// <summary>The number in a reply such as "05.00mA", "T=001.7S" or "REF 0.00 mA", or NaN.</summary>
    private static double Figure(string text) =>
        double.TryParse(FigureInText().Match(text).Groups[1].Value, CultureInfo.InvariantCulture, out var figure)
            ? figure
            : double.NaN;

    [GeneratedRegex(@"^(?:[A-Za-z_ ]+[ =:]|>)?([0-9.]+)\s*[a-zA-Z]*$")]
    private static partial Regex FigureInText();

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex Punctuation();
}
