namespace Station.Host.Configuration;

internal sealed record Shift(string Name, TimeOnly Start);

/// <summary>The plant's shifts. Each runs until the next begins, across midnight too.</summary>
internal sealed record ShiftCalendar(TimeZoneInfo Zone, IReadOnlyList<Shift> Shifts)
{
    /// <summary>When the shift that is running at this moment began, in UTC.</summary>
    public DateTime StartOfShiftAt(DateTime utc)
    {
        var today = DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeFromUtc(utc, Zone));
        return (from daysAgo in Enumerable.Range(0, 3)
                from shift in Shifts
                let start = ToUtc(today.AddDays(-daysAgo).ToDateTime(shift.Start))
                where start <= utc
                select start).Max();
    }

    /// <summary>A start that the change to summer time skips comes an hour later by the new clock.</summary>
    private DateTime ToUtc(DateTime local) =>
        TimeZoneInfo.ConvertTimeToUtc(Zone.IsInvalidTime(local) ? local.AddHours(1) : local, Zone);
}
