using Station.Host.Languages;
using Station.Rf.Networks;
using Station.Sequences.Limits;
using Station.Sequences.Records;
using static Station.Host.Dashboards.Plotly;

namespace Station.Host.Dashboards;

/// <summary>A stored trace against its limits, with each band's worst point marked.</summary>
internal sealed record TraceFigure(string Title, string Figure)
{
    private const string Forbidden = "rgba(194, 31, 38, 0.12)";

    /// <param name="ports">The names of the network's ports.</param>
    public static IEnumerable<TraceFigure> AllOf(
        UnitRecord record, Network network, IReadOnlyList<string> ports, Translator words) =>
        from measurement in record.Measurements
        where measurement.Quantity is "insertion-loss" or "isolation" or "return-loss"
        where ports.Count == network.Ports && measurement.Ports.All(ports.Contains)
        group measurement by Wording.Title(measurement with { FromMHz = null }) into bands
        select new TraceFigure(bands.Key, Draw([.. bands], network, [.. ports], words));

    private static string Draw(List<Measurement> bands, Network network, List<string> ports, Translator words)
    {
        var (from, to) = (ports.IndexOf(bands[0].Ports[0]), ports.IndexOf(bands[0].Ports[^1]));
        (int From, int To)[] ways = bands[0].Quantity == "isolation" ? [(from, to), (to, from)] : [(from, to)];
        var losses = Array.ConvertAll(ways, way => Array.ConvertAll(network[way.To, way.From], LossOf));
        var masks = bands.ConvertAll(MaskOf);
        var limits = masks.SelectMany(mask => mask).SelectMany(point => new[] { point.Min, point.Max });
        var levels = losses.SelectMany(loss => loss).Concat(limits).OfType<double>().ToList();
        var room = Math.Max(0.1, (levels.Max() - levels.Min()) / 8);
        var (bottom, top) = (levels.Min() - room, levels.Max() + room);

        var megahertz = Array.ConvertAll(network.Hertz, hertz => hertz / 1e6);
        var traces = ways.Zip(losses, (way, y) => new
        {
            name = Label($"{ports[way.From]} → {ports[way.To]}"),
            mode = "lines",
            x = megahertz,
            y,
            line = new { color = way.From == from ? Blue : Grey, width = 1.5 },
        });
        var zones = masks.SelectMany(mask => Zone(mask, point => point.Min, bottom).Concat(Zone(mask, point => point.Max, top)));
        return Plotly.Figure([.. zones, .. traces, WorstPoints(bands, words)], new
        {
            xaxis = new { title = Plotly.Title("MHz") },
            yaxis = new { title = Plotly.Title("dB"), range = new[] { bottom, top } },
        });
    }

    private static double? LossOf(System.Numerics.Complex s) =>
        Loss.IsNumber(s) && !Loss.IsZero(s) ? Math.Round(Loss.Db(s), 3) : null;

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

    private static object WorstPoints(List<Measurement> bands, Translator words) => new
    {
        name = words["Worst point"],
        mode = "markers+text",
        x = bands.Select(band => band.AtMHz),
        y = bands.Select(band => band.Value),
        text = bands.Select(band => Label(Wording.Value(band))),
        textposition = bands.Select(band => band.AtMHz > (band.FromMHz + band.ToMHz) / 2 ? "top left" : "top right"),
        cliponaxis = false,
        marker = new { size = 10, symbol = "diamond", color = bands.Select(band => band.Margin < 0 ? Red : Green) },
    };
}
