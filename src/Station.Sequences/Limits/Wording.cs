using System.Globalization;
using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Sequences.Limits;

/// <summary>Measurements in words, the same on every screen and in every record.</summary>
public static class Wording
{
    /// <summary>Such as "Isolation TV-DP, 5-65 MHz".</summary>
    public static string Title(Measurement measurement)
    {
        var band = measurement.FromMHz is null ? "" : Invariant($", {measurement.FromMHz}-{measurement.ToMHz} MHz");
        return $"{Title(measurement.Quantity, measurement.Ports)}{band}";
    }

    /// <summary>The value, with as many decimals as it takes for a failing one to look like one.</summary>
    public static string Value(Measurement measurement, int decimals = 2)
    {
        if (measurement.Value is not { } value)
        {
            return "";
        }

        var limit = new Limit(measurement.Min, measurement.Max, measurement.GuardBand);
        var fails = measurement.Margin < 0 && measurement.Outcome == Outcome.Fail;
        while (fails && decimals < 12 && limit.Margin(Math.Round(value, decimals)) > -1e-13)
        {
            decimals++;
        }

        var bound = measurement.Bound switch { Bound.Lower => "≥ ", Bound.Upper => "≤ ", _ => "" };
        var figure = Math.Round(value, decimals).ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return $"{bound}{figure} {measurement.Unit}";
    }

    /// <summary>Such as "60 dB or more".</summary>
    public static string Limit(Measurement measurement)
    {
        var unit = measurement.Unit;
        var guard = measurement.GuardBand > 0 ? Invariant($" with a guard band of {measurement.GuardBand} {unit}") : "";
        return measurement switch
        {
            { Max: null } => Invariant($"{measurement.Min} {unit} or more{guard}"),
            { Min: null } => Invariant($"{measurement.Max} {unit} or less{guard}"),
            _ => Invariant($"{measurement.Min} to {measurement.Max} {unit}{guard}"),
        };
    }

    internal static string Title(string quantity, IEnumerable<string> ports)
    {
        var words = char.ToUpperInvariant(quantity[0]) + quantity[1..].Replace('-', ' ');
        return $"{words} {string.Join('-', ports).ToUpperInvariant()}";
    }

    internal static string Megahertz(double hertz) => Invariant($"{hertz / 1e6:0.###} MHz");

    internal static string Failure(Measurement measurement)
    {
        var at = measurement.AtMHz is { } megahertz ? $" at {Megahertz(megahertz * 1e6)}" : "";
        var value = Value(measurement, decimals: measurement.Unit == "dB" ? 1 : 2);
        return $"{Title(measurement)}: {value}{at}, limit {Limit(measurement)}";
    }

    /// <summary>The measurement as an error with this cause.</summary>
    internal static Measurement Invalid(this Measurement blank, string cause) =>
        blank with { Outcome = Outcome.Error, Reason = $"{Title(blank)}: {cause}" };
}
