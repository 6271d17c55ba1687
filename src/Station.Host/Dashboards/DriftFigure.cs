using Station.Host.Configuration;
using Station.Host.Languages;
using static Station.Host.Dashboards.Plotly;

namespace Station.Host.Dashboards;

/// <summary>One value of the golden unit over time: a socket against its tolerance, over the other sockets.</summary>
internal sealed class DriftFigure(ShiftCalendar shifts, Translator words)
{
    /// <summary>The range of the hidden axis on which the marks of events stand.</summary>
    private static readonly int[] WholeHeight = [0, 1];

    public string Draw(GoldenSeries chosen, IEnumerable<GoldenSeries> others, IEnumerable<BenchEvent> events)
    {
        var values = chosen.Values;
        var times = values.Select(TimeOf).ToList();
        object Step(string name, Func<GoldenValue, double?> level, string colour, string dash, bool isNamed) => new
        {
            name = words[name],
            mode = values.Count > 1 ? "lines" : "markers",
            x = times,
            y = values.Select(level),
            line = new { color = colour, width = 1.5, dash, shape = "hv" },
            marker = new { symbol = "line-ew-open", size = 40, color = colour },
            hoverinfo = "y+name",
            showlegend = isNamed,
        };

        var behind = others.Select((series, place) => new
        {
            name = words["Other sockets"],
            mode = series.Values.Count > 1 ? "lines" : "markers",
            x = series.Values.Select(TimeOf),
            y = series.Values.Select(each => Math.Round(each.Value, 4)),
            line = new { color = "#b4bfcd", width = 1 },
            hovertemplate = $"{Label(words[$"Socket {series.Socket}"])}: %{{y}}<extra></extra>",
            showlegend = place == 0,
        });
        var own = new
        {
            name = words[$"Socket {chosen.Socket}"],
            mode = "lines+markers",
            x = times,
            y = values.Select(each => Math.Round(each.Value, 4)),
            customdata = values.Select(each => $"units/{each.Record.Id}"),
            line = new { color = Blue, width = 2 },
            marker = new
            {
                size = 7,
                color = values.Select(each => each.IsOut ? Red : Blue),
                symbol = values.Select(each => each.Measurement.Bound is null ? "circle" : "triangle-up-open"),
            },
        };
        var marks = events.GroupBy(each => each.Kind).ToList();
        return Figure(
            [
                .. behind,
                Step("Stored value", each => each.Tolerance?.Expected, Grey, "dot", isNamed: true),
                Step("Tolerance", each => each.Tolerance?.LowDb, Red, "dash", isNamed: true),
                Step("Tolerance", each => each.Tolerance?.HighDb, Red, "dash", isNamed: false),
                own,
                .. marks.Select(Marks),
            ],
            new
            {
                showlegend = true,
                xaxis = new { type = "date", tickformat = "%H:%M\n%m-%d", hoverformat = "%Y-%m-%d %H:%M" },
                yaxis = new { title = Title(chosen.Last.Measurement.Unit) },
                yaxis2 = new { overlaying = "y", range = WholeHeight, visible = false, fixedrange = true },
                shapes = marks.SelectMany(kind => kind).Select(Line),
            });
    }

    private static (string Name, string Colour, string Symbol, double Height) LookOf(BenchEventKind kind) => kind switch
    {
        BenchEventKind.Calibrated => ("Calibrated", Green, "triangle-down", 0.98),
        BenchEventKind.Replaced => ("Part replaced", Purple, "square", 0.93),
        _ => ("Golden unit learned", Grey, "diamond", 0.88),
    };

    private object Marks(IGrouping<BenchEventKind, BenchEvent> events)
    {
        var (name, color, symbol, height) = LookOf(events.Key);
        return new
        {
            name = words[name],
            mode = "markers",
            yaxis = "y2",
            x = events.Select(each => shifts.Time(each.At)),
            y = events.Select(_ => height),
            text = events.Select(each => Label($"{words[name]} {each.Part}")),
            hoverinfo = "x+text",
            marker = new { size = 11, color, symbol },
        };
    }

    private object Line(BenchEvent each)
    {
        var line = Rule("x", 0, LookOf(each.Kind).Colour, "dot");
        (line["x0"], line["x1"], line["layer"]) = (shifts.Time(each.At), shifts.Time(each.At), "below");
        return line;
    }

    private string TimeOf(GoldenValue value) => shifts.Time(value.Record.EndedAt);
}
