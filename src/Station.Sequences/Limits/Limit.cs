using Station.Fixtures.Yaml;
using Station.Sequences.Records;

namespace Station.Sequences.Limits;

/// <param name="GuardBand">Moves acceptance inward by a fixed amount.</param>
/// <param name="Marginal">A pass with less margin than this is flagged.</param>
internal sealed record Limit(double? Min, double? Max, double GuardBand = 0, double Marginal = 0)
{
    /// <summary>A value on the limit passes, even after a trip through logarithms.</summary>
    public const double Rounding = 1e-9;

    private const string ByUncertainty = "uncertainty";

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

    /// <summary>Whether acceptance moves inward by each value's own uncertainty.</summary>
    public bool GuardsUncertainty { get; init; }

    /// <summary>What takes the place of the uncertainty in that guard, for a value that has none.</summary>
    public double? AssumedUncertainty { get; init; }

    /// <param name="uncertainty">Expanded, if the value has one.</param>
    public double Margin(double value, double? uncertainty = null) => Inside(value) - Guard(uncertainty);

    /// <summary>The measurement as it stands before there is a value: an error, until it is judged.</summary>
    public Measurement Declare(Measurement blank) =>
        blank with { Min = Min, Max = Max, GuardBand = GuardBand, Exclusive = IsExclusive };

    /// <param name="uncertainty">Expanded (k = 2), in the value's unit. A saved file has none.</param>
    public Measurement Judge(Measurement blank, double value, double? atHertz = null, double? uncertainty = null)
    {
        uncertainty = uncertainty is { } exact ? Budget.Stated(exact) : null;
        var margin = Margin(value, uncertainty);
        var passes = IsExclusive ? margin > Rounding : margin >= -Rounding;
        var judged = Declare(blank) with
        {
            Value = value,
            Uncertainty = uncertainty,
            GuardBand = Guard(uncertainty),
            WithinUncertainty = Math.Abs(Inside(value)) < uncertainty - Rounding,
            AtMHz = atHertz / 1e6,
            Margin = margin,
            Outcome = passes ? Outcome.Pass : Outcome.Fail,
            Marginal = passes && Marginal > 0 && margin < Marginal,
        };
        if (!passes)
        {
            return judged.Because(Wording.Failure(judged));
        }

        return GuardsUncertainty && (uncertainty ?? AssumedUncertainty) is null
            ? judged.Invalid(LimitReasons.NoUncertainty(blank.Unit)) with { Margin = null, Marginal = false }
            : judged;
    }

    public static Key GuardKey(string example) => Key.Optional(
        "guard",
        Shape.Quantity,
        "Moves acceptance inward by a figure, or by the uncertainty. A figure after \"or\" serves for saved files.",
        example,
        ByUncertainty,
        $"{ByUncertainty} or {example}");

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

    private double Inside(double value) =>
        Math.Min(value - Min ?? double.PositiveInfinity, Max - value ?? double.PositiveInfinity);

    private double Guard(double? uncertainty) => GuardsUncertainty ? uncertainty ?? AssumedUncertainty ?? 0 : GuardBand;

    private static double? Figure(YamlValue? value, Func<YamlValue, double> quantity, params string[] signs) =>
        value is null ? null : quantity(Without(signs, value));

    private static Limit WithMargins(YamlMap map, double? min, double? max, Func<YamlValue, double> quantity)
    {
        var limit = new Limit(min, max, Marginal: Figure(map.Find("marginal"), quantity) ?? 0);
        limit = map.Find("guard") is { } guard ? limit.Guarded(guard, quantity) : limit;
        if (limit.Min is null && limit.Max is null)
        {
            throw map.Error("a limit needs \"min\", \"max\" or both");
        }

        if (limit.Guard(null) < 0 || limit.Marginal < 0)
        {
            throw map.Error("\"guard\" and \"marginal\" cannot be negative");
        }

        if (limit.Min + limit.Guard(null) > limit.Max - limit.Guard(null))
        {
            throw map.Error("no value can meet this limit");
        }

        return limit;
    }

    private Limit Guarded(YamlValue guard, Func<YamlValue, double> quantity)
    {
        var parts = guard.Around(" or ");
        return (parts?.Left ?? guard).Word().Equals(ByUncertainty, StringComparison.OrdinalIgnoreCase)
            ? this with { GuardsUncertainty = true, AssumedUncertainty = Figure(parts?.Right, quantity) }
            : this with { GuardBand = quantity(guard) };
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
