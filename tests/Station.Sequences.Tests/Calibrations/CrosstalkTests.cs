using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Simulator.Hardware;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Calibrations;

/// <summary>A leak between two connectors that the cut-off sweep cannot see.</summary>
public sealed class CrosstalkTests : IAsyncDisposable
{
    private static readonly VirtualKit Kit = new() { JumperDbAt1Ghz = 0.05, JumperSeconds = 500e-12, JumperOhms = 75 };

    private readonly RfBench bench = new();

    public ValueTask DisposeAsync() => bench.DisposeAsync();

    [Theory]
    [InlineData(1, 2, false)]
    [InlineData(1, 2, true)]
    [InlineData(0, 1, true)]
    public async Task Leak_of_66_dB_is_corrected_whatever_the_unit_s_phase(int first, int second, bool isCapacitive)
    {
        await bench.StartAsync(RfBench.Ordinary with { Leak = new ConnectorLeak(first, second, 66, isCapacitive) });
        await bench.CalibrateAsync();

        for (var seed = 0; seed < 6; seed++)
        {
            var db = seed % 2 == 0 ? 58 : 62;
            var isolation = await IsolationAsync(seed, db);

            Assert.Equal(db < 60 ? Outcome.Fail : Outcome.Pass, isolation.Outcome);
            Assert.Equal(db, isolation.Value!.Value, tolerance: 0.8);
        }
    }

    [Fact]
    public async Task Operator_without_terminators_gets_a_wider_uncertainty_that_still_holds()
    {
        await bench.StartAsync(RfBench.Ordinary with { Leak = new ConnectorLeak(1, 2, 72, IsCapacitive: true) });
        VirtualUnit? last = null;
        await bench.CalibrateAsync(
            prompt => last = prompt.Kind == PromptKind.Terminate ? last! : RfBench.Obey(prompt, Kit));

        for (var seed = 0; seed < 4; seed++)
        {
            var isolation = await IsolationAsync(seed, 60);

            Assert.Equal(60, isolation.Value!.Value, tolerance: isolation.Uncertainty!.Value);
        }
    }

    [Fact]
    public async Task Plan_that_the_socket_cannot_resolve_is_refused_and_others_still_run()
    {
        await bench.StartAsync(RfBench.Ordinary with { Leak = new ConnectorLeak(1, 2, 42, IsCapacitive: false) });
        await bench.CalibrateAsync();

        var refusal = Assert.Throws<RefusalException>(() => bench.Station.Begin("TVDP-1"));

        Assert.Matches("connectors 2 and 3.*60 dB", refusal.Message);
        Assert.Equal(Outcome.Pass, (await bench.TestAsync(TrueOutlets.Tv(new Random(1)))).Outcome);
    }

    private async Task<Measurement> IsolationAsync(int seed, double db)
    {
        var record = await bench.TestAsync(TrueOutlets.TvDp(new Random(seed)).With(1, 2, (5, 65), db, isMinimum: true));
        return record.Measurements.Single(each => each.Name == "isolation.tv-dp.5-65");
    }
}
