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

    [Fact]
    public void No_NUL_reaches_the_plant_s_database() => Assert.Equal(
        "A\uFFFD", new DashboardQuery("?workOrder=A%00", Shanghai, Utc("04 01:00")).Selection().Filter.WorkOrder);

    /// <summary>Each test is its age in hours, and then its work order. The day is one hour old.</summary>
    [Theory]
    [InlineData("", "200:A 30:A 0:B", "?period=7d")]
    [InlineData("", "30:A 0:B", "?period=all&workOrder=B")]
    [InlineData("?period=all", "5:A 0:A", "?period=today")]
    [InlineData("", "200: 5: 5: 5: 5: 5: 5: 5: 5: 5: 0: 0:", "?period=today")]
    [InlineData("", "0:", "?period=7d")]
    [InlineData("?period=7d", "30:A 0:B", "?period=7d")]
    public void Comparison_opens_with_tests_on_both_sides_unless_a_period_is_asked_for(
        string address, string tests, string subject)
    {
        using var scratch = new Scratch();
        using var data = DataFolder.Own(scratch.Data, simulated: true);
        var now = Utc("04 01:00");
        data.AddAll(tests.Split(' ').Select(test => test.Split(':')).Select((test, unit) => Records.Of($"{unit}") with
        {
            EndedAt = now.AddHours(-int.Parse(test[0], CultureInfo.InvariantCulture)),
            WorkOrder = test[1] == "" ? null : test[1],
        }));

        var sides = ComparisonQuery.Of(new DashboardQuery(address, Shanghai, now), data.Analysis);

        Assert.Equal(subject, sides.Subject.LinkTo(""));
    }

    private static DateTime Utc(string dayAndTime) =>
        DateTimeOffset.Parse($"2026-03-{dayAndTime}+08:00", CultureInfo.InvariantCulture).UtcDateTime;
}
