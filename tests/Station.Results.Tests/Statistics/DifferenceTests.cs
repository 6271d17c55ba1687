using Station.Results.Statistics;

namespace Station.Results.Tests.Statistics;

public sealed class DifferenceTests
{
    /// <summary>Twice the smaller one-sided p of scipy.stats.fisher_exact.</summary>
    [Theory]
    [InlineData(12, 400, 40, 410, 0.0001111814, true)]
    [InlineData(0, 5, 5, 5, 0.007936508, true)]
    [InlineData(3, 10, 3, 10, 1, false)]
    [InlineData(10_000, 500_000, 10_600, 500_000, 2.471709e-05, false)]
    [InlineData(0, 100, 0, 100, 1, false)]
    public void Shares_are_compared_by_Fisher_s_exact_test(int a, int ofA, int b, int ofB, double p, bool matters)
    {
        var difference = Difference.OfShares(new(a, ofA), new(b, ofB));

        Assert.Equal(1, difference.P / p, 1e-5);
        Assert.Equal(matters, difference.Matters);
    }

    /// <summary>The smaller t of scipy.stats.ttest_ind_from_stats, pooled and not, on 11 degrees of freedom.</summary>
    [Theory]
    [InlineData(0.2, 0.005405071)]
    [InlineData(1.0, 0.112364)]
    public void Means_are_compared_with_the_more_cautious_error(double deviation, double p) => Assert.Equal(
        p, Difference.OfMeans(
            Moments.Of(12, 10, 11 * deviation * deviation), Moments.Of(400, 10.5, 399 / 4.0)).P, 1e-6);

    [Fact]
    public void Values_that_do_not_vary_differ_only_if_there_are_enough_of_them()
    {
        Assert.Equal(new(0, true), Difference.OfMeans(Moments.Of(10, 4, 0), Moments.Of(10, 5, 0)));
        Assert.Equal(Difference.None, Difference.OfMeans(Moments.Of(9, 4, 0), Moments.Of(10, 5, 0)));
        Assert.Equal(Difference.None, Difference.OfMeans(Moments.Of(10, 4, 0), Moments.Of(10, 4, 0)));
    }

    /// <summary>Holm's thresholds for five are 0.002, 0.0025, 0.0033, 0.005 and 0.01.</summary>
    [Fact]
    public void Page_reports_what_matters_up_to_the_first_comparison_that_chance_explains()
    {
        Difference[] tests =
            [new(0.007, true), new(0.003, true), new(1e-9, false), new(0.006, true), new(0.0024, true)];

        Assert.Equal([0.0024, 0.003], Chance.Beyond(tests, test => test).Select(test => test.P));
    }

    [Fact]
    public void Moments_of_two_sets_add_up_to_those_of_both()
    {
        var both = Moments.Of([1, 2, 6]).With(default).With(Moments.Of([4, 12]));

        Assert.Equal((5, 5, 76, 1, 12), (both.Count, both.Mean, both.SumOfSquares, both.Least, both.Greatest));
    }
}
