using System.Globalization;
using Station.Results.Analyses;
using Station.Results.Statistics;
using Station.Results.Storage;

namespace Station.Results.Tests.Statistics;

/// <summary>Against the R package qcc, the NIST e-Handbook (6.3.2.2) and AIAG's MSA manual.</summary>
public sealed class PublishedValuesTests
{
    private static double[] Rings => [.. Rows("pistonrings").Select(row => row[1])];

    private static double[] TrialRings => Rings[..125];

    private static double[][][] GaugeReadings =>
    [
        .. File.ReadLines(PathOf("aiag_grr")).Skip(1).Select(line => line.Split(','))
            .GroupBy(cells => cells[0])
            .Select(part => part.GroupBy(cells => cells[1], cells => Number(cells[3])))
            .Select(appraisers => appraisers.Select(Enumerable.ToArray).ToArray()),
    ];

    [Fact]
    public void Piston_rings_give_the_published_mean_and_range_chart()
    {
        var chart = ControlChart.For(TrialRings);

        Assert.Equal((ChartKind.MeansAndRanges, 5), (chart.Kind, chart.SubgroupSize));
        Assert.Equal(74.00118, chart.Level.Centre, 5e-6);
        Assert.Equal(0.02276, chart.Spread.Centre, 5e-9);
        Assert.Equal(0.009785039, chart.Sigma, 5e-10);
        Assert.Equal(73.98805, chart.Level.Lower, 5e-6);
        Assert.Equal(74.0143, chart.Level.Upper, 5e-5);
        Assert.Equal(0, chart.Spread.Lower);
        Assert.Equal(0.04812533, chart.Spread.Upper, 5e-9);
    }

    [Fact]
    public void Piston_rings_give_the_published_deviation_chart()
    {
        var chart = ControlChart.OfDeviations(TrialRings, 5);

        Assert.Equal(0.009240037, chart.Spread.Centre, 5e-10);
        Assert.Equal(0.009829977, chart.Sigma, 5e-10);
        Assert.Equal(0.01930242, chart.Spread.Upper, 5e-9);
    }

    [Theory]
    [InlineData(73.95, 74.05, 1.703, 1.663)]
    [InlineData(73.99, 74.01, 0.341, 0.301)]
    [InlineData(73.99, 74.10, 1.874, 0.381)]
    [InlineData(73.95, null, null, 1.743)]
    [InlineData(null, 74.05, null, 1.663)]
    public void Piston_rings_give_the_published_indices(double? min, double? max, double? cp, double cpk)
    {
        var capability = Capability.Of(TrialRings, min, max);

        Assert.Equal(cp, capability.Cp is { } index ? Math.Round(index, 3) : null);
        Assert.Equal(cpk, capability.Cpk!.Value, 5e-4);
    }

    [Fact]
    public void Performance_indices_use_the_overall_deviation_and_Cpm_the_target()
    {
        var capability = Capability.Of(TrialRings, 73.95, 74.05);

        Assert.Equal(0.01006997, capability.SigmaOverall, 5e-9);
        Assert.Equal(1.6551, capability.Pp!.Value, 5e-5);
        Assert.Equal(1.6162, capability.Ppk!.Value, 5e-5);
        Assert.Equal(1.69, capability.Cpm!.Value, 5e-3);
        Assert.Equal(0.786, capability.CpmAbout(74.02)!.Value, 5e-4);
    }

    [Fact]
    public void Stored_piston_rings_reach_the_dashboard_with_a_value_on_a_limit_inside_it()
    {
        using var scratch = new Scratch();
        using var data = DataFolder.Own(scratch.Data, simulated: true);
        foreach (var (index, diameter) in TrialRings.Index())
        {
            data.Add(Records.Reading($"R{index}", diameter, min: 73.99, max: 74.01));
        }

        var summary = Assert.Single(data.Analysis.Measurements(new Selection(new())));

        Assert.Equal(0.301, summary.Capability!.Cpk!.Value, 5e-4);
        Assert.Equal(15 + 20, Assert.Single(summary.Sockets).Outside);
    }

