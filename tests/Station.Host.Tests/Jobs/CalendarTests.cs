using System.IO.Compression;
using Microsoft.Extensions.Time.Testing;
using Station.Host.Configuration;
using Station.Sequences.Lines;

namespace Station.Host.Tests.Jobs;

[Collection(nameof(Served))]
public sealed class CalendarTests
{
    [Fact]
    public async Task Quartz_makes_verification_due_at_the_change_of_shift_and_writes_its_report_and_the_backup()
    {
        using var scratch = new Scratch();
        scratch.Write("config/station.yaml", $"timeZone: Asia/Shanghai\n{Scratch.Shifts}\nbackup: {{ at: \"14:00\" }}");
        var justBeforeTwo = new DateTimeOffset(2026, 3, 2, 13, 59, 50, TimeSpan.FromHours(8));
        var clock = new FakeTimeProvider(justBeforeTwo.ToUniversalTime());
        await using var served = await Served.StartAsync(scratch.Setup() with { WallClock = clock });
        Assert.Empty(served.Station.Line.View.Blockers);
        await served.Station.TestAsync("TV-1");

        await UntilAsync(() =>
        {
            clock.Advance(TimeSpan.FromMilliseconds(clock.GetUtcNow().Minute == 59 ? 100 : 1));
            return served.Station.Line.View.Blockers.Any(blocker => blocker.Kind == BlockerKind.Verification);
        });

        var backups = scratch["data/backups"];
        await UntilAsync(() => Directory.Exists(backups) && Directory.GetFiles(backups, "*.db").Length == 1);
        await UntilAsync(() =>
        {
            clock.Advance(TimeSpan.FromMilliseconds(10));
            return File.Exists(scratch["data/reports/2026-03-02-0600-early.xlsx"]);
        });
        var report = await served.Api.Http.GetByteArrayAsync("/api/v1/reports/2026-03-02-0600-early.xlsx", Cancel);
        using var workbook = new ZipArchive(new MemoryStream(report));
        using var tests = new StreamReader(workbook.GetEntry("xl/worksheets/sheet4.xml")!.Open());
        Assert.Contains("TV-1", await tests.ReadToEndAsync(Cancel));
        Assert.Equal(6, clock.GetUtcNow().Hour);
        await served.Station.Line.Upkeep.VerifyAsync(learn: false, null, Cancel);
        Assert.Empty(served.Station.Line.View.Blockers);
    }

    [Theory]
    [InlineData("Asia/Shanghai", "2026-03-02T18:00:00Z", "2026-03-02T14:00:00Z")]
    [InlineData("Asia/Shanghai", "2026-03-02T22:00:00Z", "2026-03-02T22:00:00Z")]
    [InlineData("Europe/Berlin", "2026-03-29T04:30:00Z", "2026-03-29T04:00:00Z")]
    [InlineData("Europe/Berlin", "2026-03-29T03:30:00Z", "2026-03-28T21:00:00Z")]
    public void Shifts_are_in_the_plant_s_time_and_may_cross_midnight(
        string zone, DateTimeOffset now, DateTimeOffset start)
    {
        var shifts = new ShiftCalendar(
            TimeZoneInfo.FindSystemTimeZoneById(zone), [new("day", new(6, 0)), new("night", new(22, 0))]);

        Assert.Equal(start.UtcDateTime, shifts.StartOfShiftAt(now.UtcDateTime));
    }
}
