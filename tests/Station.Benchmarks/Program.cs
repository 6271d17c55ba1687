using System.Globalization;
using Station.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var benchmarks = new Dictionary<string, Func<Task>>
{
    ["throughput"] = Throughput.RunAsync,
    ["rf-time"] = RfTime.RunAsync,
    ["coverage"] = Accuracy.CoverageAsync,
    ["leakage-coverage"] = LeakageAccuracy.CoverageAsync,
    ["splitter-proofs"] = SplitterProofs.RunAsync,
    ["warming-day"] = Accuracy.WarmingDayAsync,
    ["verification"] = Accuracy.VerificationAsync,
    ["unit-cost"] = UnitCost.RunAsync,
    ["judge"] = JudgeSpeed.RunAsync,
    ["memory"] = Memory.RunAsync,
    ["backlog"] = Delivery.BacklogAsync,
    ["bad-mes"] = Delivery.LineRateAsync,
    ["plant"] = Delivery.PlantAsync,
    ["dashboards"] = Dashboards.RunAsync,
    ["plant-page"] = PlantPage.RunAsync,
    ["shielding"] = ShieldingCoverage.SpotAsync,
    ["swept-shielding"] = ShieldingCoverage.SweptAsync,
    ["screening"] = ShieldingCoverage.ScreeningAsync,
    ["scaling"] = Scaling.RunAsync,
};
if (args.Length == 0 || !args.All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine($"Name one or more of: {string.Join(", ", benchmarks.Keys)}. See docs/performance.md.");
    return 2;
}

foreach (var name in args)
{
    Console.WriteLine($"== {name}");
    await benchmarks[name]();
}

return 0;
