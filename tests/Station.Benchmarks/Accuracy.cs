using System.Numerics;
using Station.Fixtures;
using Station.Rf.Networks;
using Station.Sequences.Records;
using Station.Simulator.Hardware;
using Station.Simulator.Units;

namespace Station.Benchmarks;

/// <summary>The network measurements against the simulator's truth, on benches with a real one's flaws.</summary>
internal static class Accuracy
{
    private const double DayKelvin = 12;

    /// <summary>The limits of the TV and data outlet that a unit may be put near, and by how much either way.</summary>
    private static readonly (int A, int B, (double, double) Mhz, double Db, bool IsMinimum, double Near)[] Limits =
    [
        (0, 2, (5, 1000), 5, false, 0.1),
        (0, 1, (87, 1000), 5, false, 0.1),
        (0, 1, (5, 65), 45, true, 0.5),
        (1, 2, (5, 65), 60, true, 1.5),
        (1, 2, (87, 1000), 26, true, 1),
        (0, 0, (87, 550), 16, true, 1),
        (1, 1, (551, 1000), 14, true, 1),
    ];

    /// <summary>Many benches, each with its own calibration, because a calibration's errors stay with it.</summary>
    public static async Task CoverageAsync()
    {
        var results = new List<(Measurement Read, double Error)>();
        var refused = 0;
        for (var seed = 1; seed <= 40; seed++)
        {
            var random = new Random(seed);
            await using var bench = new RfBench(coarse: false).WithFlatnessAndBalance();
            try
            {
                await CommissionAsync(bench, seed, random);
            }
            catch (StationFaultException e)
            {
                Console.WriteLine($"refused: {e.Message}");
                refused++;
                continue;
            }

            for (var count = 0; count < 6; count++)
            {
                bench.Flaws = bench.Flaws with { Kelvin = DayKelvin * random.NextDouble() };
                var unit = count % 2 == 0 ? TrueOutlets.Tv(random) : NearLimit(random);
                var record = await bench.TestAsync(unit);
                Console.Write(record.Outcome == Outcome.Error ? $"error: {record.Reason}\n" : "");
                var read = record.Measurements.Where(each => each.Value is not null);
                results.AddRange(read.Select(each => (each, each.Value!.Value - unit.TruthOf(each))));
            }
        }

        Console.WriteLine($"sound calibrations refused: {refused} of 40");
        foreach (var kind in results.GroupBy(each => (each.Read.Quantity, IsDeep: each.Read.Min >= 45)))
        {
            Report($"{kind.Key.Quantity}{(kind.Key.IsDeep ? ", 45 dB or more" : "")}", [.. kind]);
        }
    }

    public static async Task WarmingDayAsync()
    {
        foreach (var guard in (string[])["", ", guard: uncertainty"])
        {
            var random = new Random(1);
            await using var bench = new RfBench(coarse: false);
            bench.Scratch.Edit("plans/gdj094-tv-dp.yaml", " dB }", $" dB{guard} }}");
            await CommissionAsync(bench, seed: 1, random);
            var (units, counts) = (1000, new SortedDictionary<string, int>());
            for (var count = 0; count < units; count++)
            {
                bench.Flaws = bench.Flaws with { Kelvin = DayKelvin * count / (units - 1) };
                var unit = count % 4 == 0 ? NearLimit(random) : TrueOutlets.TvDp(random);
                var kind = Classify(await bench.TestAsync(unit), unit);
                counts[kind] = counts.GetValueOrDefault(kind) + 1;
            }

            Console.WriteLine($"{units} units{guard}: {string.Join(", ", counts.Select(n => $"{n.Value} {n.Key}"))}");
        }
    }

