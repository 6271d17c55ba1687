using System.Globalization;
using Station.Host.Configuration;
using Station.Results.Analyses;

namespace Station.Host.Dashboards;

/// <summary>Numbers and times as the pages write them. A figure that does not exist is a dash.</summary>
internal static class Figures
{
    public static string Fixed(double? value, int decimals) =>
        value?.ToString($"F{decimals}", CultureInfo.InvariantCulture) ?? "–";

    public static string Percent(double? share) => Percent(share, decimals: 1);

    /// <summary>With a second decimal under 1%, where the first says too little.</summary>
    public static string SmallPercent(double? share) => Percent(share, decimals: share is > 0 and < 0.01 ? 2 : 1);

    /// <summary>With as many decimals as show two digits of a spread or a change that stands beside it.</summary>
    public static string Beside(double? value, double? small) => Fixed(
        value, small is { } some and not 0 ? Math.Clamp(1 - (int)Math.Floor(Math.Log10(Math.Abs(some))), 1, 6) : 2);

    public static string Signed(double change) => (change < 0 ? "−" : "+") + Beside(Math.Abs(change), change);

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

    public static string CodeName(string code) => code == CodeCount.None ? "No code (older records)" : code;

    public static string ChangeName(Change change) => change switch
    {
        Change.Fails => "Would fail",
        Change.Passes => "Would pass",
        Change.StillFails => "Would meet the new limit, but fail something else",
        Change.OnlyBound => "Cannot be told: the stored value is only a bound",
        Change.OtherExtreme => "Cannot be told: only the band's worst point is stored, and it lies on the other side",
        Change.NoUncertainty => "Cannot be told: the value has no uncertainty",
        Change.EndedEarly => "Cannot be told: the test did not run to its end",
        _ => "Unchanged",
    };

    /// <summary>The class that colours a capability index: under 1 makes rejects, and 1.33 is the usual goal.</summary>
    public static string? GradeOfIndex(double? index) => index switch { < 1 => "bad", < 1.33 => "poor", _ => null };

    /// <summary>The same for a gauge's share, which is good up to 10% and unacceptable over 30%.</summary>
    public static string? GradeOfGauge(double? share) => share switch { > 0.3 => "bad", > 0.1 => "poor", _ => null };

    /// <summary>With more decimals where one failure among thousands would round to 100% or to 0%.</summary>
    private static string Percent(double? share, int decimals)
    {
        if (share * 100 is not { } percent)
        {
            return "–";
        }

        var gap = Math.Min(percent, 100 - percent);
        var needed = gap > 1e-6 ? (int)Math.Ceiling(-Math.Log10(2 * gap) + 1e-9) : 0;
        return $"{Fixed(percent, Math.Max(decimals, needed))}%";
    }
}
