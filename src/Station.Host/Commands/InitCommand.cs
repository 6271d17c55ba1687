using System.CommandLine;
using Station.Host.Configuration;
using Station.Host.Terminals;
using Station.Rf.Files;

namespace Station.Host.Commands;

internal sealed class InitCommand : StationCommand
{
    private readonly Argument<string> folder;

    public InitCommand()
        : base("init", "Write a copy of the shipped configuration, to edit and pass as --config.") =>
        folder = this.With(new Argument<string>("DIR") { Description = "It is made if need be." });

    public override Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var config = given.GetRequiredValue(folder) is { Length: > 0 } named ? named : ".";
        var copies = Directory.GetFiles(ConfigFolder.Shipped, "*", SearchOption.AllDirectories)
            .Select(file => (From: file, Name: Path.GetRelativePath(ConfigFolder.Shipped, file)))
            .Where(file => Path.GetDirectoryName(file.Name) != "service")
            .Select(file => (file.From, To: Path.Combine(config, file.Name)))
            .ToList();
        if (copies.Find(copy => Path.Exists(copy.To)).To is { } existing)
        {
            throw new InputException($"{existing} is there already, so nothing was written. Name another folder.");
        }

        // By their bytes, so that the copies are not read-only where the program's folder is.
        foreach (var (from, to) in copies)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(to)!);
            File.WriteAllBytes(to, File.ReadAllBytes(from));
        }

        terminal.Print(
            new { config, files = copies.Count },
            $"Wrote {copies.Count} files. Edit {Path.Combine(config, "station.yaml")}, "
            + $"then run: station check --config \"{config}\"");
        return Task.FromResult(ExitStatus.Success);
    }
}
