using Station.Sequences.Lines;
using Station.Sequences.Records;

namespace Station.Sequences.Tests.Verifications;

public sealed class VerificationTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task Demo_starts_verified_and_the_reference_runs_stay_out_of_results_and_yield()
    {
        await using var station = await scratch.Setup().StartAsync();

        var verification = station.Line.Upkeep.LastVerification!;
        Assert.Equal((true, 3), (verification.Passed, verification.Runs.Count));
        Assert.Empty(station.Line.View.Blockers);
        Assert.Empty(station.Data.Results.Page(0, 10).Records);
        Assert.Equal(0, station.Data.Results.Yield().Units);
    }

    [Fact]
    public async Task Golden_unit_that_has_moved_stops_production_and_lists_what_passed_since()
    {
        await using var station = await scratch.Setup().StartAsync();
        await station.TestAsync("TV-EARLIER");
        await station.Line.Upkeep.VerifyAsync(learn: false, null, Cancel);
        await station.TestAsync("TV-1");
        await station.TestAsync("TV-2-LEAKAGE");
        var stored = station.Data.Store.Golden("gdj094-tv-dp", "GOLDEN-1")!.ToDictionary();
        stored["insertion-loss.in-dp.5-1000"] -= 0.4;
        station.Data.Store.SaveGolden("gdj094-tv-dp", "GOLDEN-1", stored);

        var verification = await station.Line.Upkeep.VerifyAsync(learn: false, null, Cancel);

        Assert.Contains("Insertion loss IN-DP", Assert.Single(verification.Findings));
        Assert.Equal(["TV-1"], verification.Suspects);
        Assert.Contains("verification failed", Assert.Throws<RefusalException>(() => station.Begin("TV-3")).Message);
    }

    [Theory]
    [InlineData("max: 5.0 dB", "max: 9 dB", "KNOWN-BAD-1 must fail, and gave pass")]
    [InlineData("max: 5 mA", "max: 20 mA", "DUMMY-LOAD must fail, and gave pass")]
    public async Task Station_that_cannot_fail_a_unit_fails_its_verification(string limit, string slack, string finding)
    {
        scratch.Edit("plans/gdj094-tv-dp.yaml", limit, slack);
        scratch.Edit("plans/gdj094-tv-dp.yaml", "min: 45 dB", "min: 40 dB");

        await using var station = await scratch.Setup().StartAsync();

        Assert.Contains(finding, Assert.Single(station.Line.Upkeep.LastVerification!.Findings));
    }

    [Fact]
    public async Task Stopping_a_verification_does_not_undo_what_it_has_found()
    {
        await using (var station = await scratch.Setup().StartAsync())
        {
            station.Data.Store.SaveGolden("gdj094-tv-dp", "GOLDEN-1", new Dictionary<string, double>());
            station.Simulation!.Operator.Reading += prompt =>
            {
                if (prompt.Text.Contains("Put KNOWN-BAD-1"))
                {
                    station.Line.StopAll("Stopped by the test");
                }
            };

            await Assert.ThrowsAnyAsync<OperationCanceledException>(
                () => station.Line.Upkeep.VerifyAsync(learn: false, null, Cancel));
        }

        await using var next = await (scratch.Setup() with { Commissions = false }).StartAsync();
        Assert.Contains("verification failed", Assert.Throws<RefusalException>(() => next.Begin("TV-1")).Message);
    }

    [Fact]
    public async Task New_calibration_makes_verification_due()
    {
        await using var station = await scratch.Setup().StartAsync();

        await station.Line.Upkeep.CalibrateAsync([1], null, Cancel);

        Assert.Equal(BlockerKind.Verification, Assert.Single(station.Line.View.Blockers).Kind);
        await station.Line.Upkeep.VerifyAsync(learn: false, null, Cancel);
        Assert.Equal(Outcome.Pass, (await station.TestAsync("TV-1")).Outcome);
    }
}
