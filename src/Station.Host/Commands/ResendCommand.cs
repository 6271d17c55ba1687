using System.CommandLine;
using Station.Host.Terminals;
using Station.Results.Storage;
using Station.Rf.Files;

namespace Station.Host.Commands;

internal sealed class ResendCommand : StationCommand
{
    private readonly Option<string> serial;
    private readonly Option<bool> all;
    private readonly Option<bool> skip;
    private readonly BenchOptions bench;

    public ResendCommand()
        : base("resend", "Have the station send records again that a destination refused. It is logged.")
    {
        serial = this.Text("--serial", "S", "This serial's parked records.");
        all = this.Flag("--all", "Every parked record.");
        skip = this.Flag("--skip", "With --serial: give them up instead, so that the serial's later records can go.");
        bench = new BenchOptions(this, BenchOptions.Needs.Bench | BenchOptions.Needs.Data);
    }

    public override Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        using var data = DataFolder.Visit(bench.Setup(given).DataPath);
        var by = Environment.UserName;
        var records = (given.GetValue(serial), given.GetValue(all), given.GetValue(skip)) switch
        {
            ({ } unit, false, false) => data.Overrides.Resend(unit, by),
            ({ } unit, false, true) => data.Overrides.SkipParked(unit, by),
            (null, true, false) => data.Overrides.Resend(null, by),
            _ => throw new InputException("Give --serial, with or without --skip, or else --all"),
        };
        var done = given.GetValue(skip) ? "given up" : "queued again";
        terminal.Print(new { records, by }, $"Parked records {done}: {records}");
        return Task.FromResult(ExitStatus.Success);
    }
}
