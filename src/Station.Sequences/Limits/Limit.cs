using Station.Fixtures.Yaml;
using Station.Sequences.Records;

namespace Station.Sequences.Limits;

/// <param name="GuardBand">Moves acceptance inward, by the uncertainty of the measurement.</param>
/// <param name="Marginal">A pass with less margin than this is flagged.</param>
internal sealed record Limit(double? Min, double? Max, double GuardBand = 0, double Marginal = 0)
{
    public static readonly string[] Keys = ["min", "max", "nominal", "guard", "marginal"];

    /// <summary>A value on the limit passes, even after a trip through logarithms.</summary>
    public const double Rounding = 1e-9;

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

    public static Limit Read(YamlMap map, Func<YamlValue, double> quantity)
    {
        double? Figure(string key, params string[] signs) =>
            map.Find(key) is { } value ? quantity(Without(signs, value)) : null;

        var (min, max) = (Figure("min", "≥", "≧", ">="), Figure("max", "≤", "≦", "<="));
        if (map.Find("nominal") is { } nominal)
        {
            (min, max) = min is null && max is null
                ? Around(nominal, quantity)
                : throw map.Error("a limit has \"nominal\", or else \"min\" and \"max\"");
        }

        var limit = new Limit(min, max, Figure("guard") ?? 0, Figure("marginal") ?? 0);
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
