using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Hardware;
using Station.Simulator.Units;

namespace Station.Benchmarks;

/// <summary>
/// How often the stated uncertainty of shielding and screening covers the simulator's truth. The tables' error is the
/// same for all the units of one bench, so it takes many benches.
/// </summary>
internal static class ShieldingCoverage
{
    private const int Benches = 100;
    private const int Probes = 3;

    private static readonly double[] SpotHertz = [5e6, 65e6, 200e6, 470e6, 750e6, 1000e6];
    private static readonly double[] ClampHertz = [30e6, 200e6, 470e6, 1000e6];
    private static readonly double[] AntennaHertz = [1350e6, 1750e6];
    private static readonly double[] FineHertz = [.. Enumerable.Range(20, 3981).Select(quarter => quarter * 250e3)];

    public static Task SpotAsync() => ReportAsync(ShieldingRig.Spot, units: 4, limitDb: 90);

    public static Task SweptAsync() => ReportAsync(ShieldingRig.Swept, units: 3, limitDb: 90);

    public static Task ScreeningAsync() => ReportAsync(ShieldingRig.Screening, units: 1, limitDb: 66);

    private static async Task ReportAsync(string plan, int units, double limitDb)
    {
        var random = new Random(1);
        var results = new List<(Measurement Read, double TruthDb)>();
        var errors = 0;
        for (var bench = 0; bench < Benches; bench++)
        {
            await using var rig = new ShieldingRig(plan);
            await rig.StartAsync(conditions => Build(conditions, random, plan == ShieldingRig.Screening), seed: bench);
            for (var unit = 0; unit < units; unit++)
            {
                var (driftDb, leak) = (random.Between(-1, 1), LeakNear(limitDb, plan, random));
                rig.Change(conditions => conditions.GainLossDb += driftDb);
                var record = await rig.TestAsync(leak);
                rig.Change(conditions => conditions.GainLossDb -= driftDb);
                if (record.Outcome == Outcome.Error)
                {
                    errors++;
                    Console.WriteLine(record.Reason);
                }

                results.AddRange(record.Measurements.Where(each => each.Value is not null)
                    .Select(each => (each, TruthDb(plan, leak with { Ports = 3 }, each))));
            }
        }

        var misses = results.ConvertAll(each => each.Read.Value!.Value - each.TruthDb);
        var covered = results.Zip(misses, (each, miss) =>
            (each.Read.Bound is null ? Math.Abs(miss) : miss) <= each.Read.Uncertainty).Count(holds => holds);
        var beyond = results.Count(each =>
            each.Read.Outcome == Outcome.Pass && each.TruthDb < each.Read.Min - each.Read.Uncertainty);
        Console.WriteLine(
            $"{plan}: {results.Count} results, {100.0 * covered / results.Count:0.0}% covered; median uncertainty "
            + $"{results.Select(each => each.Read.Uncertainty!.Value).Percentile(50):0.0} dB; 95% of errors under "
            + $"{misses.Select(Math.Abs).Percentile(95):0.0} dB, mean {misses.Average():0.00} dB; "
            + $"{beyond} false passes beyond the uncertainty; {errors} of {Benches * units} units gave error");
    }

    /// <summary>Each part lies anywhere within the tolerance that docs/shielding.md assumes for it.</summary>
    private static void Build(SignalConditions conditions, Random random, bool isByHand)
    {
        double Within(double db) => random.Between(-db, db);

        var sheets = Enumerable.Range(0, Probes).Select(_ => Within(isByHand ? 1.5 : 1)).ToArray();
        conditions.FeedLossDb = Within(0.5);
        conditions.GainLossDb = Within(0.5) + Within(0.5);
        conditions.ProbeLossDb = (probe, _) => sheets[probe];
        conditions.FixtureDb = random.Between(110, 130);
        conditions.ReferencePpm = Within(6);
    }

    private static ShieldLeak LeakNear(double limitDb, string plan, Random random)
    {
        var leak = new ShieldLeak(limitDb + random.Between(-5, 5), random.Between(0, Math.Tau));
        return plan == ShieldingRig.Swept && random.Next(3) == 0
            ? new ShieldLeak(104, leak.Bearing)
            {
                Resonance = (random.Between(300e6, 990e6), leak.DbAtOneGigahertz, random.Between(20, 100)),
            }
            : leak;
    }

    /// <summary>The least attenuation at the places and frequencies that the method looks at.</summary>
    private static double TruthDb(string plan, ShieldLeak leak, Measurement read)
    {
        if (plan != ShieldingRig.Screening)
        {
            return (plan == ShieldingRig.Spot ? SpotHertz : FineHertz).Min(hertz =>
                Enumerable.Range(0, Probes).Min(probe => leak.AttenuationDb(hertz, Math.Tau * probe / Probes)));
        }

        var port = Array.IndexOf(["in", "out1", "out2"], read.Ports[0]);
        return read.FromMHz >= 1000
            ? AntennaHertz.Min(hertz => Math.Min(leak.RadiatedDb(hertz, true), leak.RadiatedDb(hertz, false)))
            : ClampHertz.Where(hertz => hertz <= read.ToMHz * 1e6).Min(hertz => leak.OnCableDb(hertz, port));
    }
}
