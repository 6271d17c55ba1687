using MathNet.Numerics.Distributions;
using Station.Results.Statistics;

namespace Station.Results.Tests.Statistics;

/// <summary>
/// Seeded trials in which nothing differs. Each test of a page must keep within its share of the risk.
/// </summary>
public sealed class SameProcessTests
{
    /// <summary>Values as benches give them, and not only as textbooks do.</summary>
    internal static readonly Dictionary<string, Func<Random, double>> Shapes = new()
    {
        ["normal"] = random => Normal.Sample(random, 0, 1),
        ["skewed"] = random => LogNormal.Sample(random, 0, 1),
        ["coarse"] = random => Math.Round(Normal.Sample(random, 0.45, 0.4)),
        ["mostly-one-value"] = random => random.Next(30) == 0 ? 1 : 0,
        ["some-broken"] = random => Normal.Sample(random, random.Next(12) == 0 ? -25 : 0, 1),
        ["two-batches"] = random => Normal.Sample(random, random.Next(2) * 6, 1),
    };

    public static TheoryData<string> Names => [.. Shapes.Keys];

    /// <summary>3000 tests at 0.1% should give 3 alarms. More than 9 has a chance of 1 in 1000.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void Two_samples_differ_in_level_or_spread_no_more_often_than_the_test_says(string shape)
    {
        var random = new Random(1);
        (int, int)[] sizes = [(10, 10), (10, 400), (30, 30), (40, 300), (200, 200)];

        var tests = Enumerable.Range(0, 1500).Select(trial => sizes[trial % sizes.Length])
            .Select(size => TwoSamples.Of(Draw(shape, random, size.Item1), Draw(shape, random, size.Item2)))
            .SelectMany(both => new[] { both.Level, both.Spread });

        Assert.InRange(tests.Count(test => test.P < 0.001), 0, 9);
    }

    /// <summary>A page of 15 series may raise 1% of false alarms, so 600 series should give 0.4.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void No_socket_stands_out_and_no_level_shifts(string shape)
    {
        var random = new Random(2);

        var alarms = Enumerable.Range(0, 600).Count(trial =>
        {
            var sockets = Enumerable.Range(0, trial % 2 == 0 ? 12 : 3)
                .Select(socket => Draw(shape, random, socket == 0 && trial % 5 == 0 ? 300 : 10 + (trial % 3 * 20)))
                .ToList();
            var moments = sockets.ConvertAll(values => Moments.Of(values));
            double[] inOrder = [.. sockets.SelectMany(values => values)];
            return Steadiness.ShiftIn(inOrder, Chance.OfFalseAlarm / 2 / 15) is not null
                || moments.Index().Any(own => SocketOutliers.MeanDiffers(
                    own.Item, moments.Where((_, other) => other != own.Index), 4 * 15 * sockets.Count));
        });

        Assert.InRange(alarms, 0, 2);
    }

    [Fact]
    public void No_socket_fails_more()
    {
        var random = new Random(3);

        var alarms = Enumerable.Range(0, 2000).Count(trial =>
        {
            var (units, rate) = (trial % 3 == 0 ? 8 : 150, trial % 2 == 0 ? 0.02 : 0.2);
            var failures = Enumerable.Range(0, 12).Select(_ => Binomial.Sample(random, rate, units)).ToList();
            return failures.Exists(own => SocketOutliers.FailsMore(own, units, failures.Sum(), 12 * units));
        });

        Assert.InRange(alarms, 0, 4);
    }

    [Theory]
    [InlineData(100, RuleSet.Basic)]
    [InlineData(1000, RuleSet.WesternElectric)]
    [InlineData(2400, RuleSet.Nelson)]
    public void Steady_process_sets_off_about_as_many_run_rules_as_the_page_says(int count, RuleSet rules)
    {
        var random = new Random(4);
        var charts = Enumerable.Range(0, 200).Select(_ => ControlChart.For(Draw("normal", random, count))).ToList();

        var seen = charts.Average(chart => RunRules.Find(chart, rules).Count);

        Assert.InRange(seen / RunRules.ByChance(charts[0], rules), 0.7, 1.2);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Real_shift_and_real_widening_are_found_in_values_of_any_shape(string shape)
    {
        var random = new Random(5);
        var (before, after) = (Draw(shape, random, 500), Draw(shape, random, 500));
        var step = shape == "two-batches" ? 3 : 1;
        double[] shifted = [.. after.Select(value => value + step)];

        Assert.True(TwoSamples.Of(before, shifted).Level is { P: < 1e-4, Matters: true });
        Assert.InRange(Steadiness.ShiftIn([.. before, .. shifted], 1e-4) ?? 0, 0.7 * step, 1.9 * step);
        Assert.True(
            TwoSamples.Of(before, [.. after.Select(value => value * 3)]).Spread is { P: < 1e-4, Matters: true }
            || shape == "mostly-one-value");
    }

    [Fact]
    public void Tenth_of_a_sigma_between_large_samples_is_significant_and_does_not_matter()
    {
        var random = new Random(6);
        double[] shifted = [.. Draw("normal", random, 100_000).Select(value => value + 0.1)];

        Assert.True(TwoSamples.Of(Draw("normal", random, 100_000), shifted).Level is { P: < 0.01, Matters: false });
    }

    private static double[] Draw(string shape, Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Shapes[shape](random))];
}
