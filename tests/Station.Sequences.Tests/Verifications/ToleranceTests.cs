namespace Station.Sequences.Tests.Verifications;

/// <summary>The golden unit on connectors that repeat to −50 dB.</summary>
public sealed class ToleranceTests : IAsyncDisposable
{
    private readonly RfBench bench = new();

    public ValueTask DisposeAsync() => bench.DisposeAsync();

    [Fact]
    public async Task Sound_bench_verifies_every_time_and_a_loss_of_0_4_dB_never_does()
    {
        await bench.WithVerification("0.3 dB").StartAsync(RfBench.Ordinary);
        await bench.CalibrateAsync();
        await VerifyAsync(learn: true);
        await bench.CalibrateAsync();

        for (var time = 0; time < 6; time++)
        {
            Assert.Empty(await VerifyAsync());
        }

        bench.Flaws = bench.Flaws with { Loss = (2, 0.4, BehindCutOff: true) };
        Assert.Contains(await VerifyAsync(), finding => finding.Contains("Insertion loss IN-DP"));
    }

    [Theory]
    [InlineData("0.3 dB", "return-loss.in.550-1000", 3, "Return loss IN")]
    [InlineData("0.3 dB", "isolation.tv-dp.87-1000", 3, "Isolation TV-DP, 87")]
    [InlineData("0.3 dB", "isolation.tv-dp.5-65", -6, "Isolation TV-DP, 5")]
    [InlineData("{ return-loss: 0.004 }", "return-loss.in.550-1000", 0.8, "Return loss IN")]
    public async Task Each_quantity_still_has_a_tolerance(string tolerance, string name, double db, string finding)
    {
        await bench.WithVerification(tolerance).StartAsync(new());
        await bench.CalibrateAsync();
        await VerifyAsync(learn: true);
        var stored = bench.Station.Data.Store.Golden("gdj094-tv-dp", "G")!.ToDictionary();
        stored[name] += db;
        bench.Station.Data.Store.SaveGolden("gdj094-tv-dp", "G", stored);

        Assert.Contains(finding, Assert.Single(await VerifyAsync()));
    }

    private async Task<IReadOnlyList<string>> VerifyAsync(bool learn = false) =>
        (await bench.Station.Line.Upkeep.VerifyAsync(learn, null, Cancel)).Findings;
}
