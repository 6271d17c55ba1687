using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Hardware;

namespace Station.Sequences.Tests.Methods.Shielding;

public sealed class AmbientTests : IAsyncDisposable
{
    private const string Code = "station.ambient-signal";

    /// <summary>11 dBm in the unit, less 80 dB of shield and 21 dB of probe.</summary>
    private static readonly Broadcast Carrier = new(750e6, 100e3, Dbm: -90);

    private readonly ShieldingRig rig = new();

    public ValueTask DisposeAsync() => rig.DisposeAsync();

    [Fact]
    public async Task Station_steps_aside_from_a_broadcast_and_gives_an_error_where_it_cannot()
    {
        await rig.StartAsync();

        Broadcast[] avoidable = [Carrier, Carrier with { WidthHertz = 8e6 }, new(750e6, 1e5, -60, NeedsUnit: false)];
        foreach (var broadcast in avoidable)
        {
            Hear(broadcast);
            var good = (await rig.TestAsync(104)).AssertReads(104, Outcome.Pass);
            Assert.Contains("750 MHz", good.Steps.Single().Notes["steppedAside"]);
        }

        // This unit leaks at 750 MHz alone.
        Hear(Carrier);
        (await rig.TestAsync(ShieldingRig.Leak(104) with { Resonance = (750e6, 86, 30) }))
            .AssertReads(86, Outcome.Fail);

        Hear(Carrier with { WidthHertz = 40e6 });
        (await rig.TestAsync(104)).AssertError(Code);
        Assert.Equal(Outcome.Fail, (await rig.TestAsync(88)).Outcome);
    }

    [Fact]
    public async Task Plan_may_forbid_stepping_aside_and_a_passing_burst_fails_no_unit()
    {
        rig.Scratch.Edit(rig.Plan, "level: 120 dBuV", "level: 120 dBuV\n      stepAside: none");
        await rig.StartAsync();

        Hear(Carrier);
        (await rig.TestAsync(104)).AssertError(Code);

        // The generator comes on for the pilot, then for the unit, then for the pilot again.
        Hear();
        _ = rig.Station.Hardware().At(Moment.AfterGeneratorOn(nth: 2), () => Hear(Carrier));
        (await rig.TestAsync(104)).AssertError(Code);

        Hear();
        _ = rig.Station.Hardware().At(Moment.AfterGeneratorOn(nth: 2), () => Hear(Carrier));
        _ = rig.Station.Hardware().At(Moment.AfterGeneratorOn(nth: 3), () => Hear());
        (await rig.TestAsync(104)).AssertError(Code);
    }

    [Fact]
    public async Task Broadcast_during_calibration_is_not_taken_for_the_fixture_s_leak()
    {
        await rig.StartAsync(bench => bench.Broadcasts.AddRange([Carrier, new(200e6, 1e5, -70, NeedsUnit: false)]));

        (await rig.TestAsync(100)).AssertReads(100, Outcome.Pass);
        Hear();
        var record = (await rig.TestAsync(100)).AssertReads(100, Outcome.Pass);

        Assert.Equal("measured", record.Steps.Single().Notes["fixtureLeak"]);
    }

    [Fact]
    public async Task Broadcast_that_only_the_clamp_s_search_picks_up_fails_no_unit()
    {
        await using var screening = new ShieldingRig(ShieldingRig.Screening);
        screening.Scratch.Edit(screening.Plan, "30 MHz, 200 MHz, 470 MHz", "470 MHz");
        await screening.StartAsync();
        screening.Station.Simulation!.Operator.Reading += prompt => screening.Change(bench =>
        {
            if (prompt.Kind == PromptKind.MoveClamp && bench.Broadcasts.Count == 0)
            {
                bench.Broadcasts.Add(new Broadcast(470e6, 100e3, Dbm: -70));
            }
        });

        Assert.Null((await screening.TestAsync(100)).Reason);
    }

    private void Hear(params Broadcast[] broadcasts) => rig.Change(bench =>
    {
        bench.Broadcasts.Clear();
        bench.Broadcasts.AddRange(broadcasts);
    });
}
