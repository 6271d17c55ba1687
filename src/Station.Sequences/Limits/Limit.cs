using Station.Fixtures.Yaml;
using Station.Sequences.Records;

namespace Station.Sequences.Limits;

/// <param name="GuardBand">Moves acceptance inward, by the uncertainty of the measurement.</param>
/// <param name="Marginal">A pass with less margin than this is flagged.</param>
internal sealed record Limit(double? Min, double? Max, double GuardBand = 0, double Marginal = 0)
{
    /// <summary>A value on the limit passes, even after a trip through logarithms.</summary>
    public const double Rounding = 1e-9;

    private static readonly string[] MinSigns = ["≥", "≧", ">="];
    private static readonly string[] MaxSigns = ["≤", "≦", "<="];

    public static Key[] Keys =>
    [
        Key.Optional("min", Shape.Quantity, "The least that passes: one figure, or one at each edge.",
            "60 dB", "14 dB to 10 dB"),
        Key.Optional("max", Shape.Quantity, "The most that passes: one figure, or one at each edge.",
            "4 dB", "66 dBuV to 56 dBuV"),
        Key.Optional("nominal", Shape.Quantity, "A figure and its tolerance, in place of min and max.",
            "10 dB ± 1 dB", "10 dB +/- 1 dB"),
        GuardKey(example: "1 dB"),
        MarginalKey(example: "0.5 dB"),
    ];

    /// <summary>Whether a value on the limit fails, as where a standard says "under".</summary>
    public bool IsExclusive { get; init; }

    public double Margin(double value) =>
        Math.Min(value - Min ?? double.PositiveInfinity, Max - value ?? double.PositiveInfinity) - GuardBand;

    /// <summary>The measurement as it stands before there is a value: an error, until it is judged.</summary>
    public Measurement Declare(Measurement blank) =>
        blank with { Min = Min, Max = Max, GuardBand = GuardBand, Exclusive = IsExclusive };

    public Measurement Judge(Measurement blank, double value, double? atHertz = null)
    {
        var margin = Margin(value);
        var passes = IsExclusive ? margin > Rounding : margin >= -Rounding;
        var judged = Declare(blank) with
        {
            Value = value,
            AtMHz = atHertz / 1e6,
            Margin = margin,
            Outcome = passes ? Outcome.Pass : Outcome.Fail,
            Marginal = passes && Marginal > 0 && margin < Marginal,
        };
        return passes ? judged : judged.Because(Wording.Failure(judged));
    }

    public static Key GuardKey(string example) =>
        Key.Optional("guard", Shape.Quantity, "Moves acceptance inward by the uncertainty.", example);

    public static Key MarginalKey(string example) =>
        Key.Optional("marginal", Shape.Quantity, "A pass with less margin is flagged.", example);

    /// <summary>Reads a map that declares all of <see cref="Keys"/>.</summary>
    public static Limit Read(YamlMap map, Func<YamlValue, double> quantity)
    {
        var min = Figure(map.Find("min"), quantity, MinSigns);
        var max = Figure(map.Find("max"), quantity, MaxSigns);
        if (map.Find("nominal") is { } nominal)
        {
            (min, max) = min is null && max is null
                ? Around(nominal, quantity)
                : throw map.Error("a limit has \"nominal\", or else \"min\" and \"max\"");
        }

        return WithMargins(map, min, max, quantity);
    }

    /// <summary>Reads a map that declares only "max", "guard" and "marginal".</summary>
    public static Limit ReadMaximum(YamlMap map, Func<YamlValue, double> quantity) =>
        WithMargins(map, min: null, Figure(map.Find("max"), quantity, MaxSigns), quantity);

    private static double? Figure(YamlValue? value, Func<YamlValue, double> quantity, params string[] signs) =>
        value is null ? null : quantity(Without(signs, value));

    private static Limit WithMargins(YamlMap map, double? min, double? max, Func<YamlValue, double> quantity)
    {
        var limit = new Limit(
            min, max, Figure(map.Find("guard"), quantity) ?? 0, Figure(map.Find("marginal"), quantity) ?? 0);
        if (limit.Min is null && limit.Max is null)
        {
            throw map.Error("a limit needs \"min\", \"max\" or both");
        }

        if (limit.GuardBand < 0 || limit.Marginal < 0)
        {
            throw map.Error("\"guard\" and \"marginal\" cannot be negative");
        }

        if (limit.Min + limit.GuardBand > limit.Max - limit.GuardBand)
        {
            throw map.Error("no value can meet this limit");
        }

        return limit;
    }

    /// <summary>A figure that is pasted from a standard brings its sign along, which must agree with its key.</summary>
    private static YamlValue Without(string[] signs, YamlValue value)
    {
        var text = value.Word();
        if (Array.Find(signs, sign => text.StartsWith(sign, StringComparison.Ordinal)) is { } agreeing)
        {
            return value.With(text[agreeing.Length..]);
        }

        return text is ['≥' or '≤' or '≧' or '≦' or '>' or '<', ..]
            ? throw value.Error($"\"{value.Text()}\" does not fit its key: \"min\" is ≥ and \"max\" is ≤")
            : value;
    }

    private static (double Min, double Max) Around(YamlValue value, Func<YamlValue, double> quantity)
    {
        var (left, right) = value.Around("±", "+/-", "+-")
            ?? throw value.Error($"\"{value.Text()}\" has no tolerance; write it as 8 dB ± 1 dB");
        var (nominal, tolerance) = (quantity(left), quantity(right));
        return (Math.Round(nominal - tolerance, 12), Math.Round(nominal + tolerance, 12));
    }
}
