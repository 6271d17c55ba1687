using Station.Sequences.Records;
using Station.Simulator.Hardware;

namespace Station.Benchmarks;

/// <summary>Four-way splitters, whose paths share their proofs, against the simulator's truth.</summary>
internal static class SplitterProofs
{
    public static async Task RunAsync()
    {
        var results = new List<(Measurement Read, double Error)>();
        var counts = new SortedDictionary<string, int>();
        void Count(string kind, UnitRecord record)
        {
            var key = $"{kind}: {record.Outcome} {record.ReasonCode}";
            counts[key] = counts.GetValueOrDefault(key) + 1;
        }

        for (var seed = 1; seed <= 20; seed++)
        {
            var random = new Random(seed);
            await using var bench = new SplitterBench();
            await bench.CalibrateAsync(seed);
            for (var count = 0; count < 5; count++)
            {
                var warm = RfBench.Ordinary with { Kelvin = 12 * random.NextDouble() };
                var unit = SplitterBench.Splitter(random);
                var record = await bench.TestAsync(unit, warm);
                Count("sound bench", record);
                results.AddRange(
                    from read in record.Measurements
                    where read is { Value: not null, Quantity: "insertion-loss" or "isolation" or "return-loss" }
                    select (read, read.Value!.Value - SplitterBench.TruthOf(unit, read)));
                Count("leak in the matrix", await bench.TestAsync(unit, warm with { MatrixLeak = Leak(random) }));
            }
        }

        foreach (var kind in results.GroupBy(each => each.Read.Quantity))
        {
            Accuracy.Report(kind.Key, [.. kind]);
        }

        Console.WriteLine(string.Join('\n', counts.Select(each => $"{each.Key}: {each.Value}")));
    }

    /// <summary>Between connectors that are no neighbours, and just strong enough to spoil their limit.</summary>
    private static MatrixLeak Leak(Random random)
    {
        var (first, second) = SplitterBench.FarPairs[random.Next(SplitterBench.FarPairs.Length)];
        var at = new Resonance(5e6 * random.Next(1, 150), 1e6 * Math.Pow(300, random.NextDouble()));
        return new MatrixLeak(first, second, first == 0 ? 17 : 30, random.Next(3) == 0 ? null : at);
    }
}
