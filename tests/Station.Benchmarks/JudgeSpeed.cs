using Station.Rf.Touchstone;

namespace Station.Benchmarks;

/// <summary>
/// "station judge" against a scikit-rf script that does the same, whole process against whole process.
/// </summary>
internal static class JudgeSpeed
{
    private const int Files = 2000;

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        var files = Enumerable.Range(0, Files).AsParallel().AsOrdered()
            .Select(i => scratch.Write($"units/{i}.s3p", TouchstoneFile.Write(Sweeps.OfGoodOutlet(new Random(i)))))
            .ToList();

        string[] judge = ["judge", "--json", "--plan", "gdj094-tv-dp", .. files];
        var ours = await Figures.TimeAsync(Child.StationProgram, judge);
        var oneCore = await Figures.TimeAsync(Outside.Program("taskset"), ["-c", "0", Child.StationProgram, .. judge]);
        var script = Path.Combine(AppContext.BaseDirectory, "judge_with_skrf.py");
        var theirs = await Figures.TimeAsync(Outside.PythonWith("skrf"), [script, .. files]);

        var pairs = ours.Call.Json.Zip(theirs.Call.Json).ToList();
        var difference = pairs.Max(pair => pair.First["measurements"]!.AsArray()
            .Zip(pair.Second["values"]!.AsArray(), (one, other) => Math.Abs((double)one!["value"]! - (double)other!))
            .Max());
        var alike = pairs.Count(pair => (string?)pair.First["outcome"] == (string?)pair.Second["outcome"]);
        var ratio = ours.Seconds / theirs.Seconds;
        var oneCoreRatio = oneCore.Seconds / theirs.Seconds;
        Console.WriteLine($"station {ours.Seconds:0.00} s, scikit-rf {theirs.Seconds:0.00} s, ratio {ratio:0.000}");
        Console.WriteLine($"station on one core {oneCore.Seconds:0.00} s, ratio {oneCoreRatio:0.000}");
        Console.WriteLine($"{alike} of {Files} outcomes alike; values differ by {difference:0.0e0} dB at most");
    }
}
