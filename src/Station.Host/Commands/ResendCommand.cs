using System.CommandLine;
using Station.Host.Configuration;
using Station.Host.Terminals;
using Station.Results.Storage;
using Station.Rf.Files;

namespace Station.Host.Commands;

internal sealed class ResendCommand : StationCommand
{
    private readonly Option<string> serial;
    private readonly Option<bool> all;
    private readonly Option<string> destination;
    private readonly Option<bool> skip;
    private readonly BenchOptions bench;

    public ResendCommand()
        : base("resend", "Have the station send records again that a destination refused. It is logged.")
    {
        serial = this.Text("--serial", "S", "This serial's parked records.");
        all = this.Flag("--all", "Every parked record.");
        destination = this.Text("--destination", "NAME", "Only those for this destination.");
        skip = this.Flag("--skip", "Give them up instead, so that later records can go. It needs --destination.");
        bench = new BenchOptions(this, BenchOptions.Needs.Bench | BenchOptions.Needs.Data);
    }

    public override Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var (unit, to, skips) = (given.GetValue(serial), given.GetValue(destination), given.GetValue(skip));
        if (given.GetValue(all) == (unit is not null))
        {
            throw new InputException("Give either --serial or --all");
        }

        if (skips && to is null)
        {
            throw new InputException("--skip cannot be undone, so name the --destination that is to go without");
        }

        using var data = DataFolder.Visit(bench.Place(given).DataPath);
        var by = EnvironmentSettings.User;
        var records = skips ? data.Overrides.SkipParked(unit, to, by) : data.Overrides.Resend(unit, to, by);
        terminal.Print(new { records, by }, skips
            ? $"Parked records given up: {records}. Unless a later record follows, {to} keeps the verdict that it had."
            : $"Parked records queued again: {records}");
        return Task.FromResult(ExitStatus.Success);
    }
}
