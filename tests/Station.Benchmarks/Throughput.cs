namespace Station.Benchmarks;

/// <summary>Units an hour of the real program with one socket, with groups and with channels.</summary>
internal static class Throughput
{
    public static async Task RunAsync()
    {
        var single = await LineAsync("sim-single", "--units", "8");
        var gang = await LineAsync("sim-gang", "--units", "90");
        Console.WriteLine($"sim-gang over sim-single: {gang / single:0.00}");
        await LineAsync("sim-gang", "--units", "300", "--defect-rate", "0.03");
        await LineAsync("sim-gang", "--units", "30", "--nanofarads", "1.5");

        // The RF instruments are busy for most of a cycle, so the computer's own time must not count twentyfold.
        using var parallel = new Scratch();
        string[][] batches = [[], ["--nanofarads", "3.3"], ["--defect-rate", "0.03"]];
        foreach (var batch in batches)
        {
            await LineAsync(parallel, "sim-parallel", speed: 10, ["--units", "100", .. batch]);
        }
    }

    public static Task<double> LineAsync(Scratch scratch, string bench, params string[] args) =>
        LineAsync(scratch, bench, speed: 20, args);

    private static async Task<double> LineAsync(Scratch scratch, string bench, int speed, string[] args)
    {
        string[] folders = ["--config", scratch.Config, "--data", scratch.Data];
        var (_, call) = await Figures.TimeAsync(
            Child.StationProgram,
            ["line", "--bench", bench, "--speed", $"{speed}", "--seed", "1", "--json", .. folders, .. args]);
        Console.WriteLine($"{bench} {string.Join(' ', args)}: {call.Output}");
        return (double)call.Json.Single()["unitsPerHour"]!;
    }

    private static async Task<double> LineAsync(string bench, params string[] args)
    {
        using var scratch = new Scratch();
        return await LineAsync(scratch, bench, args);
    }
}
