using System.Text.RegularExpressions;
using Station.Results.Storage;
using Station.Sequences.Calibrations;

namespace Station.Host.Dashboards;

internal enum BenchEventKind
{
    Calibrated,
    Replaced,
    Learned,
}

/// <summary>Something done to the bench that may move the golden unit's values.</summary>
internal sealed partial record BenchEvent(DateTime At, BenchEventKind Kind, string? Part = null)
{
    /// <summary>Those of one socket, and of what all sockets share, from the first of these runs on.</summary>
    /// <param name="calibrations">The latest, which no verification may have followed yet.</param>
    public static List<BenchEvent> Of(
        int socket,
        IReadOnlyList<GoldenRun> runs,
        IEnumerable<SocketCalibration> calibrations,
        IEnumerable<Replacement> replacements)
    {
        var calibrated = runs.Where(run => run.Record.Socket == socket)
            .Select(run => run.Record.Calibration?.TakenAt)
            .OfType<DateTime>()
            .Union(calibrations.Where(each => each.Socket == socket).Select(each => each.TakenAt))
            .Select(at => new BenchEvent(at, BenchEventKind.Calibrated));
        var replaced = replacements
            .Where(each => !OfSocket().IsMatch(each.Part) || OfSocket().Match(each.Part).Value == $"socket-{socket}/")
            .Select(each => new BenchEvent(each.At, BenchEventKind.Replaced, each.Part));
        var learned = runs.Where(run => run.IsLearned)
            .Select(run => new BenchEvent(run.Record.EndedAt, BenchEventKind.Learned));

        // The work that led to the first verification comes shortly before it.
        var from = runs.Min(run => run.Record.StartedAt).AddHours(-4);
        return [.. calibrated.Concat(replaced).Concat(learned).Where(each => each.At >= from).OrderBy(each => each.At)];
    }

    [GeneratedRegex(@"^socket-\d+/")]
    private static partial Regex OfSocket();
}
