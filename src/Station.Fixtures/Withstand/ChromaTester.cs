using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>Chroma 19051 to 19054. Volts, amperes and seconds.</summary>
internal sealed class ChromaTester(Link link) : HipotTester(link)
{
    private const string Step = "SAFE:STEP1:AC";
    private const string Frequency = "SAFE:PRES:AC:FREQ";
    private const int MaxSteps = 99;

    public override bool KeepsResultThroughStop => true;

    protected override string[] Queries { get; } =
    [
        "SAFE:STAT?", "SAFE:FETC? OMET,MMET",
        "SAFE:RES:LAST:JUDG?", "SAFE:RES:LAST:OMET?", "SAFE:RES:LAST:MMET?", "SAFE:RES:ALL:TIME?",
    ];

    /// <summary>The 19056, 19057 and 19032 are left out: their failure codes differ.</summary>
    protected override TesterWords Words { get; } = new(
        Identity: "^Chroma[^,]*,\\s*1905[1-4],",
        Start: "SAFE:STAR",
        Stop: "SAFE:STOP",
        Prepare: ["SYST:KLOC ON", "SAFE:RES:AREP OFF"],
        AfterCommand: TimeSpan.FromMilliseconds(80),
        AfterStartOrStop: TimeSpan.FromMilliseconds(200));

    /// <summary>In the order of the SET? reply, and then the frequency, which is global.</summary>
    protected override Setting[] Settings(WithstandProfile profile, double arcAmperes) =>
    [
        new($"{Step}:LEV", profile.Volts),
        new($"{Step}:LIM:HIGH", profile.HighAmperes),
        new($"{Step}:LIM:LOW", Math.Ceiling(Math.Round(profile.LowAmperes * 1e5, 6)) / 1e5),
        new($"{Step}:LIM:ARC", arcAmperes),
        new($"{Step}:TIME:TEST", profile.Dwell.TotalSeconds),
        new($"{Step}:TIME:RAMP", profile.Ramp.TotalSeconds),
        new($"{Step}:TIME:FALL", 0),
        new($"{Step}:LIM:REAL", 0),
        new(Frequency, profile.Hertz),
    ];

    protected override async Task<double[]> ReadSettingsAsync(Connection connection, Setting[] settings)
    {
        // A step left behind by someone else would run after ours, with its own voltage.
        var steps = (int)Math.Min(await connection.AskNumberAsync("SAFE:SNUM?"), MaxSteps);
        var reply = steps == 1 ? await connection.AskAsync("SAFE:STEP1:SET?") : "";
        var fields = reply.Split(',', StringSplitOptions.TrimEntries);
        if (fields is not [_, "AC", _, _, _, _, _, _, _, _, ..])
        {
            for (var step = steps; step > 0; step--)
            {
                await CommandAsync(connection, $"SAFE:STEP{step}:DEL");
            }

            return [.. settings.Select(_ => double.NaN)];
        }

        return [.. fields[2..10].Select(connection.Number), await connection.AskNumberAsync($"{Frequency}?")];
    }

    protected override async Task<bool> IsRunningAsync(Connection connection) =>
        await connection.AskAsync("SAFE:STAT?") switch
        {
            "RUNNING" => true,
            "STOPPED" => false,
            var other => throw connection.Malformed(other, "RUNNING or STOPPED"),
        };

    protected override async Task<(double Volts, double Amperes)?> PollAsync(Connection connection)
    {
        // Meters first: if the cycle is still running afterwards, they were read before it ended.
        var meters = await connection.AskAsync("SAFE:FETC? OMET,MMET");
        if (!await IsRunningAsync(connection))
        {
            return null;
        }

        return meters.Split(',') is [var volts, var amperes]
            ? (connection.Number(volts), connection.Number(amperes))
            : throw connection.Malformed(meters, "volts and amperes");
    }

    protected override async Task<WithstandRun> ReadResultAsync(Connection connection)
    {
        var code = (int)await connection.AskNumberAsync("SAFE:RES:LAST:JUDG?");
        var end = code switch
        {
            116 => RunEnd.Completed,
            17 => RunEnd.HighCurrent,
            18 => RunEnd.LowCurrent,
            19 => RunEnd.Arc,
            0 or (>= 112 and <= 115) => RunEnd.Stopped,
            _ => RunEnd.Unexplained,
        };
        if (end is RunEnd.Stopped or RunEnd.Unexplained)
        {
            var cause = code == 114 ? "114, cannot test: its interlock is open" : $"{code}";
            return new WithstandRun(end, 0, 0, TimeSpan.Zero, cause);
        }

        // A short circuit can overrun the meter, and is a failure all the same.
        var volts = await AskMeterAsync(connection, "SAFE:RES:LAST:OMET?", end, overrun: 0);
        var amperes = await AskMeterAsync(connection, "SAFE:RES:LAST:MMET?", end, overrun: 0.030);
        var seconds = await AskMeterAsync(connection, "SAFE:RES:ALL:TIME?", end, overrun: 0);
        return new WithstandRun(end, volts, amperes, TimeSpan.FromSeconds(Math.Clamp(seconds, 0, 1e6)), $"{code}");
    }

    private static async Task<double> AskMeterAsync(Connection connection, string query, RunEnd end, double overrun)
    {
        var reply = await connection.AskAsync(query);
        var isOverrun = reply.EndsWith("37", StringComparison.Ordinal) && reply.Contains('E');
        return end != RunEnd.Completed && isOverrun ? overrun : connection.Number(reply);
    }
}
