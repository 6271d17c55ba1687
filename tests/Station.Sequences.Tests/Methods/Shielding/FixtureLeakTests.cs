using Station.Sequences.Prompts;
using Station.Sequences.Records;

namespace Station.Sequences.Tests.Methods.Shielding;

public sealed class FixtureLeakTests : IAsyncDisposable
{
    private const string Code = "station.fixture-leaks";

    private readonly ShieldingRig rig = new();

    public ValueTask DisposeAsync() => rig.DisposeAsync();

    [Fact]
    public async Task Fixture_that_leaks_at_85_dB_fails_no_tight_unit_and_still_fails_a_very_leaky_one()
    {
        await rig.StartAsync(bench => bench.FixtureDb = 85);

        (await rig.TestAsync(110)).AssertError(Code);
        Assert.Equal(Outcome.Fail, (await rig.TestAsync(70)).Outcome);
    }

    [Theory]
    [InlineData(95, 87)]
    [InlineData(99, 88.5)]
    public async Task Fixture_in_antiphase_passes_no_bad_unit(double fixtureDb, double unitDb)
    {
        await rig.StartAsync(bench => (bench.FixtureDb, bench.FixtureRadians) = (fixtureDb, Math.PI));

        (await rig.TestAsync(unitDb)).AssertError(Code);
    }

    [Fact]
    public async Task Small_leak_of_the_fixture_is_counted_in_the_uncertainty_and_the_floor()
    {
        await rig.StartAsync(bench => bench.FixtureDb = 106);

        // 106 dB against 96 dB is 0.316 in amplitude: 2.4 dB more in phase, and 3.3 dB less in antiphase.
        foreach (var (radians, readsDb) in new[] { (0, 93.6), (Math.PI, 99.3) })
        {
            rig.Change(bench => bench.FixtureRadians = radians);
            var record = await rig.TestAsync(96);
            var measured = record.Measurements.Single();
            Assert.Equal((Outcome.Pass, "measured"), (record.Outcome, record.Steps.Single().Notes["fixtureLeak"]));
            Assert.Equal(readsDb, measured.Value!.Value, tolerance: 1);
            Assert.InRange(measured.Uncertainty!.Value, Math.Abs(measured.Value.Value - 96), 8);
        }

        Assert.Equal(Bound.Lower, (await rig.TestAsync(125)).Measurements.Single().Bound);
    }

    [Fact]
    public async Task Guard_by_uncertainty_fails_a_unit_near_the_limit_but_none_for_the_fixture_s_leak()
    {
        rig.Scratch.Edit(rig.Plan, "min: 90 dB", "min: 90 dB, guard: uncertainty")
            .Edit(ShieldingRig.Bench, "  amplifierGain:", "  uncertainty: 3 dB\n  amplifierGain:");
        await rig.StartAsync();
        Assert.Equal(Outcome.Fail, (await rig.TestAsync(92)).Outcome);
        Assert.Equal(Outcome.Pass, (await rig.TestAsync(95)).Outcome);

        rig.Change(bench => bench.FixtureDb = 98.8);
        await rig.CalibrateAsync();

        (await rig.TestAsync(130)).AssertError("station.noise-floor-high");
    }

    [Fact]
    public async Task Reference_may_be_skipped_and_the_records_then_say_so()
    {
        await rig.StartAsync(commissions: false);
        var asked = new List<string>();
        rig.Station.Simulation!.Operator.Reading += prompt =>
        {
            asked.Add(prompt.Text);
            if (prompt.Answers.Contains("skip"))
            {
                rig.Station.Line.Answer(rig.Station.Line.View.OpenPrompts().Single().Owner, new Answer("skip"));
            }
        };

        await rig.CalibrateAsync();
        var record = await rig.TestAsync(100);

        Assert.Contains("Put the screened reference into socket 1", asked);
        Assert.Equal((Outcome.Pass, "not measured"), (record.Outcome, record.Steps.Single().Notes["fixtureLeak"]));
    }
}
