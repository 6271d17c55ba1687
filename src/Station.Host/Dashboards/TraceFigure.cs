using Station.Host.Languages;
using Station.Results.Statistics;
using Station.Sequences.Limits;
using Station.Sequences.Records;
using static Station.Host.Dashboards.Plotly;

namespace Station.Host.Dashboards;

/// <summary>A stored trace over the band of the passing units, with its limits and each limit's worst point.</summary>
internal static class TraceFigure
{
    private const string BandColour = "rgba(19, 118, 58, 0.22)";
    private const string Forbidden = "rgba(194, 31, 38, 0.12)";

    private static readonly string[] OverlayColours =
        ["#e07b00", Purple, "#0097a7", "#d6409f", "#7a4a1d", "#17202b", "#8a9a00", "#6c8cff"];

    public static string ColourOfOverlay(int place) => OverlayColours[place % OverlayColours.Length];

    public static string NameOf(Overlay overlay, Translator words) =>
        overlay.Serial ?? words[$"Socket {overlay.Socket}, median of {overlay.Tests.Count} passes"];

    public static string Draw(ComparedTrace trace, TraceComparison comparison, Translator words)
    {
        var (own, band) = (comparison.Own, trace.Band);
        var megahertz = Array.ConvertAll(own.Network.Hertz, hertz => hertz / 1e6);
        var losses = trace.Path.Directions.Select(direction => TracePath.LossOf(own, direction)).ToList();
        var overlays = comparison.Overlays.Select(each => comparison.BandOf(trace.Path, each.Tests, 1).Median).ToList();
        var masks = trace.Limits.Select(MaskOf).ToList();
        var limits = masks.SelectMany(mask => mask).SelectMany(point => new[] { point.Min, point.Max })
            .OfType<double>();

        // The band's edges may run off the plot, because one unit's null would flatten every other line.
        var levels = losses.Concat(overlays).Append(band.Median)
            .SelectMany(loss => loss.Where((db, at) => double.IsFinite(db) && trace.IsJudgedAt(megahertz[at])))
            .Concat(limits)
            .Concat(trace.Limits.Select(limit => limit.Value).OfType<double>())
            .DefaultIfEmpty()
            .ToList();
        var room = Math.Max(0.1, (levels.Max() - levels.Min()) / 6);
        var (bottom, top) = (levels.Min() - room, levels.Max() + room);
        var (left, right) = (masks.Min(mask => mask[0].AtMHz), masks.Max(mask => mask[^1].AtMHz));
        var beside = right > left ? (right - left) / 100 : 10;
        var points = Enumerable.Range(0, megahertz.Length)
            .Where(at => megahertz[at] >= left && megahertz[at] <= right).ToList();

        object Line(string name, double[] loss, string color, double width) => new
        {
            name = Label(name),
            mode = "lines",
            x = points.Select(at => megahertz[at]),
            y = points.Select(at => loss[at]).Select(db => double.IsFinite(db) ? Math.Round(db, 3) : (double?)null),
            line = new { color, width },
            hoverlabel = new { namelength = -1 },
        };

        return Figure(
            [
                .. masks.SelectMany(mask => Zone(mask, point => point.Min, bottom)),
                .. masks.SelectMany(mask => Zone(mask, point => point.Max, top)),
                Area(band, megahertz, points.FindAll(at => double.IsFinite(band.Median[at])), words),
                Line(words["Median of the passing units"], band.Median, Green, 1),
                .. overlays.Select((loss, i) =>
                    Line(NameOf(comparison.Overlays[i], words), loss, ColourOfOverlay(i), 1.5)),
                .. trace.Path.Directions
                    .Select((way, i) => Line($"{way.From} → {way.To}", losses[i], i == 0 ? Blue : Grey, 1.5))
                    .Reverse(),
                WorstPoints(trace.Limits, (left + right) / 2, words),
            ],
            new
            {
                xaxis = new { title = Title("MHz"), range = new[] { left - beside, right + beside } },
                yaxis = new { title = Title("dB"), range = new[] { bottom, top } },
            });
    }

    /// <summary>An outline along the lowest values and back along the highest.</summary>
    private static object Area(TraceBand band, double[] megahertz, List<int> points, Translator words)
    {
        var back = Enumerable.Reverse(points).ToList();
        return new
        {
            name = words["Passing units"],
            mode = "none",
            x = points.Concat(back).Select(at => megahertz[at]),
            y = points.Select(at => band.Lowest[at]).Concat(back.Select(at => band.Highest[at]))
                .Select(db => Math.Round(db, 3)),
            fill = "toself",
            fillcolor = BandColour,
            hoverinfo = "skip",
        };
    }

    private static IReadOnlyList<MaskPoint> MaskOf(Measurement band) =>
        band.Mask ?? [new(band.FromMHz ?? 0, band.Min, band.Max), new(band.ToMHz ?? 0, band.Min, band.Max)];

    /// <summary>The limit's line, and the shaded side of it out to the plot's edge.</summary>
    private static object[] Zone(IReadOnlyList<MaskPoint> mask, Func<MaskPoint, double?> limit, double edge)
    {
        var x = mask.Select(point => point.AtMHz).ToList();
        var y = mask.Select(limit).ToList();
        return y.Contains(null) ? [] :
        [
            new
            {
                mode = "none",
                x = x.Concat([x[^1], x[0]]),
                y = y.Concat([edge, edge]),
                fill = "toself",
                fillcolor = Forbidden,
                hoverinfo = "skip",
            },
            new { mode = "lines", x, y, line = new { color = Red, width = 1.5 }, hoverinfo = "y" },
        ];
    }

    /// <summary>Each figure stands towards the middle, and clear of a dip that it marks.</summary>
    private static object WorstPoints(IReadOnlyList<Measurement> bands, double middleMHz, Translator words) => new
    {
        name = words["Worst point"],
        mode = "markers+text",
        x = bands.Select(band => band.AtMHz),
        y = bands.Select(band => band.Value),
        text = bands.Select(band => Label(Wording.Value(band))),
        textposition = bands.Select(band =>
            (band.Value < band.Min ? "bottom " : "top ") + (band.AtMHz > middleMHz ? "left" : "right")),
        cliponaxis = false,
        marker = new { size = 10, symbol = "diamond", color = bands.Select(band => band.Margin < 0 ? Red : Green) },
    };
}
