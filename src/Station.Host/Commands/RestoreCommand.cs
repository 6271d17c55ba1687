using System.CommandLine;
using Station.Host.Terminals;
using Station.Results.Storage;

namespace Station.Host.Commands;

internal sealed class RestoreCommand : StationCommand
{
    private readonly Argument<string> file;
    private readonly BenchOptions bench;

    public RestoreCommand()
        : base("restore", "Put a backup in place of the database, which is kept. The station must be stopped.")
    {
        file = this.With(new Argument<string>("FILE") { Description = "The backup." });
        bench = new BenchOptions(this, BenchOptions.Needs.Bench | BenchOptions.Needs.Data);
    }

    public override Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var restored = given.GetRequiredValue(file);
        var data = bench.Place(given).DataPath;
        var replaced = Backups.Restore(restored, data, DateTime.UtcNow);
        var kept = replaced is null ? "" : $" The database that was there is in {replaced}.";
        terminal.Print(new { restored, data, replaced }, $"Restored {restored} into {data}.{kept}");
        return Task.FromResult(ExitStatus.Success);
    }
}
