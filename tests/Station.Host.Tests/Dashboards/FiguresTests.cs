using Station.Host.Dashboards;

namespace Station.Host.Tests.Dashboards;

public sealed class FiguresTests
{
    [Theory]
    [InlineData(0, 5000, "0.0%", "100.0%")]
    [InlineData(1, 1000, "0.1%", "99.9%")]
    [InlineData(1, 2000, "0.05%", "99.95%")]
    [InlineData(1, 5000, "0.02%", "99.98%")]
    [InlineData(1, 1_000_000, "0.0001%", "99.9999%")]
    public void Yield_is_not_rounded_to_perfect_while_a_unit_has_failed(int bad, int units, string failed, string good)
    {
        var share = (double)bad / units;

        Assert.Equal((failed, good), (Figures.Percent(share), Figures.Percent(1 - share)));
    }
}
