using System.CommandLine;
using Station.Fixtures.Reasons;
using Station.Host.Terminals;

namespace Station.Host.Commands;

/// <summary>
/// The "station" program: its commands, and the one place where a failure becomes a message and a status.
/// </summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(
        string[] args, TextReader input, TextWriter output, TextWriter errors, CancellationToken ending)
    {
        var terminal = new Terminal(input, output, errors);
        StationCommand[] commands =
        [
            new ServeCommand(), new RunCommand(), new LineCommand(), new JudgeCommand(), new InspectCommand(),
            new CheckCommand(), new SimulateCommand(), new DoctorCommand(), new CalibrateCommand(), new VerifyCommand(),
            new StatusCommand(), new ReleaseCommand(), new ResendCommand(), new BackupCommand(), new RestoreCommand(),
            new AccountCommand(), new InitCommand(), new HealthCommand(), new SchemaCommand(), new MesCommand(),
        ];
        var root = new RootCommand(
            "Tests cable-TV outlets and passives on a production line. With no command it serves the simulated demo."
            + "\nExit status: 0 pass or success, 1 fail, 2 error, aborted or bad input, 3 incomplete.");
        foreach (var command in commands)
        {
            root.Add(command);
        }

        var parsed = root.Parse(
            MeansDemo(args) ? [ServeCommand.DemoWords.Name, ServeCommand.DemoWords.Flag, .. args] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            terminal.Say(string.Join(Environment.NewLine, parsed.Errors.Select(error => error.Message)));
            var help = parsed.CommandResult.Command is StationCommand wrong ? $"{wrong.Name} --help" : "--help";
            terminal.Say($"See \"station {help}\".");
            return ExitStatus.Error;
        }

        return parsed is { Action: null, CommandResult.Command: StationCommand chosen }
            ? await RunAsync(chosen, parsed, terminal with { IsJson = parsed.GetValue(chosen.Json) }, ending)
            : parsed.Invoke(new InvocationConfiguration { Output = output, Error = errors });
    }

    private static bool MeansDemo(string[] args) =>
        args is [] || (args[0].StartsWith('-') && args[0] is not ("--help" or "-h" or "-?" or "--version"));

    private static async Task<int> RunAsync(
        StationCommand command, ParseResult parsed, Terminal terminal, CancellationToken ending)
    {
        try
        {
            return await command.RunAsync(parsed, terminal, ending);
        }
        catch (OperationCanceledException)
        {
            terminal.Say("Stopped.");
        }
        catch (Exception e)
        {
            terminal.Say(Failure.Of(e).Kind == FailureKind.Software ? e.ToString() : e.Message);
        }

        return ExitStatus.Error;
    }
}
