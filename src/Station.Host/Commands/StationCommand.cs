using System.CommandLine;
using Station.Host.Terminals;

namespace Station.Host.Commands;

/// <summary>
/// A command of the program. Its options are fields, each added as it is declared in the constructor.
/// </summary>
internal abstract class StationCommand : Command
{
    protected StationCommand(string name, string description)
        : base(name, description) =>
        Json = this.Flag("--json", "Print JSON alone, one object a line. Progress and errors go to standard error.");

    public Option<bool> Json { get; }

    public abstract Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending);
}
