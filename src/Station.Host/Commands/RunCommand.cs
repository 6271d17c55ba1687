using System.CommandLine;
using Station.Host.Hosting;
using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Host.Terminals;
using Station.Results.Storage;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Methods.Networks;
using Station.Sequences.Runs;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Host.Commands;

internal sealed class RunCommand : StationCommand
{
    private readonly Option<string> serial;
    private readonly Option<string> plan;
    private readonly Option<string> workOrder;
    private readonly Option<Defect?> defect;
    private readonly Option<string> defectPort;
    private readonly Option<Fault?> fault;
    private readonly Option<string> unit;
    private readonly SweepFileOptions file;
    private readonly BenchOptions bench;

    public RunCommand()
        : base("run", "Test one unit and print its record. A simulated bench keeps nothing unless --data is given.")
    {
        serial = this.Text("--serial", "S", "The unit's serial, such as TVDP-1.", required: true);
        plan = this.Text("--plan", "ID", "The plan to use. Default: the one whose pattern the serial matches.");
        workOrder = this.Text("--work-order", "W", "Goes into the record. Each has its own count of samples.");
        defect = this.Choice<Defect>("--defect", "D", "Give the simulated unit a defect");
        defectPort = this.Text("--defect-port", "P", "The port that the defect is on. Default: one that is judged.");
        fault = this.Choice<Fault>("--fault", "F", "Give the simulated station a fault");
        unit = this.Text("--unit", "FILE", "Take the simulated unit's S-parameters from a Touchstone file.");
        file = new SweepFileOptions(this);
        bench = new BenchOptions(this, BenchOptions.Needs.Production);
    }

    public override async Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        using var scratch = new ScratchFolder();
        var setup = scratch.UnlessNamed(bench.Setup(given));
        var scan = new Scan(
            given.GetRequiredValue(serial), WorkOrder: given.GetValue(workOrder), Plan: given.GetValue(plan));
        var order = Order(given, setup, scan);

        var options = new StationOptions(terminal.Say) { Operator = new() { Order = (_, _) => order! } };
        await using var station = StationHost.Build(setup, options);
        await station.StartAsync(ending);
        var attendant = station.AttendFrom(terminal, setup.Speed);
        var run = await station.Get<ScanAdmission>().AdmitAsync(scan, ending);
        if (run.View.Warning is { } warning)
        {
            terminal.Say(warning);
        }

        await attendant.AttendAsync(run.Completion, ending, giveUp: IsStoreBroken);
        if (await run.Completion is not { } record)
        {
            terminal.Say($"There is no verdict. {StorageProblem(station.Get<TestLine>().View)}");
            return ExitStatus.Error;
        }

        terminal.Print(record, () => RecordText.Of(record));
        foreach (var failed in station.Get<Samples>().Failed().Where(each => each.Plan == record.Plan.Id))
        {
            terminal.Say(SampleText.Of(failed));
        }

        // A script that names no stage takes 0 for the unit's pass, whatever station.yaml says.
        var hidesStage = record.NextStage is not null && bench.StagesNamed(given) is null;
        return hidesStage ? ExitStatus.Incomplete : ExitStatus.Of(record.Outcome);
    }

    private static string? StorageProblem(LineView view) =>
        view.Blockers.FirstOrDefault(blocker => blocker.Kind == BlockerKind.Storage)?.Message;

    private static bool IsStoreBroken(LineView view) =>
        StorageProblem(view) is not null && view.Runs.All(run => run.State == UnitState.Recording);

    /// <summary>Checked before the station starts, so that a mistake costs no calibration.</summary>
    private UnitOrder? Order(ParseResult given, StationSetup setup, Scan scan)
    {
        var order = new UnitOrder(given.GetValue(defect), given.GetValue(fault)) { Port = given.GetValue(defectPort) };
        var path = given.GetValue(unit);
        if (!setup.Bench.Simulated)
        {
            if (order == new UnitOrder() && path is null)
            {
                return null;
            }

            throw new InputException($"--defect, --fault and --unit need a simulated bench, not {setup.Bench.Name}");
        }

        order = order with { Defect = order.Defect ?? UnitOrder.DefectNamedIn(scan.Code) };
        if (path is null && setup.Mes.RouteCheck is not null)
        {
            // The MES may yet name the plan.
            return order;
        }

        var chosen = scan.PlanAmong(setup.Plans);
        if (chosen.At(setup.Settings.Line.Stages).WhyNotOn(setup.Bench) is { } lack)
        {
            throw new InputException($"The {lack}");
        }

        var measured = path is null
            ? null
            : new FileJudge(chosen, file.Reference(given)).ReadUnit(file.Sweep(given, path));
        var named = given.GetValue(defect) ?? UnitOrder.DefectNamedIn(scan.Code, chosen);
        return (order with { Defect = named, Measured = measured }).CheckedFor(chosen);
    }
}
