using System.Diagnostics;
using Station.Rf.Networks;
using Station.Sequences.Records;
using Station.Sequences.Steps;
using Station.Simulator.Units;

namespace Station.Benchmarks;

/// <summary>
/// The station's own work for one unit: admission, its state machine through 10 steps with 20 limits on six traces of
/// 1601 points, and both commits to disk. The wait for the unit to be loaded is left out, and the sweeps are given.
/// </summary>
internal static class UnitCost
{
    private const int WarmUp = 200;
    private const int Units = 1000;

    public static async Task RunAsync()
    {
        using var scratch = new Scratch();
        scratch.Write("config/plans/cost.yaml", PlanText());
        await using var station = await scratch.Setup(speed: 100).StartAsync();
        station.Simulation!.Bench.Clock.Speed = 1000;
        var plan = station.Line.Plans.Named("cost");
        var sweeps = new GivenSweeps(plan.Steps[0], Sweeps.OfGoodOutlet(new Random(1)));
        plan = plan with { Steps = [sweeps, .. plan.Steps.Skip(1)] };

        var (costs, storedAt) = (new List<double>(), 0L);
        station.Line.Recorded += _ => storedAt = Stopwatch.GetTimestamp();
        for (var unit = 0; unit < WarmUp + Units; unit++)
        {
            var watch = Stopwatch.StartNew();
            var run = station.Line.Admit(new($"C-{unit}"), plan);
            var admission = watch.Elapsed;
            if (await run.Completion is not { Outcome: Outcome.Pass, Steps.Count: 10, Measurements.Count: 20 })
            {
                throw new InvalidOperationException($"the unit did not pass its 20 limits: {run.View.Reason}");
            }

            costs.Add((admission + Stopwatch.GetElapsedTime(sweeps.BeganAt, storedAt)).TotalMilliseconds);
        }

        costs.RemoveRange(0, WarmUp);
        Console.WriteLine(
            $"{Units} units: median {costs.Percentile(50):0.00} ms, 95th percentile {costs.Percentile(95):0.00} ms");
        var bareSync = BareSync(scratch["sync"]);
        Console.WriteLine($"a bare write and sync of a record's size in the same folder: median {bareSync:0.00} ms");
    }

    private static string PlanText()
    {
        (string Method, string Ports, string Limit)[] traces =
        [
            ("insertion-loss", "in, tv", "max: 60 dB"),
            ("insertion-loss", "in, dp", "max: 5 dB"),
            ("isolation", "tv, dp", "min: 26 dB"),
            ("return-loss", "in", "min: 14 dB"),
            ("return-loss", "tv", "min: 0.1 dB"),
            ("return-loss", "dp", "min: 14 dB"),
        ];
        var steps = traces.Concat(traces[..4]).Select((step, i) =>
            $"  - {step.Method}: {{ ports: [{step.Ports}], limits: [{{ band: 5-{300 + i} MHz, {step.Limit} }}, "
            + $"{{ band: {300 + i}-1000 MHz, {step.Limit} }}] }}");
        return $"id: cost\nports: [in, tv, dp]\nsteps:\n{string.Join('\n', steps)}";
    }

    private static double BareSync(string path)
    {
        using var file = File.Create(path);
        var bytes = new byte[140_000];
        return Enumerable.Range(0, 200).Select(_ =>
        {
            var watch = Stopwatch.StartNew();
            file.Write(bytes);
            file.Flush(flushToDisk: true);
            return watch.Elapsed.TotalMilliseconds;
        }).Percentile(50);
    }

    private sealed record GivenSweeps(Step First, Network Network) : Step(First.Name, First.Title)
    {
        public long BeganAt { get; private set; }

        public override IReadOnlyList<Measurement> Declared => First.Declared;

        public override Task<StepResult> RunAsync(StepContext context, CancellationToken cancel)
        {
            BeganAt = Stopwatch.GetTimestamp();
            (context.Traces, context.Network) = (new Traces(Network), Network);
            return First.RunAsync(context, cancel);
        }
    }
}

internal static class Sweeps
{
    public static Network OfGoodOutlet(Random random) => Outlets.Make(["in", "tv", "dp"], null, random)
        .At([.. Enumerable.Range(0, 1601).Select(point => 5e6 + (995e6 * point / 1600))]);
}
