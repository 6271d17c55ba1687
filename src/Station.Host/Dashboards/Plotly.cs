using System.Text.Json.Nodes;
using Station.Results.Formats;

namespace Station.Host.Dashboards;

/// <summary>
/// The pieces of a figure for plotly.js. charts.js adds the look that all share, and follows a point's "customdata"
/// as a link.
/// </summary>
internal static class Plotly
{
    public const string Blue = "#1558b0";
    public const string Green = "#13763a";
    public const string Red = "#c21f26";
    public const string Purple = "#5b3aa8";
    public const string Grey = "#5a6675";
    public const string Pale = "#d3dbe6";

    public static string Figure(IEnumerable<object> data, object layout) => StationJson.Write(new { data, layout });

    /// <summary>Plotly reads tags in its labels, links among them.</summary>
    public static string Label(string text) => text.Replace("&", "&amp;").Replace("<", "&lt;");

    public static object Title(string text) => new { text = Label(text), standoff = 8 };

    /// <summary>A line across the whole plot, at a value of the axis "x", "y" or "y2".</summary>
    public static JsonObject Rule(string axis, double at, string colour, string dash = "dash")
    {
        var (own, other) = axis == "x" ? ("x", "y") : ("y", "x");
        return new JsonObject
        {
            ["type"] = "line",
            [$"{own}ref"] = axis,
            [$"{own}0"] = at,
            [$"{own}1"] = at,
            [$"{other}ref"] = "paper",
            [$"{other}0"] = 0,
            [$"{other}1"] = 1,
            ["line"] = new JsonObject { ["color"] = colour, ["width"] = 1.5, ["dash"] = dash },
        };
    }
}
