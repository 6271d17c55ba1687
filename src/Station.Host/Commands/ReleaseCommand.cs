using System.CommandLine;
using Station.Host.Configuration;
using Station.Host.Terminals;
using Station.Results.Storage;
using Station.Rf.Files;

namespace Station.Host.Commands;

internal sealed class ReleaseCommand : StationCommand
{
    private readonly Option<string> serial;
    private readonly Option<int?> socket;
    private readonly Option<string> part;
    private readonly BenchOptions bench;

    public ReleaseCommand()
        : base("release", "Lift a lock-out, as an engineer. It is logged, and may be used beside a running station.")
    {
        serial = this.Text("--serial", "S", "Let a unit that is held, or has used its attempts, be tested again.");
        socket = this.WholeNumber("--socket", 1, 10_000, "Put a stopped socket back to work.");
        part = this.Text("--part", "NAME", "Count a replaced part from zero. \"station status\" gives the names.");
        bench = new BenchOptions(this, BenchOptions.Needs.Bench | BenchOptions.Needs.Data);
    }

    public override Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var place = bench.Place(given);
        using var data = DataFolder.Visit(place.DataPath);
        var (overrides, name, by) = (data.Overrides, place.Bench.Name, EnvironmentSettings.User);
        var named = (given.GetValue(serial), given.GetValue(socket), given.GetValue(part));
        var (released, wasThere, otherwise) = named switch
        {
            ({ } unit, null, null) => (unit, overrides.Release(unit, by), "has never been tested here"),
            (null, { } number, null) => ($"socket {number}", overrides.ClearSocket(name, number, by), "is not stopped"),
            (null, null, { } worn) => (worn, overrides.ReplacePart(name, worn, by), "is no part that has been counted"),
            _ => throw new InputException("Give one of --serial, --socket and --part"),
        };
        if (!wasThere)
        {
            throw new InputException($"Nothing to release: {released} {otherwise}");
        }

        terminal.Print(new { released, by }, $"Released {released}.");
        return Task.FromResult(ExitStatus.Success);
    }
}
