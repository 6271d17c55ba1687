using System.CommandLine;
using Station.Host.Simulation;
using Station.Host.Terminals;
using Station.Results.Formats;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Host.Commands;

internal sealed class SimulateCommand : StationCommand
{
    private readonly Option<int?> firstPort;
    private readonly Option<string> plan;
    private readonly Option<Defect?> defect;
    private readonly Option<Fault?> fault;
    private readonly BenchOptions bench;

    public SimulateCommand()
        : base(
            "simulate",
            "Run a bench's instruments alone on loopback ports, with a unit in each socket and the guards shut. "
            + "Speed defaults to 1.")
    {
        firstPort = this.WholeNumber(
            "--port", 1, 65_000, "The first instrument's port; the others follow. Default: any free ports.");
        plan = this.Text("--plan", "ID", $"The kind of unit in the sockets. Default: {LineCommand.DefaultPlan}.");
        defect = this.Choice<Defect>("--defect", "D", "Give the units a defect");
        fault = this.Choice<Fault>("--fault", "F", "Give the station a fault");
        bench = new BenchOptions(this, BenchOptions.Needs.Bench | BenchOptions.Needs.Simulator);
    }

    public override async Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        var setup = bench.Setup(given);
        var product = given.GetValue(plan) is { } id
            ? setup.Plans.Named(id)
            : setup.Plans.Find(LineCommand.DefaultPlan) ?? setup.Plans.All[0];
        var order = new UnitOrder(given.GetValue(defect), given.GetValue(fault)).CheckedFor(product);
        var speed = given.GetResult("--speed") is null ? 1 : setup.Speed;
        using var simulation = new SimulatedBench(setup.Bench, speed, setup.Seed, given.GetValue(firstPort));
        var random = new Random(setup.Seed);
        foreach (var socket in setup.Bench.Sockets)
        {
            simulation.Hardware.Hands.Place(socket.Number, order.Make(product, random), order.Fault);
        }

        foreach (var socket in setup.Bench.Sockets)
        {
            simulation.Hardware.Hands.ShutGuard(socket.Number, pressStart: false);
        }

        terminal.PrintAll(
            setup.Bench.Instruments.Select(each => new
            {
                each.Role,
                each.Name,
                each.Model,
                host = SimulatedBench.Host,
                port = simulation.Hardware.PortOf(each.Name),
            }),
            ["Role", "Model", "Host", ">Port"],
            each => [Label(StationJson.Word(each.Role), each.Name), each.Model, each.host, $"{each.port}"]);
        terminal.Say("The instruments are listening. Ctrl+C ends them.");
        await Task.Delay(Timeout.Infinite, ending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var violation in simulation.Hardware.Inspect().Violations)
        {
            terminal.Say($"Safety violation: {violation}");
        }

        return ExitStatus.Success;
    }

    private static string Label(string role, string name) => name == role ? name : $"{role} ({name})";
}
