using Station.Fixtures.Yaml;
using Station.Sequences.Records;

namespace Station.Sequences.Limits;

/// <param name="GuardBand">Moves acceptance inward, by the uncertainty of the measurement.</param>
/// <param name="Marginal">A pass with less margin than this is flagged.</param>
internal sealed record Limit(double? Min, double? Max, double GuardBand = 0, double Marginal = 0)
{
    public static readonly string[] Keys = ["min", "max", "guard", "marginal"];

    /// <summary>A value on the limit passes, even after a trip through logarithms.</summary>
    private const double Rounding = 1e-9;

    public double Margin(double value) =>
        Math.Min(value - Min ?? double.PositiveInfinity, Max - value ?? double.PositiveInfinity) - GuardBand;

    /// <summary>The measurement as it stands before there is a value: an error, until it is judged.</summary>
    public Measurement Declare(Measurement blank) => blank with { Min = Min, Max = Max, GuardBand = GuardBand };

    public Measurement Judge(Measurement blank, double value, double? atHertz = null)
    {
        var margin = Margin(value);
        var passes = margin >= -Rounding;
        var judged = Declare(blank) with
        {
            Value = value,
            AtMHz = atHertz / 1e6,
            Margin = margin,
            Outcome = passes ? Outcome.Pass : Outcome.Fail,
            Marginal = passes && Marginal > 0 && margin < Marginal,
        };
        return passes ? judged : judged with { Reason = Wording.Failure(judged) };
    }

    public static Limit Read(YamlMap map, Func<YamlValue, double> quantity)
    {
        double? Figure(string key) => map.Find(key) is { } value ? quantity(value) : null;
        var limit = new Limit(Figure("min"), Figure("max"), Figure("guard") ?? 0, Figure("marginal") ?? 0);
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
}
