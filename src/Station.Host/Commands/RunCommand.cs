using System.CommandLine;
using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Host.Terminals;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Plans;
using Station.Sequences.Runs;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Host.Commands;

internal sealed class RunCommand : StationCommand
{
    private readonly Option<string> serial;
    private readonly Option<string> plan;
    private readonly Option<Defect?> defect;
    private readonly Option<Fault?> fault;
    private readonly Option<string> unit;
    private readonly SweepFileOptions file;
    private readonly BenchOptions bench;

    public RunCommand()
        : base("run", "Test one unit and print its record. On a simulated bench nothing is kept unless --data names a folder.")
    {
        serial = this.Text("--serial", "S", "The unit's serial, such as TVDP-1.", required: true);
        plan = this.Text("--plan", "ID", "The plan to use. Default: the one whose pattern the serial matches.");
        defect = this.Choice<Defect>("--defect", "D", "Give the simulated unit a defect");
        fault = this.Choice<Fault>("--fault", "F", "Give the simulated station a fault");
        unit = this.Text("--unit", "FILE", "Take the simulated unit's S-parameters from a Touchstone file.");
        file = new SweepFileOptions(this);
        bench = new BenchOptions(this, BenchOptions.Needs.Station);
    }

    public override async Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        using var scratch = new ScratchFolder();
        var setup = scratch.UnlessNamed(bench.Setup(given));
        var scan = new Scan(given.GetRequiredValue(serial), Plan: given.GetValue(plan));
        var (code, chosen) = scan.Identify(setup.Plans);
        var order = Order(given, setup, code, chosen);

        await using var station = await RunningStation.StartAsync(setup, terminal.Say, ending);
        station.Simulation?.Operator.Manner = new Manner { Answers = true, Order = (_, _) => order! };
        var attendant = new TerminalOperator(station, terminal);
        var run = station.Line.Admit(scan);
        await attendant.AttendAsync(run.Completion, ending, giveUp: IsStoreBroken);
        if (await run.Completion is not { } record)
        {
            terminal.Say($"There is no verdict. {station.Line.View.Blockers.FirstOrDefault(blocker => blocker.Kind == BlockerKind.Storage)?.Message}");
            return ExitStatus.Error;
        }

        terminal.Print(record, () => RecordText.Of(record));
        return ExitStatus.Of(record.Outcome);
    }

    private static bool IsStoreBroken(LineView view) =>
        view.Blockers.Any(blocker => blocker.Kind == BlockerKind.Storage) && view.Runs.All(run => run.State == UnitState.Recording);

    private UnitOrder? Order(ParseResult given, StationSetup setup, string code, Plan chosen)
    {
        var (wantedDefect, wantedFault, path) = (given.GetValue(defect), given.GetValue(fault), given.GetValue(unit));
        if (!setup.Bench.Simulated)
        {
            return wantedDefect is null && wantedFault is null && path is null
                ? null
                : throw new InputException($"--defect, --fault and --unit need a simulated bench, and {setup.Bench.Name} is real");
        }

        var measured = path is null ? null : new FileJudge(chosen, file.Reference(given)).ReadUnit(file.Sweep(given, path));
        return new UnitOrder(wantedDefect ?? UnitOrder.DefectNamedIn(code), wantedFault, measured).CheckedFor(chosen);
    }
}