    public static async Task VerificationAsync()
    {
        var (rounds, falseAlarms, caughtBehind, caughtBefore) = (0, 0, 0, 0);
        await using var bench = new RfBench(coarse: false).WithVerification("0.3 dB");
        await CommissionAsync(bench, seed: 1, new Random(1));
        async Task<int> FailsAsync(RfFlaws flaws, bool learn = false)
        {
            bench.Flaws = flaws;
            return (await bench.Station.Line.Upkeep.VerifyAsync(learn, null, default)).Passed ? 0 : 1;
        }

        var cold = bench.Flaws;
        await FailsAsync(cold, learn: true);
        for (; rounds < 100; rounds++)
        {
            if (rounds % 5 == 0)
            {
                bench.Flaws = cold;
                await bench.CalibrateAsync(prompt => RfBench.Obey(prompt, new VirtualKit()));
            }

            var warm = cold with { Kelvin = DayKelvin * (rounds % 5) / 4 };
            falseAlarms += await FailsAsync(warm);
            caughtBehind += await FailsAsync(warm with { Loss = (rounds % 3, 0.4, BehindCutOff: true) });
            caughtBefore += await FailsAsync(warm with { Loss = (rounds % 3, 0.4, BehindCutOff: false) });
        }

        Console.WriteLine($"of {rounds} each, failed: {falseAlarms} on a sound bench, {caughtBehind} with 0.4 dB lost "
            + $"behind the cut-off relay, {caughtBefore} with 0.4 dB lost before it");
    }

    /// <summary>
    /// Prints how often the stated interval holds the truth, and how much narrower it could have been.
    /// </summary>
    public static void Report(string name, List<(Measurement Read, double Error)> results)
    {
        var shares = results.Select(each => Math.Abs(each.Error) / each.Read.Uncertainty!.Value).Order().ToList();
        var stated = results.Select(each => each.Read.Uncertainty!.Value).Order().ElementAt(results.Count / 2);
        var covered = shares.Average(share => share <= 1 ? 1.0 : 0);
        Console.WriteLine($"{name}: {results.Count} values, {covered:P1} covered, "
            + $"median ±{stated} {results[0].Read.Unit}, {1 / shares[shares.Count * 95 / 100]:0.00} times the width "
            + "that would cover 95%");
    }

    /// <summary>
    /// Every other bench has its jumper described. The rest of the bench file is left at its defaults.
    /// </summary>
    private static async Task CommissionAsync(RfBench bench, int seed, Random random)
    {
        bench.Scratch.Edit(RfBench.Kit, RfBench.KitThru, seed % 2 == 1 ? "unknown" : "{ delay: 1.4 ns, loss: 0.4 dB }");
        var kit = new VirtualKit
        {
            LoadError = Complex.FromPolarCoordinates(0.005 * random.NextDouble(), Math.Tau * random.NextDouble()),
        };
        await bench.StartAsync(
            RfBench.Ordinary with
            {
                ChangeoverHenries = 5e-9 * random.NextDouble(),
                Leak = new ConnectorLeak(1, 2, 66 + (20 * random.NextDouble()), IsCapacitive: seed % 4 < 2),
            },
            seed);
        await bench.CalibrateAsync(prompt => RfBench.Obey(prompt, kit));
    }

    private static Network NearLimit(Random random)
    {
        var (a, b, mhz, db, isMinimum, near) = Limits[random.Next(Limits.Length)];
        return TrueOutlets.TvDp(random).With(a, b, mhz, db + (near * ((2 * random.NextDouble()) - 1)), isMinimum);
    }

    private static string Classify(UnitRecord record, Network unit)
    {
        double Excess(Measurement each) => (each.Min - unit.TruthOf(each) ?? unit.TruthOf(each) - each.Max)!.Value;
        var isGood = record.Measurements.All(each => Excess(each) <= 0);
        return (record.Outcome, isGood) switch
        {
            (Outcome.Pass, true) => "good passed",
            (Outcome.Pass, false) when record.Measurements.Any(each => Excess(each) > each.Uncertainty) =>
                "bad passed beyond the uncertainty",
            (Outcome.Pass, false) when record.Measurements.Any(each => each.WithinUncertainty) => "bad passed, flagged",
            (Outcome.Pass, false) => "bad passed, not flagged",
            (Outcome.Fail, true) => "good failed",
            (Outcome.Fail, false) => "bad failed",
            _ => $"errors ({record.ReasonCode})",
        };
    }
}
