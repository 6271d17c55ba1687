using System.CommandLine;
using Station.Host.Access;
using Station.Host.Demo;
using Station.Host.Hosting;
using Station.Host.Service;
using Station.Host.Terminals;
using Station.Rf.Files;

namespace Station.Host.Commands;

internal sealed class ServeCommand : StationCommand
{
    /// <summary>What the program runs when it is given no command.</summary>
    public static readonly (string Name, string Flag) DemoWords = ("serve", "--demo");

    private readonly Option<string> urls;
    private readonly Option<bool> autoOperator;
    private readonly Option<bool> login;
    private readonly Option<bool> demo;
    private readonly BenchOptions bench;

    public ServeCommand()
        : base(DemoWords.Name, "Run the station: the pages, the HTTP API, metrics and scheduled jobs.")
    {
        urls = this.Text(
            "--urls", "URL", $"Where to listen. Default: {WebService.DefaultUrl}, which only this computer can reach.");
        autoOperator = this.Flag(
            "--auto-operator", "Have the simulated operator answer the prompts too, as well as load and unload.");
        login = this.Flag("--login", "Ask for a login even of a simulated bench on loopback.");
        demo = this.With(new Option<bool>(DemoWords.Flag) { Hidden = true, Arity = ArgumentArity.Zero });
        bench = new BenchOptions(this, BenchOptions.Needs.Production);
    }

    public override async Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var asked = bench.Setup(given);
        var demoSetup = given.GetValue(demo) && !bench.NamesBench(given) ? DemoSetup.InPlaceOf(asked) : null;
        var setup = demoSetup ?? asked;
        if (given.GetValue(autoOperator) && !setup.Bench.Simulated)
        {
            throw new InputException($"--auto-operator needs a simulated bench, and {setup.Bench.Name} is real");
        }

        var options = new StationOptions(terminal.Say)
        {
            ConsoleLevel = LogLevel.Warning,
            IsDemo = demoSetup is not null,
            Operator = new() { Answers = given.GetValue(autoOperator) || given.GetValue(demo) },
        };
        await using var service = await WebService.StartAsync(
            setup, options, given.GetValue(urls), insistOnLogin: given.GetValue(login), ending);

        var url = service.App.Urls.First();
        var kind = setup.Bench.Simulated
            ? FormattableString.Invariant($"simulated, speed {setup.Speed}")
            : "real instruments";
        var stages = setup.Settings.Line.Stages is [_, ..] some ? $", stage {string.Join(" and ", some)} only" : "";
        terminal.Print(
            new { url, bench = setup.Bench.Name, simulated = setup.Bench.Simulated, data = setup.DataPath },
            $"""
            Operator page: {url}
            Bench {setup.Bench.Name} ({kind}){stages}, data in {setup.DataPath}. Ctrl+C stops the station.
            """);
        if (service.Host.Get<AccessControl>().LocksEveryoneOut)
        {
            terminal.Say(AccessControl.FirstAccountHint(Path.GetFullPath(setup.DataPath)));
        }

        await service.ServeAsync(ending);
        return ExitStatus.Success;
    }
}
