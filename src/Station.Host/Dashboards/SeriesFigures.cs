using Station.Host.Languages;
using Station.Results.Analyses;
using Station.Results.Statistics;
using static Station.Host.Dashboards.Plotly;

namespace Station.Host.Dashboards;

/// <summary>The charts of one measurement. Each bar and point leads to its units.</summary>
internal sealed class SeriesFigures(SeriesReport report, DashboardQuery query, Translator words)
{
    private readonly Series series = report.Summary.Series;

    /// <param name="tried">The edges of acceptance under a limit that is being tried.</param>
    public string Histogram(params IReadOnlyList<double> tried)
    {
        var histogram = report.Histogram;
        var bins = Enumerable.Range(0, histogram.Counts.Length).Where(bin => histogram.Counts[bin] > 0).ToList();
        var middles = bins.ConvertAll(bin => histogram.EdgeOf(bin) + (histogram.Width / 2));
        var bars = new
        {
            type = "bar",
            x = middles,
            y = bins.Select(bin => histogram.Counts[bin]),
            width = histogram.Width,
            customdata = bins.Select(bin => Units(("low", histogram.EdgeOf(bin)), ("high", histogram.EdgeOf(bin + 1)))),
            marker = new { color = middles.Select(value => value < series.Min || value > series.Max ? Red : Blue) },
        };
        var limits = new[] { series.Min, series.Max }.OfType<double>().ToList();
        return Figure([bars], new
        {
            xaxis = new
            {
                title = Title(words[series.Latest.Unit]),
                range = new[]
                {
                    tried.Select(edge => edge - histogram.Width).Append(histogram.Start).Min(),
                    tried.Select(edge => edge + histogram.Width)
                        .Append(histogram.EdgeOf(histogram.Counts.Length)).Max(),
                },
            },
            yaxis = new { title = Title(words["Units"]) },
            shapes = limits.Select(limit => Rule("x", limit, Red))
                .Concat(tried.Select(edge => Rule("x", edge, Purple, "solid"))),
            annotations = limits.Select(limit => LimitLabel(limit, words["Limit"], Red, "bottom"))
                .Concat(tried.Select(edge => LimitLabel(edge, words["New limit"], Purple, "top"))),
        });
    }

    public string Control(ControlChart chart)
    {
        var signals = report.Summary.Signals.ToLookup(signal => signal.Point, signal => words[signal.Pattern]);
        var levelSignals = report.Summary.Signals
            .Where(signal => signal.Pattern != Signal.OfSpread)
            .Select(signal => signal.Point)
            .ToHashSet();
        var times = report.Subgroups.Select(subgroup => query.Shifts.Time(subgroup.EndedAt)).ToList();
        object Points(ChartLine line, string yaxis, Func<int, double, bool> isSignal)
        {
            // The first value has no moving range.
            var points = Enumerable.Range(times.Count - line.Points.Length, line.Points.Length).ToList();
            return new
            {
                mode = "lines+markers",
                x = points,
                y = line.Points,
                yaxis,
                text = points.Select(point => string.Join("<br>", signals[point].Prepend(times[point]).Select(Label))),
                hoverinfo = "y+text",
                customdata = points.Select(UnitsOfPoint),
                line = new { color = Pale, width = 1 },
                marker = new { size = 6, color = points.Zip(line.Points, (i, y) => isSignal(i, y) ? Red : Blue) },
            };
        }

        var ticks = Enumerable.Range(0, 4).Select(i => (2 * i + 1) * times.Count / 8).Distinct().ToList();
        var (level, spread) = chart.Kind switch
        {
            ChartKind.Individuals => ("Value", "Moving range"),
            ChartKind.MeansAndRanges => ("Mean", "Range"),
            _ => ("Mean", "Deviation"),
        };
        return Figure(
            [
                Points(chart.Level, "y", (point, _) => levelSignals.Contains(point)),
                Points(chart.Spread, "y2", (_, value) => value > chart.Spread.Upper),
            ],
            new
            {
                xaxis = new { anchor = "y2", tickvals = ticks, ticktext = ticks.Select(i => times[i]) },
                yaxis = new { domain = (double[])[0.4, 1], title = Title(words[level]) },
                yaxis2 = new { domain = (double[])[0, 0.3], title = Title(words[spread]) },
                shapes = ControlLimits(chart.Level, "y").Concat(ControlLimits(chart.Spread, "y2")),
            });
    }

    public string Sockets()
    {
        var means = report.Summary.Sockets.Select(each =>
            new GroupMean($"{each.Socket}", each.Mean, each.Deviation, each.Differs, Units(("socket", each.Socket))));
        return MeansFigure.Of([.. means], words["Socket"], words[series.Latest.Unit]);
    }

    /// <summary>The units that have a value in this series, narrowed further.</summary>
    public string Units(params (string Key, object? Value)[] more) =>
        query.LinkTo("units", [("plan", series.Plan), ("series", series.Name), ("first", 1), .. more]);

    public string UnitsOfPoint(int point) => Units(
        ("firstSequence", report.Subgroups[point].FirstSequence),
        ("lastSequence", report.Subgroups[point].LastSequence));

    private static object[] ControlLimits(ChartLine line, string axis) =>
        [Rule(axis, line.Centre, Grey, "solid"), Rule(axis, line.Lower, Red), Rule(axis, line.Upper, Red)];

    private static object LimitLabel(double x, string text, string color, string yanchor) =>
        new { x, y = 1, yref = "paper", yanchor, showarrow = false, text, bgcolor = "white", font = new { color } };
}
