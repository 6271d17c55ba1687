using Station.Fixtures.Yaml;
using Station.Sequences.Records;

namespace Station.Sequences.Limits;

/// <summary>A limit that runs straight from edge to edge of its band, over frequency or over its log.</summary>
/// <param name="Floor">The figure under which it never falls.</param>
internal sealed record Slope(double FromHertz, double ToHertz, Limit Start, Limit End, bool IsLog, double? Floor = null)
{
    /// <summary>Straight lines between this many points stay within 0.01 dB of any slope in the standards.</summary>
    private const int MaskSteps = 32;

    private static readonly string[] Arrows = [" to ", "~", "〜", "→"];

    public static Key[] Keys =>
    [
        Key.Optional("slope", Shape.Either(Kinds, Shape.Matching("[0-9０-９]")),
            "How the limit runs from edge to edge, or its change in an octave.", "-1.5 dB/octave"),
        Key.Optional("floor", Shape.Quantity, "The figure under which a falling limit never goes.", "14 dB"),
    ];

    private static ChoiceShape Kinds => new("linear", "log");

    public Limit At(double hertz)
    {
        var share = IsLog
            ? Math.Log(hertz / FromHertz) / Math.Log(ToHertz / FromHertz)
            : (hertz - FromHertz) / (ToHertz - FromHertz);
        double? Figure(double? start, double? end) => start is { } first
            ? Math.Round(Math.Max(double.Lerp(first, end!.Value, share), Floor ?? double.NegativeInfinity), 12)
            : null;

        return Start with { Min = Figure(Start.Min, End.Min), Max = Figure(Start.Max, End.Max) };
    }

    public List<MaskPoint> Mask(double from, double to)
    {
        var between = Enumerable.Range(1, IsLog ? MaskSteps - 1 : 0)
            .Select(step => from * Math.Pow(to / from, (double)step / MaskSteps))
            .Append(KneeHertz())
            .Where(hertz => hertz > from && hertz < to);
        double[] corners = [from, .. between.Select(hertz => Math.Round(hertz)).Order(), to];
        return [.. corners.Distinct().Select(hertz => new MaskPoint(hertz / 1e6, At(hertz).Min, At(hertz).Max))];
    }

    /// <returns>The limit at the band's lower edge, and its slope if it has one.</returns>
    public static (Limit Limit, Slope? Slope) Read(
        YamlMap map, double from, double to, Func<YamlValue, double> quantity)
    {
        var start = Limit.Read(map, value => quantity(value.Around(Arrows)?.Left ?? value));
        var end = Limit.Read(map, value => quantity(value.Around(Arrows)?.Right ?? value));
        if (map.Find("slope") is not { } kind)
        {
            return start == end && map.Find("floor") is null
                ? (start, null)
                : throw map.Error("say how this limit changes: \"slope\" is linear, log, or such as -1.5 dB/octave");
        }

        var slope = kind.Word().Any(char.IsAsciiDigit)
            ? PerOctave(kind, from, to, start, end)
            : Between(kind, from, to, start, end);
        if (slope.IsLog && from == 0)
        {
            throw map["band"].Error("a slope in octaves or log frequency cannot begin at zero");
        }

        slope = slope with { Floor = map.Find("floor") is { } floor ? slope.Checked(floor, quantity(floor)) : null };
        return (start, slope);
    }

    private static Slope Between(YamlValue kind, double from, double to, Limit start, Limit end)
    {
        var isLog = kind.OneOf("slope", Kinds) == "log";
        return start != end
            ? new Slope(from, to, start, end, isLog)
            : throw kind.Error("this slope needs the limit at both edges, as in \"min: 14 dB to 10 dB\"");
    }

    private static Slope PerOctave(YamlValue kind, double from, double to, Limit start, Limit end)
    {
        var change = kind.In(("dB/octave", 1), ("dB/oct", 1), ("dB/倍频程", 1)) * Math.Log2(to / from);
        return start == end
            ? new Slope(from, to, start, start with { Min = start.Min + change, Max = start.Max + change }, IsLog: true)
            : throw kind.Error("a slope in dB an octave starts from one figure, the limit at the lower edge");
    }

    private double Checked(YamlValue value, double floor)
    {
        var first = (Start.Min ?? Start.Max)!.Value;
        var falls = (End.Min ?? End.Max) < first;
        return falls && floor <= first && (Start.Min is null || Start.Max is null)
            ? floor
            : throw value.Error("a floor lies under a \"min\" or a \"max\" that falls, as with -1.5 dB/octave");
    }

    /// <summary>Where it meets its floor, or NaN.</summary>
    private double KneeHertz()
    {
        var (first, last) = (Start.Min ?? Start.Max, End.Min ?? End.Max);
        var share = (Floor - first) / (last - first) ?? double.NaN;
        return IsLog ? FromHertz * Math.Pow(ToHertz / FromHertz, share) : double.Lerp(FromHertz, ToHertz, share);
    }
}
