using Station.Fixtures;
using Station.Host.Simulation;
using Station.Host.Terminals;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;
using static Station.Sequences.Tests.Methods.Withstand.ChannelBench;

namespace Station.Sequences.Tests.Methods.Withstand;

/// <summary>Testers with a channel for each unit. The unit that a test is about sits between two good ones.</summary>
public sealed class ChannelTests : IDisposable
{
    private readonly Scratch scratch = new();
    private SimulatedBench? hardware;

    public void Dispose()
    {
        hardware?.Dispose();
        scratch.Dispose();
    }

    /// <summary>At 2 kV and 50 Hz a capacitor draws 0.628 mA a nanofarad. The simulator's are within 10%.</summary>
    [Theory]
    [InlineData(Chroma)]
    [InlineData(Tonghui)]
    public async Task Each_unit_gets_its_own_current_in_one_whole_minute(string model)
    {
        await using var station = await StartAsync(model);
        var (units, nanofarads) = (new List<VirtualUnit>(), new[] { 1, 3.3, 6.8 });

        var runs = await station.LoadAsync(
            units.Add, [.. nanofarads.Select((each, i) => ($"CAP-{i}", new UnitOrder(Farads: each * 1e-9)))]);

        foreach (var (i, record) in (await Task.WhenAll(runs.Select(run => run.RecordAsync()))).Index())
        {
            var leakage = Assert.Single(record.Measurements);
            Assert.Equal((null, null, null), (record.Reason, leakage.Group, leakage.Bound));
            Assert.InRange(leakage.Value!.Value / nanofarads[i], 0.628 * 0.86, 0.628 * 1.14);
            Assert.Equal((i + 1, 1), (record.Steps[0].Readings["channel"], record.Steps[0].Readings["dwells"]));
            Assert.Equal((TimeSpan.FromSeconds(60), 2000), units[i].LongestDwell);
        }

        station.AssertSafe();
    }

    [Theory]
    [InlineData(Chroma, false)]
    [InlineData(Tonghui, false)]
    [InlineData(Tonghui, true)]
    public async Task Failure_or_flashover_fails_and_holds_only_its_own_unit(string model, bool stopsAllChannels)
    {
        await using var station = await StartAsync(model);
        station.Hardware().QuirksOf("hipot").StopsAtFirstFailure = stopsAllChannels;
        (Defect, string)[] defects =
        [
            (Defect.Leakage, "limit.leakage"),
            (Defect.Breakdown, "withstand.breakdown"),
            (Defect.Flashover, "withstand.flashover"),
        ];

        foreach (var (defect, code) in defects)
        {
            var records = await station.TestBetweenGoodUnitsAsync(new UnitOrder(defect));

            AssertOnlyMiddle(records, Outcome.Fail, code, isHeld: true);
            Assert.Equal(stopsAllChannels ? 2 : 1, records[0].Steps[0].Readings["dwells"]);
        }

        station.AssertSafe();
    }

    [Theory]
    [InlineData(Chroma, Fault.EmptySocket, "station.no-hv-contact", false)]
    [InlineData(Chroma, Fault.HvMissesDwell, "station.no-hv-contact", false)]
    [InlineData(Chroma, Fault.HvContactDrops, "station.no-hv-contact", false)]
    [InlineData(Chroma, Fault.HvRelayWelded, "station.hv-relay-welded", false)]
    [InlineData(Chroma, Fault.ChannelSkipped, "station.channel-off", false)]
    [InlineData(Chroma, Fault.ChannelStopsEarly, "station.channel-stops-early", true)]
    [InlineData(Chroma, Fault.HipotBitFlip, "station.link-garbled", false)]
    [InlineData(Chroma, Fault.HipotUnknownWord, "station.hipot-unknown-word", true)]
    [InlineData(Chroma, Fault.OuterEarthed, "station.ground-fault", true)]
    [InlineData(Tonghui, Fault.HvMissesDwell, "station.no-hv-contact", false)]
    [InlineData(Tonghui, Fault.HvRelayWelded, "station.hv-relay-welded", false)]
    [InlineData(Tonghui, Fault.ChannelSkipped, "station.channel-off", false)]
    [InlineData(Tonghui, Fault.HipotUnknownWord, "station.hipot-unknown-word", true)]
    public async Task Fault_on_one_channel_gives_only_its_unit_an_error(
        string model, Fault fault, string code, bool isHeld)
    {
        await using var station = await StartAsync(model);

        var records = await station.TestBetweenGoodUnitsAsync(new UnitOrder(Fault: fault));

        AssertOnlyMiddle(records, Outcome.Error, code, isHeld);
        station.AssertSafe();
    }

