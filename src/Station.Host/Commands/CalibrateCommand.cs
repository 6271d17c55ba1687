using System.CommandLine;
using Station.Host.Configuration;
using Station.Host.Hosting;
using Station.Host.Terminals;
using Station.Sequences.Calibrations;
using Station.Sequences.Lines;
using static System.FormattableString;

namespace Station.Host.Commands;

internal sealed class CalibrateCommand : StationCommand
{
    private readonly Option<int[]> sockets;
    private readonly BenchOptions bench;

    public CalibrateCommand()
        : base(
            "calibrate",
            "Guide the operator through the empty sockets' leakage and the SOLT standards, and store the result.")
    {
        sockets = this.With(new Option<int[]>("--socket")
        {
            Description = "Calibrate this socket only. May be repeated.",
            HelpName = "N",
        });
        bench = new BenchOptions(this, BenchOptions.Needs.Station);
    }

    public override async Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var setup = bench.Setup(given) with { Commissions = false };
        await using var station = StationHost.Build(setup, new StationOptions(terminal.Say));
        await station.StartAsync(ending);
        var attendant = station.AttendFrom(terminal, setup.Speed);
        var chosen = given.GetValue(sockets) is { Length: > 0 } some ? some : null;
        var work = station.Get<Upkeep>().CalibrateAsync(chosen, EnvironmentSettings.User, ending);
        await attendant.AttendAsync(work, ending);
        terminal.PrintAll(
            (await work).Select(each => new
            {
                each.Id,
                each.Socket,
                each.TakenAt,
                expiresAt = each.TakenAt + setup.Bench.CalibrateEvery,
                paths = each.Paths.Count,
                strayPicofarads = Math.Round(each.StrayFarads * 1e12, 1),
            }),
            [">Socket", "Calibration", ">Paths", ">Stray pF", "Expires"],
            each =>
            [
                $"{each.Socket}",
                $"{each.Id}",
                $"{each.paths}",
                Invariant($"{each.strayPicofarads:0.0}"),
                $"{each.expiresAt:u}",
            ]);
        foreach (var calibration in await work)
        {
            var points = calibration.Sensors.SelectMany(sensor => sensor.Points);
            if (points.MinBy(point => point.FixtureDb) is { FixtureDb: < SensorPoint.Tight } worst)
            {
                var leak = Invariant($"{worst.FixtureDb:0.0} dB at {worst.Hertz / 1e6} MHz");
                terminal.Say($"Socket {calibration.Socket} leaks by itself as much as a unit of {leak}.");
            }
        }

        if (setup.Bench.Verification is not null)
        {
            terminal.Say("\nNow verify the bench: station verify");
        }

        return ExitStatus.Success;
    }
}
