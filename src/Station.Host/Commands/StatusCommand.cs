using System.CommandLine;
using Station.Host.Stations;
using Station.Host.Terminals;
using Station.Results.Storage;
using static System.FormattableString;

namespace Station.Host.Commands;

internal sealed class StatusCommand : StationCommand
{
    private readonly BenchOptions bench;

    public StatusCommand()
        : base("status", "Show calibrations, the last verification, held units and wear. It may be used beside a running station.") =>
        bench = new BenchOptions(this, BenchOptions.Needs.Bench | BenchOptions.Needs.Data);

    public override Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var setup = bench.Setup(given);
        using var data = DataFolder.Visit(setup.DataPath);
        var name = setup.Bench.Name;
        var streaks = data.Store.Streaks(name);
        var sockets = setup.Bench.Sockets.Select(socket => new
        {
            socket.Number,
            calibrationExpiresAt = data.Store.LatestCalibration(name, socket.Number)?.TakenAt + setup.Bench.CalibrateEvery,
            badInARow = streaks.GetValueOrDefault(socket.Number),
            stopped = streaks.GetValueOrDefault(socket.Number) >= setup.Settings.Line.StopSocketAfter,
        }).ToList();
        var (verification, holds, wear) = (data.Store.LatestVerification(name), data.Overrides.Holds(), PartWear.Of(data, setup.Bench));

        terminal.Print(new { bench = name, sockets, verification, holds, wear }, () => string.Join(
            "\n\n",
            Table.Of(
                [">Socket", "Calibration expires", ">Bad in a row", ""],
                sockets.Select(each => new[] { $"{each.Number}", each.calibrationExpiresAt is { } at ? $"{at:u}" : "missing", $"{each.badInARow}", each.stopped ? "STOPPED" : "" })),
            verification is null ? "The bench has not been verified." : VerifyCommand.Text(verification),
            holds.Count == 0 ? "No unit is held." : Table.Of(["Held", "Since", "Reason"], holds.Select(hold => new[] { hold.Serial, hold.Since, hold.Reason })),
            Table.Of(
                ["Most worn parts", ">Operations", ">Of its life"],
                wear.Take(10).Select(part => new[] { part.Part, $"{part.Operations}", Invariant($"{part.Share * 100:0.0}%") }))));
        return Task.FromResult(ExitStatus.Success);
    }
}
