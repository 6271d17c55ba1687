using System.Globalization;
using Station.Fixtures.Links;

namespace Station.Fixtures.Withstand;

/// <summary>What Chroma's testers have in common. Volts, amperes and seconds.</summary>
/// <param name="root">The first word of a model's commands.</param>
internal abstract class ChromaFamily(Link link, string root) : HipotTester(link)
{
    protected const int MaxSteps = 99;
    protected const double GreatestAmperes = 0.030;

    /// <summary>The switches that this tester answers for. They are confirmed only for its sister models.</summary>
    private readonly HashSet<string> switches = [];

    protected string Status => $"{root}:STAT?";

    private string Offset => $"{root}:STAR:OFFS";

    private string GroundFault => $"{root}:PRES:GFI";

    public sealed override Task<bool> HasStartedAsync(CancellationToken cancel) =>
        Link.OnceAsync(IsRunningAsync, cancel);

    protected static double Figure(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var figure) ? figure : double.NaN;

    protected static Output Meters(string reply) => reply.Split(',') is [var volts, var amperes]
        ? new Output(Figure(volts), Figure(amperes))
        : new Output(double.NaN, double.NaN);

    /// <param name="overrun">What stands for a meter that a failure has overrun.</param>
    protected static double Meter(Connection connection, string reply, RunEnd end, double overrun)
    {
        var isOverrun = reply.EndsWith("37", StringComparison.Ordinal) && reply.Contains('E');
        return end != RunEnd.Completed && isOverrun ? overrun : connection.Number(reply);
    }

    protected override async Task FindOptionsAsync(Connection connection)
    {
        switches.Clear();
        foreach (var header in new[] { Offset, GroundFault })
        {
            if (await AskIfAnsweredAsync(connection, $"{header}?") is not null)
            {
                switches.Add(header);
            }
        }
    }

    /// <summary>An unknown query draws no reply, so each is followed by one that always does.</summary>
    /// <returns>Null where there was no answer. The error that the query has left is cleared.</returns>
    protected async Task<string?> AskIfAnsweredAsync(Connection connection, string query)
    {
        await CommandAsync(connection, query);
        var reply = await connection.AskAsync(Status);
        if (reply is "RUNNING" or "STOPPED")
        {
            await connection.ReadErrorsAsync();
            return null;
        }

        await connection.ReadLineAsync();
        return reply;
    }

    protected IEnumerable<TesterSetting> Switches(Detectors detectors) => new TesterSetting[]
    {
        new(Offset, 0, "OFF"),
        detectors.InterruptsGroundFaults ? new(GroundFault, 1, "ON") : new(GroundFault, 0, "OFF"),
    }.Where(setting => switches.Contains(setting.Header));

    /// <returns>The settings of the only step, or NaN for each once other steps have been deleted.</returns>
    protected abstract Task<IEnumerable<double>> ReadStepAsync(Connection connection);

    /// <param name="settings">Those of the step first, and then those that are global.</param>
    protected sealed override async Task<double[]> ReadSettingsAsync(Connection connection, TesterSetting[] settings)
    {
        List<double> values = [.. await ReadStepAsync(connection)];
        foreach (var setting in settings[values.Count..])
        {
            var query = $"{setting.Header}?";
            values.Add(setting.Word is null ? await connection.AskNumberAsync(query)
                : await connection.AskFlagAsync(query) ? 1 : 0);
        }

        return [.. values];
    }

    protected sealed override async Task<bool> IsRunningAsync(Connection connection) =>
        await connection.AskAsync(Status) switch
        {
            "RUNNING" => true,
            "STOPPED" => false,
            var other => throw connection.Malformed(other, "RUNNING or STOPPED"),
        };
}
