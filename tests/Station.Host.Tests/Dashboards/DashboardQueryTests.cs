using System.Globalization;
using Station.Host.Configuration;
using Station.Host.Dashboards;
using Station.Results.Storage;
using Station.Rf.Files;

namespace Station.Host.Tests.Dashboards;

public sealed class DashboardQueryTests
{
    private static readonly ShiftCalendar Shanghai = new(
        TimeZoneInfo.FindSystemTimeZoneById("Asia/Shanghai"), [new("day", new(6, 30)), new("night", new(22, 0))]);

    /// <summary>Each unit is named after its local time in March. It is now the 4th, at 01:00.</summary>
    [Theory]
    [InlineData("?period=7d&shift=night", "02 22:00", "03 06:29", "04 00:30")]
    [InlineData("?period=shift", "04 00:30")]
    [InlineData("?period=last-shift", "03 06:30")]
    [InlineData("", "03 06:29", "03 06:30", "04 00:30")]
    [InlineData("?from=2026-03-02T22:00&to=2026-03-03T06:30", "02 22:00", "03 06:29")]
    [InlineData("?to=2026-03-02T14:00:00Z", "02 21:59")]
    [InlineData("?period=shift&serial=02+21:59", "02 21:59")]
    [InlineData("?workOrder=%27+OR+1=1+--")]
    public void Shifts_and_times_are_the_plant_s_and_a_shift_may_cross_midnight(string address, params string[] units)
    {
        using var scratch = new Scratch();
        using var data = DataFolder.Own(scratch.Data, simulated: true);
        foreach (var time in (string[])["02 21:59", "02 22:00", "03 06:29", "03 06:30", "04 00:30"])
        {
            data.Add(Records.Of(time) with { EndedAt = Utc(time) });
        }

        var selection = new DashboardQuery(address, Shanghai, Utc("04 01:00")).Selection();

        Assert.Equal(units, data.Analysis.Tests(selection, 0, 10).Records.Reverse().Select(record => record.Serial));
    }

    [Theory]
    [InlineData("?socket=one")]
    [InlineData("?shift=weekend")]
    [InlineData("?period=ever")]
    [InlineData("?outcome=good")]
    [InlineData("?from=0001-01-01")]
    [InlineData("?from=2026-03-03&to=2026-03-02")]
    public void Filter_that_cannot_be_read_is_refused_and_not_ignored(string address) =>
        Assert.Throws<InputException>(new DashboardQuery(address, Shanghai, Utc("04 01:00")).Selection);

    [Theory]
    [InlineData("?period=today", "04 00:00", "03 00:00", "04 00:00")]
    [InlineData("?period=shift", "03 22:00", "03 06:30", "03 22:00")]
    [InlineData("?period=24h", "03 01:00", "02 01:00", "03 01:00")]
    [InlineData("?from=2026-03-03&to=2026-03-03T12:00", "03 00:00", "02 12:00", "03 00:00")]
    [InlineData("?period=today&socket=2", "04 00:00", "04 00:00", "04 01:01")]
    [InlineData("?period=today&b.period=last-shift", "04 00:00", "03 06:30", "03 22:00")]
    public void Baseline_is_the_period_before_unless_a_part_or_another_is_chosen(
        string address, string from, string baselineFrom, string baselineTo)
    {
        using var scratch = new Scratch();
        using var data = DataFolder.Own(scratch.Data, simulated: true);

        var sides = ComparisonQuery.Of(new DashboardQuery(address, Shanghai, Utc("04 01:00")), data.Analysis);

        var baseline = sides.Baseline.Selection().Filter;
        Assert.Equal(Utc(from), sides.Subject.Selection().Filter.FromUtc);
        Assert.Equal((Utc(baselineFrom), Utc(baselineTo), null), (baseline.FromUtc, baseline.ToUtc, baseline.Socket));
    }

    private static DateTime Utc(string dayAndTime) =>
        DateTimeOffset.Parse($"2026-03-{dayAndTime}+08:00", CultureInfo.InvariantCulture).UtcDateTime;
}
