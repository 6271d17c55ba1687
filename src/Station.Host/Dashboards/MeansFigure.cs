using static Station.Host.Dashboards.Plotly;

namespace Station.Host.Dashboards;

/// <summary>One socket's or one station's values of a measurement.</summary>
/// <param name="Link">Where its point leads.</param>
internal sealed record GroupMean(string Name, double? Mean, double? Deviation, bool Differs, string? Link = null);

/// <summary>Means side by side, each with its deviation, and a red diamond for one that differs.</summary>
internal static class MeansFigure
{
    public static string Of(IReadOnlyList<GroupMean> groups, string axis, string unit)
    {
        var means = new
        {
            mode = "markers",
            x = groups.Select(each => Label(each.Name)),
            y = groups.Select(each => each.Mean),
            error_y = new { array = groups.Select(each => each.Deviation), color = Grey, thickness = 1 },
            customdata = groups.Select(each => each.Link),
            marker = new
            {
                size = 11,
                color = groups.Select(each => each.Differs ? Red : Blue),
                symbol = groups.Select(each => each.Differs ? "diamond" : "circle"),
            },
        };
        return Figure([means], new
        {
            xaxis = new { title = Title(axis), type = "category", showgrid = false },
            yaxis = new { title = Title(unit) },
        });
    }
}
