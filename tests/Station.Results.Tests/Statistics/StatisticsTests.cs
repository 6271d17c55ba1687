using Station.Results.Statistics;

namespace Station.Results.Tests.Statistics;

public sealed class StatisticsTests
{
    [Theory]
    [InlineData("1 point past 3 sigma", 3.01)]
    [InlineData("9 points on one side", 0.1, 1.1, 0.1, 0.2, 0.2, 0.1, 0.1, 0.3, 0.1)]
    [InlineData("6 points rising or falling", 0.9, 0.5, 0.1, -0.1, -0.5, -0.9)]
    [InlineData("14 points zigzagging", 1.5, -.5, .5, -.5, .5, -.5, .5, -.5, .5, -.5, .5, -.5, .5, -.5)]
    [InlineData("2 of 3 points past 2 sigma", -2.1, 2.1, -2.1)]
    [InlineData("4 of 5 points past 1 sigma", 1.1, 1.1, -1.1, 1.1, 1.1)]
    [InlineData("15 points inside 1 sigma", .5, .5, -.5, -.5, .5, .5, -.5, -.5, .5, .5, -.5, -.5, .5, .5, -.5)]
    [InlineData("8 points outside 1 sigma, on both sides", 1.1, 1.1, -1.1, -1.1, 1.1, 1.1, -1.1, -1.1)]
    public void Each_of_Nelson_s_rules_signals_at_its_last_point_and_no_sooner(
        string pattern, params double[] points) =>
        Assert.Equal([new(points.Length - 1, pattern)], RunRules.Find(new ChartLine(points, 0, -3, 3), RuleSet.Nelson));

    [Theory]
    [InlineData(3.0, -3.0)]
    [InlineData(0.1, 1.1, 0.1, 0.2, 0.0, 0.2, 0.1, 0.1, 0.3, 0.1)]
    [InlineData(0.9, 0.5, 0.1, 0.1, -0.1, -0.5, -0.9)]
    [InlineData(2.0, 0.5, 2.0)]
    public void Point_on_a_line_or_a_tie_is_no_signal(params double[] points) =>
        Assert.Empty(RunRules.Find(new ChartLine(points, 0, -3, 3), RuleSet.Nelson));

    /// <summary>Mean moving range 17/9, so the jump of 9 is over 3.267 times that.</summary>
    [Fact]
    public void Jump_is_a_signal_of_the_moving_range() => Assert.Contains(
        new Signal(5, Signal.OfSpread), RunRules.Find(ControlChart.For([0, 1, 0, 1, 0, 9, 8, 9, 8, 9]), RuleSet.Basic));

    [Fact]
    public void Values_that_do_not_vary_have_no_index_and_no_signal()
    {
        double[] values = [4, 4, 4];

        Assert.Null(Capability.Of(values, null, 5).Cpk);
        Assert.Empty(RunRules.Find(ControlChart.For(values).Level, RuleSet.Nelson));
        Assert.Equal(3, Histogram.Of(values, 4, 4).Counts.Sum());
    }

    [Fact]
    public void Chart_of_a_month_keeps_to_300_points_and_ends_with_the_newest_value()
    {
        double[] values = [.. Enumerable.Range(0, 100_003).Select(i => (double)i)];

        var chart = ControlChart.For(values);

        Assert.Equal((334, 299), (chart.SubgroupSize, chart.Level.Points.Length));
        Assert.Equal(100_002 - (333 / 2.0), chart.Level.Points[^1]);
    }

    /// <summary>Worked by hand: cell means 1, 5, 9, 1, each read 1 either side.</summary>
    [Fact]
    public void Real_interaction_is_not_pooled_and_counts_as_reproducibility()
    {
        var anova = GaugeAnova.Of([[[0, 2], [4, 6]], [[8, 10], [0, 2]]]);

        Assert.Equal([8, 8, 72, 8, 96], anova.Rows.Select(row => row.SumOfSquares));
        Assert.False(anova.IsPooled);
        Assert.Equal(new GaugeSigmas(Math.Sqrt(2), Math.Sqrt((72 - 2) / 2.0), 0), anova.Sigmas);
    }

    [Fact]
    public void One_appraiser_gives_repeatability_alone()
    {
        var anova = GaugeAnova.Of([[[0, 2]], [[8, 10]]]);

        Assert.Equal(["Part", "Repeatability", "Total"], anova.Rows.Select(row => row.Source));
        Assert.Equal(new GaugeSigmas(Math.Sqrt(2), 0, Math.Sqrt((64 - 2) / 2.0)), anova.Sigmas);
    }

    /// <summary>Among twelve sockets, 4 of 4 failures in one has the chance 1/20736, and 3 of 3 has 1/1728.</summary>
    [Theory]
    [InlineData(4, 100, 4, 1200, true)]
    [InlineData(3, 100, 3, 1200, false)]
    [InlineData(1300, 20_000, 12_300, 240_000, false)]
    [InlineData(50, 100, 50, 100, false)]
    public void Socket_fails_more_only_beyond_chance_and_by_half_as_much_again(
        long failures, long tests, long allFailures, long allTests, bool expected) =>
        Assert.Equal(expected, SocketOutliers.FailsMore(failures, tests, allFailures, allTests));
}
