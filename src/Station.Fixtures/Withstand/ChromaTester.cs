using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>Chroma 19051 to 19054. Volts, amperes and seconds.</summary>
internal sealed class ChromaTester(Link link) : ChromaFamily(link, root: "SAFE")
{
    private const string Step = "SAFE:STEP1:AC";
    private const string Frequency = "SAFE:PRES:AC:FREQ";
    private const int SettingsOfStep = 8;

    public override bool KeepsResultThroughStop => true;

    public override bool TellsDwell => false;

    protected override string[] Queries =>
        [Status, "SAFE:FETC? OMET,MMET", "SAFE:RES:LAST:JUDG?", "SAFE:RES:LAST:OMET?", "SAFE:RES:LAST:MMET?"];

    /// <summary>The 19056, 19057 and 19032 are left out: their failure codes differ.</summary>
    protected override TesterWords Words { get; } = new(
        Identity: "^Chroma[^,]*,\\s*1905[1-4],",
        Start: "SAFE:STAR",
        Stop: "SAFE:STOP",
        Prepare: ["SAFE:RES:AREP OFF"],
        AfterCommand: TimeSpan.FromMilliseconds(80),
        AfterStartOrStop: TimeSpan.FromMilliseconds(200))
    {
        TakePanel = ["SYST:KLOC ON"],
        ReleasePanel = ["SYST:KLOC OFF"],
    };

    /// <summary>The figures of an old pass are not worth their time on the line.</summary>
    protected override Task<WithstandRun> GlanceAsync(Connection connection) =>
        ReadResultAsync(connection, withFiguresOfPass: false);

    /// <summary>In the order of the SET? reply, and then those that are global.</summary>
    protected override TesterSetting[] Settings(WithstandProfile profile, Detectors detectors) =>
    [
        new($"{Step}:LEV", profile.Volts),
        new($"{Step}:LIM:HIGH", profile.HighAmperes),
        new($"{Step}:LIM:LOW", LowAmperes(profile, step: 1e-5)),
        new($"{Step}:LIM:ARC", detectors.ArcAmperes),
        new($"{Step}:TIME:TEST", profile.Dwell.TotalSeconds),
        new($"{Step}:TIME:RAMP", profile.Ramp.TotalSeconds),
        new($"{Step}:TIME:FALL", 0),
        new($"{Step}:LIM:REAL", 0),
        new(Frequency, profile.Hertz),
        .. Switches(detectors),
    ];

    protected override async Task<Output?> PollAsync(Connection connection)
    {
        // Meters first: if the cycle is still running afterwards, they were read before it ended.
        var meters = Meters(await connection.AskAsync("SAFE:FETC? OMET,MMET"));
        return await IsRunningAsync(connection) ? meters : null;
    }

    protected override Task<WithstandRun> ReadResultAsync(Connection connection) =>
        ReadResultAsync(connection, withFiguresOfPass: true);

    /// <summary>
    /// Another step would run after ours with its own voltage, and a scanner channel puts the voltage on a terminal
    /// outside the guard. Where there is either, every step is deleted.
    /// </summary>
    protected override async Task<IEnumerable<double>> ReadStepAsync(Connection connection)
    {
        var steps = (int)Math.Min(await connection.AskNumberAsync("SAFE:SNUM?"), MaxSteps);
        var reply = steps == 1 ? await connection.AskAsync("SAFE:STEP1:SET?") : "";
        var fields = reply.Split(',', StringSplitOptions.TrimEntries);
        var hasChannel = reply.Contains('(') && reply.AsSpan(reply.IndexOf('(')).ContainsAnyInRange('1', '9');
        if (fields is [_, "AC", ..] && fields.Length >= 2 + SettingsOfStep && !hasChannel)
        {
            return [.. fields.Skip(2).Take(SettingsOfStep).Select(connection.Number)];
        }

        for (var step = steps; step > 0; step--)
        {
            await CommandAsync(connection, $"SAFE:STEP{step}:DEL");
        }

        return Enumerable.Repeat(double.NaN, SettingsOfStep);
    }

    private static async Task<WithstandRun> ReadResultAsync(Connection connection, bool withFiguresOfPass)
    {
        var code = (int)await connection.AskNumberAsync("SAFE:RES:LAST:JUDG?");
        var end = code switch
        {
            116 => RunEnd.Completed,

            // The high limit, over range twice, and the limit on real current.
            17 or 22 or 23 or 26 => RunEnd.HighCurrent,
            18 => RunEnd.LowCurrent,
            19 => RunEnd.Arc,
            120 or 121 => RunEnd.GroundFault,
            0 or (>= 112 and <= 115) => RunEnd.Stopped,
            _ => RunEnd.Unexplained,
        };
        if (end is RunEnd.Stopped or RunEnd.Unexplained or RunEnd.GroundFault
            || (end == RunEnd.Completed && !withFiguresOfPass))
        {
            var cause = code == 114 ? "114, cannot test: its interlock is open" : $"{code}";
            return new WithstandRun(end, 0, 0, TimeSpan.Zero, cause) { WasToldToStop = code is 113 or 114 };
        }

        // A short circuit can overrun the meter, and is a failure all the same.
        var volts = Meter(connection, await connection.AskAsync("SAFE:RES:LAST:OMET?"), end, overrun: 0);
        var amperes = Meter(connection, await connection.AskAsync("SAFE:RES:LAST:MMET?"), end, GreatestAmperes);
        return new WithstandRun(end, volts, code is 22 or 23 ? GreatestAmperes : amperes, TimeSpan.Zero, $"{code}");
    }
}
