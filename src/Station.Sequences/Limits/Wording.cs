using System.Globalization;
using Station.Fixtures.Reasons;
using Station.Sequences.Records;
using static System.FormattableString;

namespace Station.Sequences.Limits;

/// <summary>Measurements in words, the same on every screen and in every record.</summary>
public static class Wording
{
    private const int MostDecimals = 12;

    /// <summary>Such as "Isolation TV-DP, 5-65 MHz".</summary>
    public static string Title(Measurement measurement)
    {
        var band = measurement.FromMHz is null ? "" : Invariant($", {measurement.FromMHz}-{measurement.ToMHz} MHz");
        var place = measurement.Place is null ? "" : $" at {measurement.Place}";
        return $"{Title(measurement.Quantity, measurement.Ports)}{place}{band}";
    }

    /// <summary>Such as "Insertion loss" for the step "insertion-loss.in-tv".</summary>
    public static string Method(StepRecord step) => Title(step.Name.Split('.')[0], []);

    /// <summary>The value, with as many decimals as it takes for a failing one to look like one.</summary>
    public static string Value(Measurement measurement, int decimals = 2)
    {
        if (measurement.Value is not { } value)
        {
            return "";
        }

        var limit = AsShown(measurement);
        while (Fails(measurement) && decimals < MostDecimals && Meets(limit, Math.Round(value, decimals)))
        {
            decimals++;
        }

        var bound = measurement.Bound switch { Bound.Lower => "≥ ", Bound.Upper => "≤ ", _ => "" };
        var figure = Math.Round(value, decimals).ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return $"{bound}{figure} {measurement.Unit}";
    }

    /// <summary>Such as "±0.12 dB", or nothing for a value that has no uncertainty.</summary>
    public static string Uncertainty(Measurement measurement) =>
        measurement.Uncertainty is { } expanded ? Invariant($"±{expanded:0.######} {measurement.Unit}") : "";

    /// <summary>Such as "60 dB or more".</summary>
    public static string Limit(Measurement measurement)
    {
        var unit = measurement.Unit;
        var guard = measurement.GuardBand > 0 ? Invariant($" with a guard band of {measurement.GuardBand} {unit}") : "";
        var limit = AsShown(measurement);
        return limit switch
        {
            { Max: null } => Invariant($"{limit.Min} {unit} or more{guard}"),
            { Min: null } when measurement.Exclusive => Invariant($"under {limit.Max} {unit}{guard}"),
            { Min: null } => Invariant($"{limit.Max} {unit} or less{guard}"),
            _ => Invariant($"{limit.Min} to {limit.Max} {unit}{guard}"),
        };
    }

    internal static string Title(string quantity, IEnumerable<string> ports)
    {
        var words = char.ToUpperInvariant(quantity[0]) + quantity[1..].Replace('-', ' ');
        return $"{words} {string.Join('-', ports).ToUpperInvariant()}".TrimEnd();
    }

    internal static string Megahertz(double hertz) => Invariant($"{hertz / 1e6:0.###} MHz");

    internal static Reason Failure(Measurement measurement)
    {
        var value = Value(measurement, decimals: measurement.Unit == "dB" ? 1 : 2);
        var reading = measurement.AtMHz is { } megahertz
            ? LimitReasons.ReadingAt(value, Megahertz(megahertz * 1e6))
            : LimitReasons.Reading(value);
        return LimitReasons.Missed(measurement.Quantity, Title(measurement), reading, Limit(measurement));
    }

    /// <summary>The measurement as an error with this cause.</summary>
    internal static Measurement Invalid(this Measurement blank, Reason cause) =>
        blank.Because(LimitReasons.Invalid(Title(blank), cause)) with { Outcome = Outcome.Error };

    private static bool Fails(Measurement measurement) => measurement.Margin < 0 && measurement.Outcome != Outcome.Pass;

    private static bool Meets(Limit limit, double value) => limit.Margin(value) > -1e-13;

    /// <summary>A limit that slopes is rounded, but never so far that a failing value would meet it.</summary>
    private static Limit AsShown(Measurement measurement)
    {
        Limit Rounded(int decimals) => new(
            measurement.Min is { } min ? Math.Round(min, decimals) : null,
            measurement.Max is { } max ? Math.Round(max, decimals) : null,
            measurement.GuardBand);

        var decimals = measurement.Mask is null ? MostDecimals : 2;
        while (Fails(measurement) && decimals < MostDecimals && Meets(Rounded(decimals), measurement.Value ?? 0))
        {
            decimals++;
        }

        return Rounded(decimals);
    }
}