    [Fact]
    public void Later_piston_rings_break_the_Western_Electric_rules_where_qcc_s_definitions_say()
    {
        var line = ControlChart.For(TrialRings).Level with { Points = ControlChart.For(Rings).Level.Points };

        var samples = RunRules.Find(line, RuleSet.WesternElectric)
            .ToLookup(each => each.Pattern, each => each.Point + 1);

        Assert.Equal([37, 38, 39], samples["1 point past 3 sigma"]);
        Assert.Equal([35, 37, 38, 39, 40], samples["2 of 3 points past 2 sigma"]);
        Assert.Equal([35, 38, 39, 40], samples["4 of 5 points past 1 sigma"]);
        Assert.Equal(3, samples.Count);
    }

    [Fact]
    public void Flow_rates_give_the_published_chart_of_individuals()
    {
        var chart = ControlChart.For([.. Rows("nist_flowrate").Select(row => row[1])]);

        Assert.Equal((ChartKind.Individuals, 9), (chart.Kind, chart.Spread.Points.Length));
        Assert.Equal(50.81, chart.Level.Centre, 5e-9);
        Assert.Equal(1.8778, chart.Spread.Centre, 5e-5);
        Assert.Equal(45.8159, chart.Level.Lower, 5e-5);
        Assert.Equal(55.8041, chart.Level.Upper, 5e-5);
        Assert.Equal(6.1347, chart.Spread.Upper, 1e-3);
    }

    [Fact]
    public void Gauge_study_gives_the_published_analysis_of_variance()
    {
        var anova = GaugeAnova.Of(GaugeReadings);

        Assert.Equal([9, 2, 18, 60, 89], anova.Rows.Select(row => row.Freedom));
        var squares = anova.Rows.Select(row => Math.Round(row.SumOfSquares, 4));
        Assert.Equal([88.3619, 3.1673, 0.3590, 2.7589, 94.6471], squares);
        Assert.Equal([492.291, 79.406, 0.434], anova.Rows.Take(3).Select(row => Math.Round(row.F!.Value, 3)));
        Assert.Equal(0.974, anova.Rows[2].P!.Value, 5e-4);
        Assert.True(anova.IsPooled);
        var sigmas = anova.Sigmas;
        double[] all = [sigmas.Repeatability, sigmas.Reproducibility, sigmas.Gauge, sigmas.Part];
        Assert.Equal([0.03997, 0.05146, 0.09143, 1.08645], all.Select(sigma => Math.Round(sigma * sigma, 5)));
        var percents = all.Select(sigma => Math.Round(sigmas.ShareOfTotal(sigma)!.Value * 100, 2));
        Assert.Equal([18.42, 20.90, 27.86, 96.04], percents);
        Assert.Equal(4, sigmas.DistinctCategories);
        Assert.Equal(6 * 0.302372 / 8, sigmas.ShareOfTolerance(anova.Mean, -4, 4)!.Value, 1e-6);
    }

    [Fact]
    public void Gauge_study_gives_the_published_figures_by_averages_and_ranges()
    {
        var sigmas = GaugeRanges.Of(GaugeReadings)!;

        double[] found = [sigmas.Repeatability, sigmas.Reproducibility, sigmas.Gauge, sigmas.Part, sigmas.Total];
        Assert.Equal([0.20188, 0.22963, 0.30575, 1.10456, 1.14610], found, (a, b) => Math.Abs(a - b) < 1e-4);
        Assert.Equal(0.2668, sigmas.ShareOfTotal(sigmas.Gauge)!.Value, 5e-5);
        Assert.Equal(5, sigmas.DistinctCategories);
    }

    private static string PathOf(string name) => Path.Combine(Outside.Data("statistics"), $"{name}.csv");

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<double[]> Rows(string name) =>
        File.ReadLines(PathOf(name)).Skip(1).Select(line => Array.ConvertAll(line.Split(',')[..2], Number));
}
