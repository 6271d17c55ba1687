using Station.Host.Simulation;
using Station.Sequences.Methods.Shielding;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Methods.Shielding;

public sealed class ShieldingTests : IDisposable
{
    private readonly Scratch scratch = new Scratch().Cut("plans/gdj094-tv.yaml", "- appearance:", "- shielding:");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Attenuation_is_A_minus_probe_loss_plus_gain_minus_B()
    {
        var db = ShieldingStep.AttenuationDb(fedDbMicrovolts: 120, probeLossDb: 20, gainDb: 30, peakDbMicrovolts: 35);

        Assert.Equal(95, db);
    }

    [Fact]
    public async Task Dead_probe_is_an_error_not_perfect_shielding()
    {
        await using var station = await scratch.Setup().StartAsync();

        var record = await station.TestAsync("TV-1", new UnitOrder(Defect.Shielding, Fault.ProbeDead));

        Assert.Equal(Outcome.Error, record.Outcome);
        Assert.Contains("is dead", record.Reason);
    }

    [Fact]
    public async Task Leak_of_one_unit_is_not_held_against_the_next()
    {
        await using var station = await scratch.Setup().StartAsync();

        var leaky = await station.TestAsync("TV-1-SHIELDING");
        var tight = await station.TestAsync("TV-2");

        Assert.Equal((Outcome.Fail, Outcome.Pass), (leaky.Outcome, tight.Outcome));
        Assert.Equal("fixed", tight.Steps.Single().Notes["probes"]);
    }

    [Fact]
    public async Task Reading_at_a_floor_that_clears_the_limit_passes_as_a_bound()
    {
        await using var rig = new ShieldingRig();
        await rig.StartAsync();

        var result = (await rig.TestAsync(135)).Measurements.Single();

        Assert.Equal((Outcome.Pass, Bound.Lower), (result.Outcome, result.Bound));
    }

    [Fact]
    public async Task Moved_probe_finds_the_leak_while_the_operator_searches()
    {
        scratch.Cut("benches/sim-single.yaml", "name: right", "connectors:");
        scratch.Edit("benches/sim-single.yaml", "name: left,", "name: hand, moved: true,");
        await using var station = await scratch.Setup().StartAsync();

        var leaky = await station.TestAsync("TV-1-SHIELDING");
        var tight = await station.TestAsync("TV-2");

        Assert.Equal((Outcome.Fail, Outcome.Pass), (leaky.Outcome, tight.Outcome));
        Assert.Equal("moved", tight.Steps.Single().Notes["probes"]);
        Assert.True(tight.Seconds.WaitingForOperator > 6 * 5);
    }
}
