using Station.Host.Languages;
using Station.Results.Analyses;
using static Station.Host.Dashboards.Plotly;

namespace Station.Host.Dashboards;

/// <summary>Yield over time, above the units that each point rests on and the station's errors.</summary>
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

        object Bars(string name, Func<Tally, long> count, string color) => new
        {
            name = words[name],
            type = "bar",
            x,
            y = trend.Select(point => count(point.Tally)),
            customdata,
            yaxis = "y2",
            marker = new { color },
        };

        var step = trend[0].Period.To - trend[0].Period.From;
        var tickformat = step.TotalMinutes switch { < 1 => "%H:%M:%S", < 24 * 60 => "%H:%M\n%m-%d", _ => "%m-%d" };
        return Figure(
            [
                Line("First-pass yield", tally => tally.FirstPassYield, Blue),
                Line("Final yield", tally => tally.FinalYield, Green, "dot"),
                Bars("Units", tally => tally.Units, Pale),
                Bars("Station errors", tally => tally.Errors, Purple),
            ],
            new
            {
                showlegend = true,
                barmode = "stack",
                xaxis = new { type = "date", anchor = "y2", tickformat, hoverformat = "%Y-%m-%d %H:%M:%S" },
                yaxis = new { domain = (double[])[0.27, 1], tickformat = ".1~%" },
                yaxis2 = new { domain = (double[])[0, 0.18], nticks = 3 },
            });
    }
}
