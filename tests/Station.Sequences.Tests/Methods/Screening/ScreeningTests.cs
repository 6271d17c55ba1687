using Station.Host.Simulation;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Methods.Screening;

public sealed class ScreeningTests : IDisposable
{
    private const string Plan = "plans/gb13836-screening.yaml";

    private readonly Scratch scratch = new Scratch()
        .Cut("benches/sim-single.yaml", "verification:", "banks:")
        .Edit(Plan, "30 MHz, 200 MHz, 470 MHz, 1000 MHz, 1350 MHz, 1750 MHz", "470 MHz, 1750 MHz");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Clamp_and_substitution_find_the_leak_that_the_simulator_made_at_any_port()
    {
        await using var station = await scratch.Setup().StartAsync();
        var prompts = new List<PromptKind>();
        station.Simulation!.Operator.Reading += prompt => prompts.Add(prompt.Kind);

        Assert.Null((await station.TestAsync("SCR-1")).Reason);
        Assert.Equal(3, prompts.Count(kind => kind == PromptKind.MoveClamp));
        Assert.Equal(2, prompts.Count(kind => kind == PromptKind.PlaceAntenna));
        foreach (var port in (string[])["in", "out1", "out2"])
        {
            var order = new UnitOrder(Defect.Shielding) { Port = port };
            var record = await station.TestAsync($"SCR-{port.ToUpperInvariant()}", order);

            // The site is up to 2.5 dB off its table, which only a true substitution takes out. The other tables
            // are right to 0.5 dB together.
            var truth = station.Simulation.Bench.Hardware.Hands.UnitIn(1)!.Leak.DbAtOneGigahertz;
            var values = record.Measurements.ToDictionary(each => each.Name, each => each.Value!.Value);
            Assert.Equal(Outcome.Fail, record.Outcome);
            Assert.All(record.Measurements, each => Assert.InRange(each.Uncertainty!.Value, 2, 4));
            Assert.Equal(truth + 5.3, values[$"screening.{port}.30-470"], tolerance: 0.5);
            Assert.Equal(truth - 7.5, values["screening.in.1000-1750"], tolerance: 0.5);
        }

        station.AssertSafe();
    }

    [Fact]
    public async Task Dead_clamp_antenna_or_generator_is_an_error_not_a_perfect_screen()
    {
        await using var station = await scratch.Setup().StartAsync();
        Fault[] faults = [Fault.GeneratorOff, Fault.EmptySocket, .. Enumerable.Repeat(Fault.ProbeDead, 6)];

        var reasons = new List<string?>();
        foreach (var fault in faults)
        {
            var record = await station.TestAsync("SCR-1", new UnitOrder(Defect.Shielding, fault));
            Assert.Equal(Outcome.Error, record.Outcome);
            reasons.Add(record.Reason);
        }

        Assert.All(
            ["the generator is dead", "The clamp is dead", "The antenna is dead"],
            cause => Assert.Contains(reasons, reason => reason!.Contains(cause)));
        station.AssertSafe();
    }

    [Theory]
    [InlineData("min: 75 dB", "min: 100 dB", "The set-up's own radiation is too high", "must resolve 120 dB")]
    [InlineData("min: 55 dB", "min: 95 dB", "The background is too high", "must resolve 105 dB")]
    public async Task Set_up_must_be_quiet_enough_for_the_limit(string old, string limit, string cause, string need)
    {
        await using var station = await scratch.Edit(Plan, old, limit).Setup().StartAsync();

        var record = await station.TestAsync("SCR-1");

        Assert.Equal(Outcome.Error, record.Outcome);
        Assert.Matches($"^{cause}.*{need}$", record.Reason);
    }

    [Fact]
    public async Task Transmitting_antenna_that_was_never_put_in_place_is_an_error()
    {
        await using var station = await scratch.Setup().StartAsync();
        var hands = station.Simulation!.Bench.Hardware.Hands;

        // Turning the receiving antenna behind the operator's back leaves the two crossed.
        station.Simulation.Operator.Reading += prompt =>
        {
            if (prompt.Kind == PromptKind.PlaceAntenna)
            {
                hands.TurnUnit(vertical: prompt.Polarisation != Prompt.Vertical);
            }
        };
        var record = await station.TestAsync("SCR-1");

        Assert.Equal(Outcome.Error, record.Outcome);
        Assert.StartsWith("The transmitting antenna is dead or out of place", record.Reason);
    }
}
