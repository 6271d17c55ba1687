using Station.Fixtures.Benches;
using Station.Fixtures.Leases;

namespace Station.Fixtures.Tests.Signals;

/// <summary>What every generator's and every spectrum analyser's driver must do.</summary>
public sealed class SignalContract
{
    // At 200 MHz in sim-single:
    // 8.1 dB to the socket, 56 dB of pilot, 23 dB of probe, 30.6 dB of gain, 6.4 dB to the analyser.
    private const double PilotDbmAt0Dbm = -62.9;

    public static TheoryData<string> Generators => Models.Of(InstrumentRole.Generator);

    public static TheoryData<string> Analysers => Models.Of(InstrumentRole.Spectrum);

    [Theory]
    [MemberData(nameof(Generators))]
    [MemberData(nameof(Analysers))]
    public async Task Level_is_read_afresh_each_time_and_the_generator_ends_off(string model)
    {
        using var rig = await new Rig(model).ReadyAsync();
        await using (var rf = await rig.Socket.LeaseRfAsync(Cancel))
        {
            // The weaker signal comes second, so a max-hold that was not cleared would hide it.
            Assert.Equal(PilotDbmAt0Dbm + 10, await PilotAsync(rf, 10), tolerance: 0.5);
            Assert.Equal(PilotDbmAt0Dbm - 10, await PilotAsync(rf, -10), tolerance: 0.5);
            Assert.True(rig.Hardware.Inspect().GeneratorOn);
        }

        Assert.False(rig.Hardware.Inspect().GeneratorOn);
    }

    [Theory]
    [MemberData(nameof(Generators))]
    [MemberData(nameof(Analysers))]
    public async Task Instrument_that_was_switched_off_is_set_up_again(string model)
    {
        using var rig = await new Rig(model).ReadyAsync();
        await using var rf = await rig.Socket.LeaseRfAsync(Cancel);
        await PilotAsync(rf, 0);

        foreach (var name in new[] { "generator", "spectrum" })
        {
            rig.Hardware.PowerOff(name);
            rig.Hardware.PowerOn(name);
        }

        Assert.Equal(PilotDbmAt0Dbm, await PilotAsync(rf, 0), tolerance: 0.5);
    }

    [Theory]
    [MemberData(nameof(Generators))]
    public async Task Level_beyond_the_generator_is_an_error(string model)
    {
        using var rig = await new Rig(model).ReadyAsync();
        await using var rf = await rig.Socket.LeaseRfAsync(Cancel);

        var error = await Assert.ThrowsAsync<StationFaultException>(() => rf.GeneratorOnAsync(200e6, 40, Cancel));

        Assert.Contains("set to 40 but reads back 25", error.Message);
    }

    [Theory]
    [MemberData(nameof(Analysers))]
    public async Task Frequency_beyond_the_analyser_is_an_error(string model)
    {
        using var rig = await new Rig(model).ReadyAsync();
        await using var rf = await rig.Socket.LeaseRfAsync(Cancel);

        var error = await Assert.ThrowsAsync<StationFaultException>(() => rf.PeakAsync(2e9, 0, null, Cancel));

        Assert.Contains("clamped", error.Message);
    }

    private static async Task<double> PilotAsync(RfLease rf, double dbm)
    {
        await rf.RouteProbeAsync(feed: 0, probe: 0, Cancel);
        await rf.GeneratorOnAsync(200e6, dbm, Cancel);
        return await rf.PeakAsync(200e6, -20, null, Cancel);
    }
}
