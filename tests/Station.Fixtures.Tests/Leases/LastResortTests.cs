namespace Station.Fixtures.Tests.Leases;

/// <summary>Rules of docs/safety.md that another safeguard usually meets first.</summary>
public sealed class LastResortTests
{
    [Fact]
    public async Task Dwell_of_zero_which_a_tester_takes_for_endless_starts_nothing()
    {
        using var rig = await new Rig().ReadyAsync();

        await Assert.ThrowsAsync<ArgumentOutOfRangeException>(
            () => rig.WithstandAsync(Rig.Profile with { Dwell = TimeSpan.Zero }));

        Assert.Equal(0, rig.Hardware.Inspect().TesterStarts);
    }

    /// <summary>A new connection turns it off too, which would hide the omission.</summary>
    [Fact]
    public async Task Making_safe_turns_off_a_generator_that_is_already_connected()
    {
        using var rig = new Rig();
        await rig.Bench.Rack.Generator!.TuneAsync(hertz: 1e8, dbm: 0, on: true, Cancel);
        await UntilAsync(() => rig.Hardware.Inspect().GeneratorOn);

        await rig.ReadyAsync();

        Assert.False(rig.Hardware.Inspect().GeneratorOn);
    }
}