    /// <summary>A Tonghui may lose a channel's flashover at any stop, so an opened guard holds too.</summary>
    [Theory]
    [InlineData(Chroma, Fault.HipotStartIgnored, "station.hipot-start-ignored", false)]
    [InlineData(Chroma, Fault.HipotLowVoltage, "station.hipot-voltage", false)]
    [InlineData(Chroma, Fault.HipotStopsEarly, "station.hipot-stops-early", true)]
    [InlineData(Chroma, Fault.HipotReset, "station.hipot-reset", true)]
    [InlineData(Chroma, Fault.HipotResetToPass, "station.hipot-stops-early", true)]
    [InlineData(Chroma, Fault.GuardOpens, "station.guard-opened", false)]
    [InlineData(Chroma, Fault.IoSilent, "station.(guard-unread|socket-unwatched)", false)]
    [InlineData(Chroma, Fault.StartStuck, "station.start-stuck", false)]
    [InlineData(Tonghui, Fault.HipotLowVoltage, "station.hipot-voltage", false)]
    [InlineData(Tonghui, Fault.HipotReset, "station.hipot-reset", true)]
    [InlineData(Tonghui, Fault.HipotResetToPass, "station.hipot-stops-early", true)]
    [InlineData(Tonghui, Fault.GuardOpens, "station.guard-opened", true)]
    public async Task Fault_of_the_whole_cycle_passes_nobody(string model, Fault fault, string code, bool isHeld)
    {
        await using var station = await StartAsync(model);

        var records = await station.TestBetweenGoodUnitsAsync(new UnitOrder(Fault: fault));

        Assert.All(records, record =>
        {
            Assert.Equal((Outcome.Error, isHeld), (record.Outcome, record.Hold is not null));
            Assert.Matches(code, record.ReasonCode);
        });
        station.AssertSafe();
    }

    [Theory]
    [InlineData(Fault.GuardTaped, "station.guard-not-opened")]
    [InlineData(Fault.ContactorWelded, "station.contactor-welded")]
    public async Task Guard_that_cannot_be_trusted_gets_no_voltage(Fault fault, string code)
    {
        await using var station = await StartAsync(Chroma);

        var record = await station.TestAsync("CAP-1", new UnitOrder(Fault: fault));

        Assert.Equal((code, 0), (record.ReasonCode, station.Inspect().TesterStarts));
    }

    /// <summary>The simulator counts a live channel that leads to no socket as a violation.</summary>
    [Theory]
    [InlineData(Chroma)]
    [InlineData(Tonghui)]
    public async Task Whatever_was_left_in_the_tester_and_a_blinking_sensor_cost_no_test(string model)
    {
        await using var station = await StartAsync(model);
        Fault[] faults =
        [
            Fault.HipotStartedByHand, Fault.HipotScannerChannel, Fault.HipotLeftoverSteps, Fault.HipotNulled,
            Fault.HipotSettingsChanged, Fault.HipotMeterOffset, Fault.SensorBlink,
        ];

        foreach (var fault in faults)
        {
            var records = await station.TestBetweenGoodUnitsAsync(new UnitOrder(Fault: fault));

            Assert.All(records, record => Assert.Equal((fault, null), (fault, record.Reason)));
            station.AssertSafe();
        }
    }

    [Theory]
    [InlineData(Chroma)]
    [InlineData(Tonghui)]
    public async Task Link_that_is_lost_in_the_dwell_holds_every_unit(string model)
    {
        await using var station = await StartAsync(model);
        _ = station.Hardware().At(seconds: 10, () => station.Hardware().DropLink("hipot"));

        var records = await station.TestBetweenGoodUnitsAsync(new UnitOrder());

        Assert.All(records, record => Assert.Equal("station.link-drop", record.HoldCode));
    }

    /// <summary>The calibration finds out whether a stop wipes the verdict of a channel that has failed.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Flashover_before_a_stop_is_not_lost(bool losesVerdicts)
    {
        var setup = scratch.WithChannels(Chroma).Setup(Name);
        hardware = new SimulatedBench(setup.Bench, setup.Speed, setup.Seed);
        hardware.Hardware.StrideThroughDwells();
        hardware.Hardware.QuirksOf("hipot").LosesVerdictsAtStop = losesVerdicts;
        await using var station = await setup.StartAfreshAsync(hardware);
        using var lateInDwell = station.Hardware().HoldAt(Moment.InDwell(seconds: 59.5));
        var runs = await station.LoadBetweenGoodUnitsAsync(new UnitOrder(Defect.Flashover));
        await lateInDwell.ReachedAsync();
        hardware.Clock.Speed = 0.2;

        runs[0].Stop("Stopped by the test");
        lateInDwell.Release();
        await UntilAsync(() => !station.Inspect().OutputOn);
        hardware.Clock.Speed = setup.Speed;

        var (flashed, neighbour) = (await runs[1].RecordAsync(), await runs[2].RecordAsync());
        Assert.Equal((Outcome.Error, true), (flashed.Outcome, flashed.Hold is not null));
        Assert.Equal(losesVerdicts ? Outcome.Error : Outcome.Pass, neighbour.Outcome);
        Assert.Equal(losesVerdicts, neighbour.Hold is not null);
    }

