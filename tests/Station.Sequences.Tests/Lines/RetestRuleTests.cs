using Station.Host.Simulation;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Sequences.Tests.Lines;

public sealed class RetestRuleTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Serial_has_three_verdicts_errors_use_none_and_a_release_gives_one_more()
    {
        scratch.Cut("plans/gdj094-tv.yaml", "- withstand:", "- insertion-loss:");
        await using var station = await scratch.Setup().StartAsync();
        var (bad, broken) = (new UnitOrder(Defect.ReturnLoss), new UnitOrder(Fault: Fault.VnaNan));
        foreach (var order in new[] { bad, broken, bad, broken, bad })
        {
            await station.TestAsync("TV-1", order);
        }

        await AssertRefusedAsync("has used its 3 attempts");
        station.Data.Overrides.Release("TV-1", "engineer");
        await station.TestAsync("TV-1", broken);
        Assert.Equal(7, (await station.TestAsync("TV-1", bad)).Attempt);
        await AssertRefusedAsync("has used its 3 attempts");

        async Task AssertRefusedAsync(string words)
        {
            var refusal = await Assert.ThrowsAsync<RefusalException>(() => station.TestAsync("TV-1"));
            Assert.Contains(words, refusal.Message);
        }
    }

    [Fact]
    public async Task Unit_that_failed_withstand_is_retested_only_after_a_release_and_one_that_passed_draws_a_warning()
    {
        await using var station = await scratch.Setup().StartAsync();
        await station.TestAsync("TV-1", new UnitOrder(Defect.Flashover));

        var refusal = Assert.Throws<RefusalException>(() => station.Begin("TV-1"));
        Assert.Matches("held until an engineer.*Flashover", refusal.Message);
        station.Data.Overrides.Release("TV-1", "engineer");
        Assert.Equal(Outcome.Pass, (await station.TestAsync("TV-1")).Outcome);
        Assert.Contains("has already passed", station.Begin("TV-1").View.Warning);
    }
}
