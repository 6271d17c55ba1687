using Station.Host.Configuration;
using Station.Host.Dashboards;
using Station.Host.Stations;
using Station.Results.Storage;
using Station.Rf.Files;
using Station.Sequences.Lines;

namespace Station.Host.Tests.Dashboards;

public sealed class WallTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    /// <summary>Berlin's night of 28 March 2026 loses the hour from 02:00, and so lasts seven.</summary>
    [Fact]
    public void Shift_that_begins_at_half_past_and_meets_summer_time_shares_its_target_by_the_minute()
    {
        var shifts = Read("timeZone: Europe/Berlin\nshifts: { day: \"6:30\", night: \"22:30\" }\nshiftTarget: 700");
        var start = new DateTime(2026, 3, 28, 21, 30, 0, DateTimeKind.Utc);
        using var data = DataFolder.Own(scratch.Data, simulated: true);
        foreach (var minute in (int[])[-1, 0, 29, 30, 300, 419])
        {
            data.Add(Records.Of($"U{minute}") with { EndedAt = start.AddMinutes(minute) });
        }

        var progress = ShiftProgress.Read(data.Analysis, shifts, start.AddMinutes(419.5));

        Assert.Equal([2, 1, 0, 0, 0, 1, 0, 1], progress.Hours.Select(hour => hour.Good));
        Assert.Equal([50, 100, 100, 100, 100, 100, 100, 50], progress.Hours.Select(hour => hour.Target));
        Assert.Equal((699, 1), (progress.Whole.Due, progress.LastShift.Good));
    }

    [Theory]
    [InlineData(400, "OnTarget")]
    [InlineData(375, "JustBehind")]
    [InlineData(374, "Behind")]
    public void Shift_is_behind_when_it_lacks_more_than_a_quarter_of_an_hour_s_units(int good, string pace)
    {
        var start = Records.Morning;
        var output = new Output(new(start, start.AddHours(8)), Units: 500, good, Target: 800, start.AddHours(4));

        Assert.Equal(pace, $"{output.Pace}");
    }

    [Theory]
    [InlineData("shiftTarget: { nigth: 10 }", "nigth")]
    [InlineData("shiftTarget: 0", "station.yaml:2")]
    [InlineData("shiftTarget: [10]", "station.yaml:2")]
    public void Target_that_fits_no_shift_is_refused(string line, string said) =>
        Assert.Contains(said, Assert.Throws<InputException>(() => Read($"{Scratch.Shifts}\n{line}")).Message);

    [Fact]
    public async Task Line_is_stopped_by_a_third_refused_scan_in_a_row_until_one_is_taken()
    {
        await using var station = await scratch.Setup().StartAsync();
        var admission = station.Host.Get<ScanAdmission>();
        async Task<string> HeadlineAfterAsync(string code)
        {
            await Record.ExceptionAsync(() => admission.AdmitAsync(new Scan(code), Cancel));
            return LineState.Of(station.Line.View, admission.RepeatedRefusal, TimeSpan.Zero).Headline;
        }

        Assert.Equal("Running", await HeadlineAfterAsync("WRONG-1"));
        Assert.Equal("Running", await HeadlineAfterAsync("WRONG-2"));
        Assert.Equal("Scans are refused", await HeadlineAfterAsync("WRONG-3"));
        Assert.Equal("Running", await HeadlineAfterAsync("TV-1"));
        Assert.Null(admission.RepeatedRefusal);
    }

    private ShiftCalendar Read(string yaml) => StationSettings.Read(scratch.Write("station.yaml", yaml)).Shifts;
}
