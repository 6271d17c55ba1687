using Station.Sequences.Records;

namespace Station.Benchmarks;

/// <summary>An eight-way splitter on sim-passives, against the least that its 36 sweeps could take.</summary>
internal static class RfTime
{
    /// <summary>Here a millisecond of the computer's counts as a fifth of one on the bench.</summary>
    private const double Slow = 0.2;

    /// <summary>Each path is switched in 25 ms, and swept both ways at 399 points of 131 µs (10 kHz).</summary>
    private const double LeastSeconds = 36 * (0.025 + (2 * 399 * 131e-6));

    public static async Task RunAsync()
    {
        using var scratch = new Scratch().Edit("plans/example-splitter.yaml", "family:", """
            family:
              - { ways: 8, ports: [in, out1, out2, out3, out4, out5, out6, out7, out8],
                  low: 11 dB, middle: 11 dB, high: 12 dB }
            """);

        // This calibrates the bench and has the runtime compile the station.
        await MedianSecondsAsync(scratch, speed: 100, units: 10);
        Console.WriteLine($"36 sweeps and their switching: {LeastSeconds:0.00} s");
        var real = Report("speed 1", await MedianSecondsAsync(scratch, speed: 1, units: 7));
        var slow = Report($"speed {Slow}", await MedianSecondsAsync(scratch, Slow, units: 3));

        // Bench time is the bench's own waits, and the computer's time multiplied by the speed.
        var computer = (real - slow) / (1 - Slow);
        Report("the bench's own waits", real - computer);
        Console.WriteLine($"the computer: {computer:0.00} s at speed 1, {Slow * computer:0.00} s at speed {Slow}");
    }

    private static double Report(string name, double seconds)
    {
        Console.WriteLine($"{name}: {seconds:0.00} s, or {seconds / LeastSeconds:0.000} times");
        return seconds;
    }

    /// <summary>Of the network steps, in bench time.</summary>
    private static async Task<double> MedianSecondsAsync(Scratch scratch, double speed, int units)
    {
        await using var station = await scratch.Setup("sim-passives", speed).StartAsync();
        var seconds = new List<double>();
        while (seconds.Count < units)
        {
            var record = await station.TestAsync($"SP8-{speed * 10:0}-{seconds.Count}");
            seconds.Add(record.Outcome == Outcome.Pass
                ? record.Steps.Where(step => step.Name != "appearance").Sum(step => step.Seconds)
                : throw new InvalidOperationException(record.Reason));
        }

        return seconds.Percentile(50);
    }
}
