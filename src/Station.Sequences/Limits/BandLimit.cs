using Station.Fixtures.Yaml;
using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Sequences.Limits;

/// <summary>A limit over a band, both edges included.</summary>
/// <param name="Limit">As it stands at the lower edge, and throughout unless it slopes.</param>
internal sealed record BandLimit(double FromHertz, double ToHertz, Limit Limit)
{
    /// <summary>Frequencies this close count as equal.</summary>
    public const double SameHertz = 1;

    private static readonly MapShape Keys = new(
        "limit",
        [Key.Required("band", Shape.Quantity, "Both edges are included.", "5-65 MHz"), .. Limit.Keys, .. Slope.Keys])
    {
        NeedsAnyOf = ["min", "max", "nominal"],
    };

    /// <summary>The key "limits" of a step, whose value <see cref="ReadAll"/> reads.</summary>
    public static Key LimitsKey => Key.Required(
        "limits", Shape.List(Keys, min: 1), "The limits, band by band.", "[{ band: 5-1000 MHz, min: 22 dB }]");

    public string Unit { get; private init; } = "dB";

    public bool Slopes => Slope is not null;

    private Slope? Slope { get; init; }

    private IReadOnlyList<MaskPoint>? Mask { get; init; }

    public bool Holds(double hertz) => hertz >= FromHertz - SameHertz && hertz <= ToHertz + SameHertz;

    public Limit At(double hertz) => Slope?.At(Math.Clamp(hertz, FromHertz, ToHertz)) ?? Limit;

    public Measurement Declare(string quantity, string[] ports, string? source) =>
        Declare(quantity, string.Join('-', ports), source) with { Ports = ports };

    /// <param name="subject">What tells this measurement from others of its quantity and band, if anything.</param>
    public Measurement Declare(string quantity, string subject, string? source) => Limit.Declare(new Measurement
    {
        Name = Invariant($"{quantity}.{subject}{(subject.Length > 0 ? "." : "")}{FromHertz / 1e6}-{ToHertz / 1e6}"),
        Quantity = quantity,
        Ports = [],
        FromMHz = FromHertz / 1e6,
        ToMHz = ToHertz / 1e6,
        Unit = Unit,
        Mask = Mask,
        Source = source,
    });

    /// <summary>Judges the point of least margin.</summary>
    public Measurement Judge(Measurement blank, IEnumerable<Point> points)
    {
        var worst = Worst(points);
        return At(worst.Hertz).Judge(blank, worst.Value, worst.Hertz, worst.Uncertainty);
    }

    public Point Worst(IEnumerable<Point> points) =>
        points.MinBy(point => At(point.Hertz).Margin(point.Value, point.Uncertainty));

    /// <summary>Reads a table of limits, and keeps of it what lies in the plan's range.</summary>
    public static List<BandLimit> ReadAll(YamlValue list, (double From, double To)? rangeHertz, string unit = "dB")
    {
        var limits = list.Items().Select(item => Read(item, unit)).ToList();
        if (limits.Count == 0)
        {
            throw list.Error("this step has no limits");
        }

        var (from, to) = rangeHertz ?? (0, double.PositiveInfinity);
        var inRange = limits.FindAll(band => band.FromHertz < to - SameHertz && band.ToHertz > from + SameHertz);
        return inRange.Count > 0
            ? inRange.ConvertAll(band => band.Over(Math.Max(band.FromHertz, from), Math.Min(band.ToHertz, to)))
            : throw list.Error("none of these limits lies in the plan's \"range\"");
    }

    private static BandLimit Read(YamlValue item, string unit)
    {
        var map = item.Map(Keys);
        var (from, to) = map["band"].Band();
        var (limit, slope) = Slope.Read(map, from, to, value => value.In((unit, 1)));

        // An analyser shows −26 dB where the standard says 26, and a minimum of −26 dB would pass anything.
        if (unit == "dB" && limit.Max is null && Math.Min(limit.Min ?? 0, slope?.At(to).Min ?? 0) < 0)
        {
            throw map.Error("losses are positive figures: write 26 dB, not -26 dB");
        }

        return new BandLimit(from, to, limit) { Unit = unit, Slope = slope };
    }

    private BandLimit Over(double from, double to)
    {
        var slope = Slope?.At(from) == Slope?.At(to) ? null : Slope;
        return new BandLimit(from, to, At(from)) { Unit = Unit, Slope = slope, Mask = slope?.Mask(from, to) };
    }
}

/// <summary>A value at a frequency.</summary>
/// <param name="Uncertainty">Expanded (k = 2), in the value's unit, where it is known.</param>
internal readonly record struct Point(double Value, double Hertz, double? Uncertainty = null);
