using Station.Rf.Correction;
using Station.Rf.Networks;
using Station.Sequences.Methods.SParameters;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Hardware;

namespace Station.Sequences.Tests.Methods.SParameters;

/// <summary>A four-way splitter has ten paths, and the four between neighbours prove the ends of all.</summary>
public sealed class SharedProofTests : IAsyncDisposable
{
    private static readonly RfFlaws Warm = RfBench.Ordinary with { Kelvin = 10 };

    private readonly SplitterBench bench = new();
    private readonly Network unit = SplitterBench.Splitter(new Random(1));

    public ValueTask DisposeAsync() => bench.DisposeAsync();

    [Fact]
    public async Task Four_cut_off_sweeps_take_the_drift_out_of_ten_paths()
    {
        await bench.CalibrateAsync();

        var record = await bench.TestAsync(unit, Warm);

        Assert.Equal((null, 4), (record.Reason, CutOffSweeps(record)));
        Assert.All(record.Measurements.Where(each => each.Quantity is "insertion-loss" || each.Min > 0), each =>
            Assert.Equal(SplitterBench.TruthOf(unit, each), each.Value!.Value, 1.5 * each.Uncertainty!.Value));
    }

    [Fact]
    public async Task Fault_at_any_connector_is_found_even_if_it_is_narrow_or_begins_late()
    {
        await bench.CalibrateAsync();

        for (var connector = 0; connector < 5; connector++)
        {
            await AssertErrorAsync("station.matrix-stuck", Warm with { Misrouted = (connector, 5e-12) });
            await AssertErrorAsync("station.path-loss", Warm with { Loss = (connector, 0.4, BehindCutOff: false) });
            await AssertErrorAsync("station.matrix-stuck", Warm with { Notch = (connector, 0.1, new(435e6, 2e6)) });
        }

        // By the last connection, connector 5 has one sweep of the unit to go.
        var hardware = bench.Station.Hardware();
        _ = hardware.At(Moment.AfterRfConnects(nth: 4), () => hardware.Flaws = Warm with { Loss = (4, 0.4, false) });
        await AssertErrorAsync("station.path-loss", Warm);
    }

    /// <summary>Each leak is too weak to fail the unit, and strong enough to hide one that should fail.</summary>
    [Fact]
    public async Task Leak_between_two_paths_is_found_although_the_unit_reads_well()
    {
        await bench.CalibrateAsync();

        foreach (var (first, second) in SplitterBench.FarPairs.Where(pair => pair.First > 0))
        {
            Array.Fill(unit[first, second], 0.01);
            Array.Fill(unit[second, first], 0.01);
            foreach (var at in (Resonance?[])[null, new(435e6, 2e6), new(800e6, 60e6)])
            {
                var leak = new MatrixLeak(first, second, Db: 31, at);
                await AssertErrorAsync("station.vna-noise-floor", Warm with { MatrixLeak = leak });
            }
        }
    }

    [Fact]
    public async Task Each_path_is_proved_by_itself_before_a_unit_fails()
    {
        await bench.CalibrateAsync();
        Array.Fill(unit[1, 3], 0.12);
        Array.Fill(unit[3, 1], 0.12);

        var record = await bench.TestAsync(unit, Warm);

        Assert.Equal((Outcome.Fail, 10), (record.Outcome, CutOffSweeps(record)));
    }

    [Theory]
    [InlineData(28, 1, 20, true)]
    [InlineData(26, -5, 20, false)] // It arrives before it could have passed the unit.
    [InlineData(70, 1, 20, false)] // The path may end in a load.
    [InlineData(45, 1, 41, false)]
    public void Only_a_plain_trace_against_a_shallow_limit_needs_no_proof_of_its_own(
        double lossDb, double nanoseconds, double limitDb, bool isShared)
    {
        var read = Line(lossDb, nanoseconds);

        Assert.Equal(isShared, SharedProof.Serves(TwelveTerms.None(read.Points), read, Line(30, 1), limitDb));
    }

    [Fact]
    public void Path_that_repeats_the_one_before_or_is_corrected_in_the_analyser_needs_its_own_proof()
    {
        var read = Line(28, 1);

        Assert.False(SharedProof.Serves(TwelveTerms.None(read.Points), read, before: Line(28.02, 1), limitDb: 20));
        Assert.False(SharedProof.Serves(terms: null, read, before: null, limitDb: 20));
    }

    private Network Line(double lossDb, double nanoseconds)
    {
        var line = new Network(unit.Hertz, ports: 2, referenceOhms: 75);
        Cable.Line(unit.Hertz, _ => lossDb, nanoseconds * 1e-9).Through.CopyTo(line[1, 0], 0);
        return line;
    }

    private static int CutOffSweeps(UnitRecord record) =>
        (int)record.Steps.Max(step => step.Readings?.GetValueOrDefault("cutOffSweeps") ?? 0);

    private async Task AssertErrorAsync(string code, RfFlaws flaws)
    {
        var record = await bench.TestAsync(unit, flaws);

        Assert.Equal((Outcome.Error, code, flaws), (record.Outcome, record.ReasonCode, flaws));
    }
}
