using Station.Host.Simulation;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using Station.Simulator;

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

        double Within(double seconds) => random.NextDouble() * seconds;

        // Steps 3 to 6 judge the sweeps of step 2 and take no bench time, so they are cut as the view shows them.
        (Moment? Moment, int Step)[] cuts =
        [
            (Moment.FromNow(Within(2)), -1),
            (Moment.AfterLoading(Within(1)), 0),
            (Moment.AfterLoading(1.5 + Within(1)), 1),
            (Moment.AfterTesterStart(Within(3)), 1),
            (Moment.InDwell(Within(60)), 1),
            (Moment.InDwell(60 + Within(2)), 1),
            (Moment.AfterRfConnects(), 2),
            (Moment.AfterRfConnects(Within(1)), 2),
            (null, 3),
            (null, 4),
            (null, 5),
            (null, 6),
            (Moment.AfterGeneratorOn(), 7),
            (Moment.AfterGeneratorOn(Within(2)), 7),
        ];
        var cutShort = 0;
        foreach (var (index, (moment, step)) in cuts.Index())
        {
            await using var station = await setup.StartAsync(bench);
            station.Data.Overrides.ClearSocket("sim-single", 1, "test");
            station.Line.Upkeep.Refresh();
            using var hold = moment is null ? null : bench.Hardware.HoldAt(moment);
            var run = station.Begin($"TVDP-{index}");
            await (hold?.ReachedAsync() ?? station.Line.UntilAsync(() => HasReached(run.View, step)));

            var victim = setup.Bench.Instruments[random.Next(setup.Bench.Instruments.Count)].Name;
            switch (cut)
            {
                case Cut.Stop:
                    run.Stop("Stopped by the test");
                    hold?.Release();
                    break;
                case Cut.ShutDown:
                    var closing = station.CloseAsync();
                    hold?.Release();
                    await closing;
                    break;
                default:
                    bench.Hardware.PowerOff(victim);
                    hold?.Release();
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
