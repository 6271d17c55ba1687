using Station.Sequences.Records;

namespace Station.Sequences.Tests.Calibrations;

/// <summary>A small sample. The benchmark "coverage" takes a large one.</summary>
public sealed class NetworkUncertaintyTests : IAsyncDisposable
{
    private readonly RfBench bench = new RfBench().WithFlatnessAndBalance();

    public ValueTask DisposeAsync() => bench.DisposeAsync();

    [Fact]
    public async Task Stated_interval_holds_the_truth_and_is_not_needlessly_wide()
    {
        await bench.StartAsync(RfBench.Ordinary);
        var shares = new List<(string Quantity, double OfInterval)>();
        for (var seed = 0; seed < 12; seed++)
        {
            await (seed % 4 == 0 ? bench.CalibrateAsync() : Task.CompletedTask);
            bench.Flaws = bench.Flaws with { Kelvin = bench.Flaws.Kelvin + 2 };
            var unit = TrueOutlets.TvDp(new Random(seed));
            shares.AddRange((await bench.TestAsync(unit)).Measurements.Select(
                each => (each.Quantity, Math.Abs(each.Value!.Value - unit.TruthOf(each)) / each.Uncertainty!.Value)));
        }

        Assert.InRange(shares.Average(share => share.OfInterval <= 1 ? 1.0 : 0), 0.85, 1);
        Assert.All(
            shares.GroupBy(share => share.Quantity),
            kind => Assert.InRange(kind.Max(each => each.OfInterval), 0.15, 2));
    }

    [Fact]
    public async Task Guard_fails_a_unit_that_is_only_just_good_and_passes_one_with_room()
    {
        bench.Scratch.Edit("plans/gdj094-tv.yaml", "min: 16 dB", "min: 16 dB, guard: uncertainty");
        await bench.StartAsync(new());
        await bench.CalibrateAsync();

        foreach (var (db, outcome) in new[] { (16.15, Outcome.Fail), (17, Outcome.Pass) })
        {
            var unit = TrueOutlets.Tv(new Random(1)).With(0, 0, (87, 550), db, isMinimum: true);

            Assert.Equal(outcome, (await bench.TestAsync(unit)).Outcome);
        }
    }
}
