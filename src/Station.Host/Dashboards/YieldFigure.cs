using Station.Host.Languages;
using Station.Results.Analyses;
using static Station.Host.Dashboards.Plotly;

namespace Station.Host.Dashboards;

/// <summary>Yield and the error rate over time, above the number of units that each point rests on.</summary>
internal static class YieldFigure
{
    public static string Of(IReadOnlyList<TrendPoint> trend, DashboardQuery query, Translator words)
    {
        var x = trend.Select(point => query.Shifts.Time(point.Period.From)).ToList();
        var customdata = trend.Select(point => query.LinkTo("units", query.Within(point.Period))).ToList();
        object Line(string name, Func<Tally, double?> share, string color, string dash = "solid") => new
        {
            name = words[name],
            mode = "lines+markers",
            x,
            y = trend.Select(point => share(point.Tally)),
            customdata,
            line = new { color, dash, width = 2 },
        };

        var units = new
        {
            name = words["Units"],
            type = "bar",
            x,
            y = trend.Select(point => point.Tally.Units),
            customdata,
            yaxis = "y2",
            marker = new { color = Pale },
        };
        return Figure(
            [
                Line("First-pass yield", tally => tally.FirstPassYield, Blue),
                Line("Final yield", tally => tally.FinalYield, Green, "dot"),
                Line("Station error rate", tally => tally.ErrorRate, Purple),
                units,
            ],
            new
            {
                showlegend = true,
                xaxis = new { type = "date", anchor = "y2" },
                yaxis = new { domain = (double[])[0.27, 1], tickformat = ".0%", hoverformat = ".1%" },
                yaxis2 = new { domain = (double[])[0, 0.18], nticks = 3 },
            });
    }
}
