using Station.Rf.Touchstone;

namespace Station.Benchmarks;

/// <summary>
/// "station judge" against a scikit-rf script that does the same, whole process against whole process.
/// </summary>
internal static class JudgeSpeed
{
    private const int Files = 2000;
    private const int Rounds = 3;

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        var files = Enumerable.Range(0, Files).AsParallel().AsOrdered()
            .Select(i => scratch.Write($"units/{i}.s3p", TouchstoneFile.Write(Sweeps.OfGoodOutlet(new Random(i)))))
            .ToList();

        string[] judge = ["judge", "--json", "--plan", "gdj094-tv-dp", .. files];
        var script = Path.Combine(AppContext.BaseDirectory, "judge_with_skrf.py");
        string[] coreZero = ["-c", "0"];
        var taskset = Outside.Program("taskset");
        List<(double AllCores, double OneCore)> ratios = [];
        (double Seconds, Cli Call) ours = default, theirs = default;

        // In turn, so that a change in the machine's load meets both programs.
        for (var round = 0; round < Rounds; round++)
        {
            ours = await Figures.TimeAsync(Child.StationProgram, judge);
            var oneCore = await Figures.TimeAsync(taskset, [.. coreZero, Child.StationProgram, .. judge]);
            theirs = await Figures.TimeAsync(taskset, [.. coreZero, Outside.PythonWith("skrf"), script, .. files]);
            ratios.Add((theirs.Seconds / ours.Seconds, theirs.Seconds / oneCore.Seconds));
            Console.WriteLine(
                $"station {ours.Seconds:0.00} s, one core {oneCore.Seconds:0.00} s; scikit-rf {theirs.Seconds:0.00} s");
        }

        var pairs = ours.Call!.Json.Zip(theirs.Call!.Json).ToList();
        var difference = pairs.Max(pair => pair.First["measurements"]!.AsArray()
            .Zip(pair.Second["values"]!.AsArray(), (one, other) => Math.Abs((double)one!["value"]! - (double)other!))
            .Max());
        var alike = pairs.Count(pair => (string?)pair.First["outcome"] == (string?)pair.Second["outcome"]);
        Console.WriteLine($"{Range(ratios.Select(each => each.OneCore))} times scikit-rf's speed on one core");
        Console.WriteLine($"{Range(ratios.Select(each => each.AllCores))} times on {Environment.ProcessorCount} cores");
        Console.WriteLine($"{alike} of {Files} outcomes alike; values differ by {difference:0.0e0} dB at most");
    }

    private static string Range(IEnumerable<double> ratios) => $"{ratios.Min():0.0} to {ratios.Max():0.0}";
}
