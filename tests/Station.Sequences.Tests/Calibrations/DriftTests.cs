using Station.Sequences.Lines;
using Station.Sequences.Records;

namespace Station.Sequences.Tests.Calibrations;

/// <summary>Cable that changes its delay by 50 ppm a kelvin, and the faults that must not pass for that.</summary>
public sealed class DriftTests : IAsyncDisposable
{
    private readonly RfBench bench = new();

    public ValueTask DisposeAsync() => bench.DisposeAsync();

    [Theory]
    [InlineData(12)]
    [InlineData(-12)]
    public async Task Drift_is_taken_out(double kelvin)
    {
        await bench.StartAsync(new() { LeadMetres = 3 });
        await bench.CalibrateAsync();
        bench.Flaws = bench.Flaws with { Kelvin = kelvin };

        foreach (var unit in new[] { TrueOutlets.Tv(new Random(1)), TrueOutlets.TvDp(new Random(2)) })
        {
            var record = await bench.TestAsync(unit);

            Assert.Equal((Outcome.Pass, null), (record.Outcome, record.Reason));
            Assert.All(record.Measurements.Where(each => each.Value < 40), each => Assert.Equal(
                unit.TruthOf(each), each.Value!.Value, tolerance: each.Value < 10 ? 0.02 : 0.3));
        }

        Assert.Empty(bench.Station.Notices);
    }

    [Fact]
    public async Task Bench_that_goes_on_warming_warns_and_then_asks_for_a_calibration()
    {
        await bench.StartAsync(RfBench.Ordinary);
        await bench.CalibrateAsync();
        var unit = TrueOutlets.Tv(new Random(1));
        var (hasWarned, record) = (false, await bench.TestAsync(unit));

        while (record.Outcome == Outcome.Pass && bench.Flaws.Kelvin < 80)
        {
            hasWarned = bench.Station.Notices.Any(notice => notice.Contains("Calibrate soon"));
            bench.Flaws = bench.Flaws with { Kelvin = bench.Flaws.Kelvin + 5 };
            record = await bench.TestAsync(unit);
        }

        Assert.Equal((true, "calibration.drifted"), (hasWarned, record.ReasonCode));
        Assert.Equal(BlockerKind.Calibration, Assert.Single(bench.Station.Line.View.Blockers).Kind);
        await bench.CalibrateAsync();
        Assert.Equal(Outcome.Pass, (await bench.TestAsync(unit)).Outcome);
        Assert.Empty(bench.Station.Notices);
    }

    [Fact]
    public async Task Faults_do_not_pass_for_drift()
    {
        await bench.StartAsync(RfBench.Ordinary);
        await bench.CalibrateAsync();
        var warm = RfBench.Ordinary with { Kelvin = 8 };

        foreach (var (flaws, code) in new[]
        {
            (warm with { Misrouted = (2, 0) }, "station.matrix-stuck"),
            (warm with { Misrouted = (1, 5e-12) }, "station.matrix-stuck"),
            (warm with { Misrouted = (0, 100e-12) }, "station.matrix-stuck"),
            (warm with { Unterminated = 2 }, "station.matrix-stuck"),
            (warm with { Loss = (1, 0.4, BehindCutOff: false) }, "station.path-loss"),
        })
        {
            bench.Flaws = flaws;
            var record = await bench.TestAsync(TrueOutlets.TvDp(new Random(1)));

            Assert.Equal((Outcome.Error, code), (record.Outcome, record.ReasonCode));
        }
    }
}
