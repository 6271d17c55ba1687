using System.CommandLine;
using Station.Host.Hosting;
using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Host.Terminals;
using Station.Rf.Files;
using Station.Simulator.Units;
using static System.FormattableString;

namespace Station.Host.Commands;

internal sealed class LineCommand : StationCommand
{
    public const string DefaultPlan = "gdj094-tv-dp";

    private readonly Option<int?> units;
    private readonly Option<string> plan;
    private readonly Option<double?> defectRate;
    private readonly Option<double?> faultRate;
    private readonly Option<double?> capacitance;
    private readonly Option<double?> operatorSeconds;
    private readonly BenchOptions bench;

    public LineCommand()
        : base("line", "Run simulated production into the store, and compare every verdict with the simulator's truth.")
    {
        units = this.WholeNumber("--units", 1, 10_000_000, "How many units to test.");
        units.Required = true;
        plan = this.Text("--plan", "ID", $"The product. Default: {DefaultPlan}, or one that the bench can run.");
        defectRate = this.Number("--defect-rate", 0, 1, "The share of units that have a defect. Default: 0.");
        faultRate = this.Number("--fault-rate", 0, 1, "The share of units that come with a station fault. Default: 0.");
        capacitance = this.Number("--nanofarads", 0.01, 100, "The units' blocking capacitor, ±10%. Default: 1.");
        operatorSeconds = this.Number("--operator-seconds", 1, 600, "The operator's time for a unit. Default: 6.");
        bench = new BenchOptions(this, BenchOptions.Needs.Production & ~BenchOptions.Needs.Stage);
    }

    public override async Task<int> RunAsync(ParseResult given, Terminal terminal, CancellationToken ending)
    {
        // Its units are new, and have had no earlier stage.
        var setup = bench.Setup(given);
        setup = setup with { Settings = setup.Settings with { Line = setup.Settings.Line with { Stages = [] } } };
        if (!setup.Bench.Simulated)
        {
            throw new InputException($"\"station line\" needs a simulated bench, and {setup.Bench.Name} is real");
        }

        var product = setup.Plans.Named(given.GetValue(plan) ?? UsualPlanOf(setup));
        var batch = new Batch(product, given.GetValue(units)!.Value)
        {
            DefectRate = given.GetValue(defectRate) ?? 0,
            FaultRate = given.GetValue(faultRate) ?? 0,
            Farads = given.GetValue(capacitance) * 1e-9 ?? Outlets.NominalFarads,
            OperatorTime = given.GetValue(operatorSeconds) is { } seconds
                ? TimeSpan.FromSeconds(seconds)
                : SimulatedOperatorOptions.UsualTimeForUnit,
        };
        new UnitOrder().CheckedFor(batch.Plan);
        await using var station = StationHost.Build(setup, new StationOptions(terminal.Say));
        await station.StartAsync(ending);
        var production = station.Get<ProductionFactory>()(batch, terminal.Say);
        var report = await production.RunAsync(terminal.Progress("units", batch.Units), ending);
        terminal.Print(report, () => Text(report));
        if (report.Escapes + report.SafetyViolations > 0)
        {
            return ExitStatus.Fail;
        }

        return report.Units < batch.Units ? ExitStatus.Error : ExitStatus.Success;
    }

    private static string Text(ProductionReport report) => Table.Of(
        ["Simulated production", ">"],
        [
            ["Units", $"{report.Units}"],
            ["Passed", $"{report.Passed}"],
            ["Failed", $"{report.Failed}"],
            ["Errors", $"{report.Errors}"],
            ["Truly good units", $"{report.GoodUnits}"],
            ["Escapes", $"{report.Escapes}"],
            ["False fails", $"{report.FalseFails}"],
            ["Safety violations", $"{report.SafetyViolations}"],
            ["Units an hour", Invariant($"{report.UnitsPerHour:0.0}")],
            .. report.Busy.Select(each => new[] { $"Busy: {each.Key}", Invariant($"{each.Value * 100:0}%") }),
            ["Bottleneck", InWords(report.Bottleneck)],
        ]);

    private static string InWords(string bottleneck) => bottleneck switch
    {
        "hipot" => "the withstand tester",
        "rf" => "the RF instruments",
        "operator" => "the operator",
        _ => "too few sockets or banks",
    };

    /// <summary>A small bench cannot run the default plan, and gets the fullest outlet plan that it can.</summary>
    private static string UsualPlanOf(StationSetup setup) => setup.Plans.RunnableOn(setup.Bench)
        .Where(plan => UnitOrder.DefectsOf(plan).Count > 0)
        .OrderByDescending(plan => plan.Id == DefaultPlan)
        .ThenByDescending(plan => plan.Id.StartsWith("gdj094", StringComparison.Ordinal))
        .ThenByDescending(plan => plan.LimitCount)
        .Select(plan => plan.Id)
        .FirstOrDefault(DefaultPlan);
}