    [Theory]
    [InlineData(Chroma)]
    [InlineData(Tonghui)]
    public async Task Crossed_leads_are_found_by_the_calibration(string model)
    {
        await using var station = await StartAsync(model);
        station.Hardware().Hands.CrossChannels(5, 6);

        var error = await Assert.ThrowsAsync<StationFaultException>(
            () => station.Line.Upkeep.CalibrateAsync(null, "test", Cancel));

        Assert.Equal("calibration.wrong-channel", error.Reason.Code);
        Assert.Contains("socket 5 shows on channel 3", error.Message);
        Assert.Null(Chinese.EnglishLeftIn(error.Reason));
        Assert.NotEmpty(station.Line.View.Blockers);
    }

    [Fact]
    public async Task Units_with_open_outputs_each_prove_their_own_continuity()
    {
        await using var station = await StartAsync(Chroma);

        var records = await station.TestBetweenGoodUnitsAsync(new UnitOrder(Fault: Fault.EmptySocket), product: "OPEN");

        AssertOnlyMiddle(records, Outcome.Error, "station.no-continuity", isHeld: false);
        Assert.Equal("continuity", records[0].Steps[0].Notes["contact"]);
    }

    [Fact]
    public async Task Sockets_that_share_a_channel_take_turns()
    {
        scratch.WithChannels(Chroma).Edit($"benches/{Name}.yaml", "presence: 10,", "presence: 10, channel: 2,");
        await using var station = await scratch.Setup(Name).StartAsync();

        var records = await station.TestBetweenGoodUnitsAsync(new UnitOrder(Fault: Fault.EmptySocket));

        AssertOnlyMiddle(records, Outcome.Error, "station.no-hv-contact", isHeld: false);
    }

    [Fact]
    public async Task Chroma_without_live_readings_is_refused_until_the_bench_file_says_so()
    {
        await using var station = await StartWithConfirmedWordsAsync("");

        var record = await station.TestAsync("CAP-1");

        Assert.Equal(("station.hipot-no-live-readings", 0), (record.ReasonCode, station.Inspect().TesterStarts));
    }

    [Fact]
    public async Task Chroma_with_only_its_confirmed_words_judges_each_unit_and_says_what_is_not_proved()
    {
        await using var station = await StartWithConfirmedWordsAsync(", liveReadings: false");

        var arced = await station.TestBetweenGoodUnitsAsync(new UnitOrder(Defect.Flashover));
        var stale = await station.TestBetweenGoodUnitsAsync(new UnitOrder(Fault: Fault.ChannelSkipped));

        AssertOnlyMiddle(arced, Outcome.Fail, "withstand.flashover", isHeld: true);
        AssertOnlyMiddle(stale, Outcome.Error, "station.channel-stops-early", isHeld: true);
        Assert.Equal(["live-readings"], arced[0].Unproved);
        Assert.Contains("voltage", RecordText.CaveatOf(arced[0]));
        station.AssertSafe();
    }

    private static void AssertOnlyMiddle(UnitRecord[] records, Outcome outcome, string code, bool isHeld)
    {
        Assert.Equal((null, null), (records[0].Reason, records[2].Reason));
        Assert.Equal((outcome, code, isHeld), (records[1].Outcome, records[1].ReasonCode, records[1].Hold is not null));
        Assert.Null(Chinese.EnglishLeftIn(records[1].ReasonDetail!));
    }

    private Task<TestStation> StartWithConfirmedWordsAsync(string withstand)
    {
        var setup = scratch.WithChannels(Chroma, withstand).Setup(Name);
        hardware = new SimulatedBench(setup.Bench, setup.Speed, setup.Seed);
        hardware.Hardware.QuirksOf("hipot").KnowsOnlyConfirmedWords = true;
        return setup.StartAsync(hardware);
    }

    private Task<TestStation> StartAsync(string model) => scratch.WithChannels(model).Setup(Name).StartAsync();
}
