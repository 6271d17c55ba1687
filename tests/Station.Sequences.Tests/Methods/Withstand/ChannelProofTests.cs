using Station.Fixtures;
using Station.Host.Simulation;
using Station.Sequences.Records;
using Station.Simulator;
using static Station.Sequences.Tests.Methods.Withstand.ChannelBench;

namespace Station.Sequences.Tests.Methods.Withstand;

/// <summary>The edges of a channel's proof: the start of its dwell, a stop, and a result that never changes.</summary>
public sealed class ChannelProofTests : IDisposable
{
    private const string BenchFile = $"benches/{Name}.yaml";

    private readonly Scratch scratch = new Scratch().WithChannels(Chroma);
    private SimulatedBench? hardware;

    public void Dispose()
    {
        hardware?.Dispose();
        scratch.Dispose();
    }

    /// <summary>Ten channels take 0.8 s to read, so the second reading of some comes too late to see this.</summary>
    [Fact]
    public async Task Contact_that_is_missing_for_the_first_second_of_the_dwell_passes_nobody()
    {
        var further = Enumerable.Range(30, 7).Select(each => $", {{ presence: {each}, withstand: {each} }}");
        scratch.Edit(BenchFile, "openOutputs: 18 }", $"openOutputs: 18 }}{string.Concat(further)}");

        // A slow clock does not slow the line, so a quarter of the speed needs a quarter of 9600 baud.
        scratch.Edit(BenchFile, Chroma, $"{Chroma}, baud: 2400");
        await using var station = await StartAsync();
        var (clock, sockets) = (hardware!.Clock, Enumerable.Range(1, 10).ToList());
        var speed = clock.Speed;
        _ = station.Hardware().At(seconds: 0, () => clock.Speed = 0.25);
        _ = station.Hardware().At(seconds: 1.1, () =>
        {
            sockets.ForEach(station.Hardware().Hands.Repair);
            clock.Speed = speed;
        });

        var runs = await station.LoadAsync(
            [.. sockets.Select(each => ($"CAP-{each}", new UnitOrder(Fault: Fault.HvMissesDwell)))]);

        var records = await Task.WhenAll(runs.Select(run => run.RecordAsync()));
        Assert.All(records, record => Assert.Equal("station.no-hv-contact", record.ReasonCode));
    }

    [Fact]
    public async Task Channel_that_was_seen_to_go_off_holds_its_unit_after_a_stop()
    {
        await using var station = await StartAsync(calibrates: true);
        using var lateInDwell = station.Hardware().HoldAt(Moment.InDwell(seconds: 59.5));
        var runs = await station.LoadBetweenGoodUnitsAsync(new UnitOrder(Fault: Fault.ChannelStopsEarly));
        await lateInDwell.ReachedAsync();
        var speed = hardware!.Clock.Speed;
        hardware.Clock.Speed = 0.2;

        station.Hardware().Hands.Repair(2);
        runs[0].Stop("Stopped by the test");
        lateInDwell.Release();
        await UntilAsync(() => !station.Inspect().OutputOn);
        hardware.Clock.Speed = speed;

        var (dropped, neighbour) = (await runs[1].RecordAsync(), await runs[2].RecordAsync());
        Assert.Equal((Outcome.Error, true), (dropped.Outcome, dropped.Hold is not null));
        Assert.Equal(Outcome.Pass, neighbour.Outcome);
    }

    /// <summary>With no voltage to read and no current to expect, only its time tells an old pass from a new.</summary>
    [Fact]
    public async Task Dead_channel_does_not_pass_units_on_its_last_whole_minute()
    {
        scratch.Edit(BenchFile, "arc: 10 mA", "arc: 10 mA, liveReadings: false, outputsOpen: true");
        Enumerable.Range(16, 6).ToList().ForEach(coil => scratch.Edit(BenchFile, $", openOutputs: {coil}", ""));
        await using var station = await StartAsync(knowsOnlyConfirmedWords: true);
        station.Hardware().QuirksOf("hipot").ChannelThatDiesAfterDwell = 2;
        await station.TestBetweenGoodUnitsAsync(new UnitOrder(), product: "OPEN");

        var records = await station.TestBetweenGoodUnitsAsync(new UnitOrder(), product: "OPEN");

        Assert.Equal([null, "station.channel-off", null], records.Select(record => record.ReasonCode));
    }

    [Fact]
    public async Task Calibration_reads_the_channels_of_other_banks_after_a_trip_too()
    {
        scratch.Edit(BenchFile, "presence: 13,", "presence: 13, channel: 4,");
        await using var station = await StartAsync();
        station.Hardware().Hands.CrossChannels(2, 6);

        var error = await Assert.ThrowsAsync<StationFaultException>(
            () => station.Line.Upkeep.CalibrateAsync(null, "test", Cancel));

        Assert.Contains("socket 2 shows on channel 4", error.Message);
    }

    /// <summary>Its leads may be crossed, and what a stop does to a trip was learnt on the other tester.</summary>
    [Theory]
    [InlineData(Chroma, Tonghui)]
    [InlineData("arc: 10 mA", "arc: 10 mA, liveReadings: false")]
    public async Task Another_kind_of_tester_needs_a_new_calibration(string old, string changed)
    {
        await (await scratch.Setup(Name).StartAsync()).DisposeAsync();
        scratch.Edit(BenchFile, old, changed);

        await using var station = await (scratch.Setup(Name) with { Commissions = false }).StartAsync();

        Assert.Contains(station.Line.View.Blockers, blocker => $"{blocker}".Contains("other wiring"));
    }

    private Task<TestStation> StartAsync(bool calibrates = false, bool knowsOnlyConfirmedWords = false)
    {
        var setup = scratch.Setup(Name);
        hardware = new SimulatedBench(setup.Bench, setup.Speed, setup.Seed);
        hardware.Hardware.StrideThroughDwells();
        hardware.Hardware.QuirksOf("hipot").KnowsOnlyConfirmedWords = knowsOnlyConfirmedWords;
        return calibrates ? setup.StartAfreshAsync(hardware) : setup.StartAsync(hardware);
    }
}
