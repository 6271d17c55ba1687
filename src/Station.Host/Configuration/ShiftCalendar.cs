using System.Globalization;
using Station.Results.Analyses;

namespace Station.Host.Configuration;

/// <param name="Target">The good units that it should make.</param>
internal sealed record Shift(string Name, TimeOnly Start, int? Target = null);

/// <summary>One shift on one day.</summary>
internal sealed record WorkedShift(string Name, Period Period, int? Target = null);

/// <summary>The plant's shifts. Each runs until the next begins, across midnight too.</summary>
internal sealed record ShiftCalendar(TimeZoneInfo Zone, IReadOnlyList<Shift> Shifts)
{
    /// <summary>When the shift that is running at this moment began, in UTC.</summary>
    public DateTime StartOfShiftAt(DateTime utc) => ShiftAt(utc).Period.From;

    public WorkedShift ShiftAt(DateTime utc) => During(new Period(utc, utc.AddTicks(1))).First();

    /// <summary>Every shift that has a moment in this period, whole and in order.</summary>
    public IEnumerable<WorkedShift> During(Period period)
    {
        var firstDay = DateOnly.FromDateTime(ToLocal(period.From)).AddDays(-2);
        var starts =
            (from day in Enumerable.Range(0, (int)(period.To - period.From).TotalDays + 6)
             from shift in Shifts
             let start = ToUtc(firstDay.AddDays(day).ToDateTime(shift.Start))
             orderby start
             select (shift.Name, shift.Target, Start: start)).ToList();
        return starts
            .Zip(starts.Skip(1), (one, next) => new WorkedShift(one.Name, new(one.Start, next.Start), one.Target))
            .Where(shift => shift.Period.To > period.From && shift.Period.From < period.To);
    }

    public DateTime ToLocal(DateTime utc) => TimeZoneInfo.ConvertTimeFromUtc(utc, Zone);

    /// <summary>A time that the change to summer time skips comes an hour later by the new clock.</summary>
    public DateTime ToUtc(DateTime local) =>
        TimeZoneInfo.ConvertTimeToUtc(Zone.IsInvalidTime(local) ? local.AddHours(1) : local, Zone);

    /// <summary>A time as a user wrote it, in UTC, or null. One that names no zone is the plant's.</summary>
    public DateTime? Parse(string? text) =>
        DateTime.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AdjustToUniversal, out var time)
        && time.Year is > 1900 and < 9000
            ? time.Kind == DateTimeKind.Utc ? time : ToUtc(time)
            : null;
}
