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

    protected override string[] Queries { get; } = ["FUNC:TEST?", "MEAS?"];

    protected override TesterWords Words { get; } = new(
        Identity: "GPT-9[89][0-9][0-9]",
        Start: "FUNC:TEST ON",
        Stop: "FUNC:TEST OFF",
        Prepare: ["TEST:RET OFF", "MAIN:FUNC MANU", "MANU:STEP 1"],
        AfterCommand: TimeSpan.FromMilliseconds(100),
        AfterStartOrStop: TimeSpan.FromMilliseconds(300));

    /// <summary>All of them, because a limit that is never sent keeps its value from the front panel.</summary>
    protected override Setting[] Settings(WithstandProfile profile, double arcAmperes)
    {
        // The tester cuts the low limit to the high limit's resolution. Rounding up here never weakens it.
        var high = profile.HighAmperes * 1e3;
        var steps = high switch
        {
            < 1 => 1000,
            < 10 => 100,
            _ => 10,
        };
        return
        [
            new("MANU:ACW:VOLT", profile.Volts / 1e3),
            new("MANU:ACW:FREQ", profile.Hertz),

            // An offset, which it would take off every reading.
            new("MANU:ACW:REF", 0),
            new(High, high),
            new(Low, Math.Ceiling(Math.Round(profile.LowAmperes * 1e3 * steps, 6)) / steps),
            new("MANU:ACW:ARCC", arcAmperes * 1e3),
            new("MANU:RTIM", profile.Ramp.TotalSeconds),
            new("MANU:ACW:TTIM", profile.Dwell.TotalSeconds),
        ];
    }

    protected override async Task<double[]> ReadSettingsAsync(Connection connection, Setting[] settings)
    {
        // The mode must come before any ACW setting.
        foreach (var (header, value) in Modes)
        {
            if (!await HasModeAsync(connection, header, value))
            {
                await CommandAsync(connection, $"{header} {value}");
                if (!await HasModeAsync(connection, header, value))
                {
                    throw new StationFaultException(LinkReasons.SettingNotTaken($"{header} {value}"));
                }
            }
        }

        var values = new double[settings.Length];
        for (var i = 0; i < values.Length; i++)
        {
            var reply = await connection.AskAsync($"{settings[i].Header}?");
            values[i] = reply.Contains("OFF") ? double.NaN : Figure(connection, reply);
        }

        return values;
    }

    protected override async Task ChangeAsync(Connection connection, IReadOnlyList<Setting> changes)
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
                    changes = [.. changes, new Setting(Low, low)];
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

    protected override async Task<(double Volts, double Amperes)?> PollAsync(Connection connection) =>
        await MeasureAsync(connection) is ({ Code: "TEST" } now, _) ? (now.Volts, now.Amperes) : null;

    protected override async Task<WithstandRun> ReadResultAsync(Connection connection)
    {
        var (run, isPastRamp) = await MeasureAsync(connection);
        if (run.Code != "FAIL")
        {
            return run with { End = run.Code == "PASS" ? RunEnd.Completed : RunEnd.Stopped };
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

    private static async Task<bool> HasModeAsync(Connection connection, string header, string value) =>
        (await connection.AskAsync($"{header}?")).Replace(' ', '_').StartsWith(value, StringComparison.Ordinal);

    private static async Task<(WithstandRun Run, bool IsPastRamp)> MeasureAsync(Connection connection)
    {
        var reply = await connection.AskAsync("MEAS?");
        var fields = reply.Replace(" ", "").Split(',');
        if (fields is not [_, var state, [.. var kilovolts, 'k', 'V'], [.. var milliamperes, 'm', 'A'], var time])
        {
            throw connection.Malformed(reply, "function, state, kV, mA and time");
        }

        var isPastRamp = time.StartsWith("T=", StringComparison.Ordinal);
        var seconds = isPastRamp ? Math.Min(Figure(connection, time), 1e6) : 0;
        var dwell = TimeSpan.FromSeconds(seconds);
        var volts = Figure(connection, kilovolts) * 1e3;
        var amperes = Figure(connection, milliamperes) / 1e3;
        return (new WithstandRun(RunEnd.Stopped, volts, amperes, dwell, state), isPastRamp);
    }

    private static async Task<double> AskFigureAsync(Connection connection, string header) =>
        Figure(connection, await connection.AskAsync($"{header}?"));

    /// <summary>The number in a reply such as "05.00mA" or "T=001.7S".</summary>
    private static double Figure(Connection connection, string text) =>
        connection.Number(FigureInText().Match(text) is { Success: true } match ? match.Groups[1].Value : text);

    [GeneratedRegex(@"^(?:[TR]=|>)?([0-9.]+)\s*[a-zA-Z]*$")]
    private static partial Regex FigureInText();
}
