using Station.Host.Simulation;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Sequences.Tests.Runs;

/// <summary>However and wherever a test is cut short, the bench ends safe and the unit ends with a record.</summary>
public sealed class SafetyPropertyTests
{
    public enum Cut
    {
        Stop,
        ShutDown,
        InstrumentDies,
    }

    [Theory]
    [InlineData(Cut.Stop, 11)]
    [InlineData(Cut.ShutDown, 12)]
    [InlineData(Cut.InstrumentDies, 13)]
    public async Task Bench_is_safe_after_a_cut_at_a_random_moment_of_every_step(Cut cut, int seed)
    {
        using var scratch = new Scratch();
        var setup = scratch.Setup();
        var random = new Random(seed);
        using var bench = new SimulatedBench(setup.Bench, setup.Speed, seed);

        // Steps 3 to 6 share the sweeps of step 2. Beside each is about how long it lasts, in bench seconds.
        (int Step, double Seconds)[] moments =
        [
            (-1, 2), (0, 1), (1, 3), (1, 3), (1, 62), (2, 2), (2, 2), (3, 0), (4, 0), (5, 0), (6, 0), (7, 3), (7, 3),
        ];
        var cutShort = 0;
        foreach (var (index, (step, seconds)) in moments.Index())
        {
            await using var station = await setup.StartAsync(bench);
            station.Data.Overrides.ClearSocket("sim-single", 1, "test");
            station.Line.Upkeep.Refresh();
            var run = station.Begin($"TVDP-{index}");
            await UntilAsync(() => step < 0 || HasReached(run.View, step));
            await Task.Delay(TimeSpan.FromSeconds(random.NextDouble() * seconds), bench.Clock, Cancel);

            var victim = setup.Bench.Instruments[random.Next(setup.Bench.Instruments.Count)].Name;
            switch (cut)
            {
                case Cut.Stop:
                    run.Stop("Stopped by the test");
                    break;
                case Cut.ShutDown:
                    await station.CloseAsync();
                    break;
                default:
                    bench.Hardware.PowerOff(victim);
                    await run.RecordAsync();
                    bench.Hardware.PowerOn(victim);
                    await UntilAsync(async () =>
                    {
                        await station.Line.TendAsync(Cancel);
                        return station.Bench.Hazard is null;
                    });
                    break;
            }

            var record = await run.RecordAsync();
            station.AssertSafe();
            Assert.NotNull(station.Data.Results.Find(record.Id));
            Assert.NotEqual(Outcome.Fail, record.Outcome);
            Assert.True(record.Outcome != Outcome.Pass || record.Measurements.Count == 15);
            cutShort += record.Outcome == Outcome.Pass ? 0 : 1;
        }

        Assert.True(cutShort >= 5, "the cuts must land inside the tests");
    }

    private static bool HasReached(RunView run, int step) =>
        run.IsOver || run.Steps[step].IsRunning || run.Steps[step].Outcome is not null;
}
