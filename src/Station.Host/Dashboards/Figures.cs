using System.Globalization;
using Station.Host.Configuration;

namespace Station.Host.Dashboards;

/// <summary>Numbers and times as the pages write them. A figure that does not exist is a dash.</summary>
internal static class Figures
{
    public static string Fixed(double? value, int decimals) =>
        value?.ToString($"F{decimals}", CultureInfo.InvariantCulture) ?? "–";

    public static string Percent(double? share) => share is null ? "–" : $"{Fixed(share * 100, 1)}%";

    /// <summary>To three significant digits, for spreads that may be of any size.</summary>
    public static string Significant(double? value) => value is { } some and not 0
        ? Fixed(some, Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(some))), 0, 9))
        : Fixed(value, 0);

    public static string Limits(double? min, double? max, string unit) => (min, max) switch
    {
        (_, null) => FormattableString.Invariant($"≥ {min:0.###} {unit}"),
        (null, _) => FormattableString.Invariant($"≤ {max:0.###} {unit}"),
        _ => FormattableString.Invariant($"{min:0.###} … {max:0.###} {unit}"),
    };

    public static string Time(this ShiftCalendar shifts, DateTime? utc) => utc is { } time
        ? shifts.ToLocal(time).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
        : "–";

    /// <param name="stored">UTC, as the store writes it.</param>
    public static string Time(this ShiftCalendar shifts, string stored) =>
        shifts.Time(DateTimeOffset.Parse(stored, CultureInfo.InvariantCulture).UtcDateTime);

    /// <summary>The class that colours a capability index: under 1 makes rejects, and 1.33 is the usual goal.</summary>
    public static string? GradeOfIndex(double? index) => index switch { < 1 => "bad", < 1.33 => "poor", _ => null };

    /// <summary>The same for a gauge's share, which is good up to 10% and unacceptable over 30%.</summary>
    public static string? GradeOfGauge(double? share) => share switch { > 0.3 => "bad", > 0.1 => "poor", _ => null };
}
