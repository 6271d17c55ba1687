using Station.Host.Configuration;
using Station.Host.Demo;
using Station.Results.Storage;

namespace Station.Host.Tests.Demo;

public sealed class DemoSetupTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Demo_takes_a_new_folder_or_its_own_and_no_other()
    {
        Assert.Equal("sim-demo", DemoSetup.InPlaceOf(scratch.Setup())?.Bench.Name);

        DataFolder.Own(scratch.Data, simulated: true).Dispose();
        Assert.Null(DemoSetup.InPlaceOf(scratch.Setup()));

        DemoSetup.MarkFolder(scratch.Data);
        Assert.NotNull(DemoSetup.InPlaceOf(scratch.Setup()));
    }

    [Fact]
    public void Station_with_another_bench_or_its_own_limits_is_served_as_it_is()
    {
        Assert.Null(DemoSetup.InPlaceOf(scratch.Setup("sim-gang")));
        Assert.Null(DemoSetup.InPlaceOf(scratch.Setup("example-keysight", speed: 1)));

        scratch.Edit("plans/gdj094-tv-dp.yaml", "min: 26 dB", "min: 27 dB");
        Assert.Null(DemoSetup.InPlaceOf(scratch.Setup()));
    }

    [Fact]
    public void Later_start_repeats_no_test_and_retests_no_unit_that_was_never_tested()
    {
        var shifts = new ShiftCalendar(TimeZoneInfo.Utc, [new("day", new(6, 0)), new("night", new(18, 0))]);
        var first = new DateTime(2026, 3, 2, 9, 0, 0, DateTimeKind.Utc);

        var tests = new DemoWeek(shifts, first, sockets: 4).TestsAfter(first - DemoWeek.Length, "TVDP-")
            .Concat(new DemoWeek(shifts, first.AddDays(2), sockets: 4).TestsAfter(first, "TVDP-"))
            .ToList();

        Assert.Contains(tests, test => test.Attempt == 2);
        Assert.Equal(tests.OrderBy(test => test.StartedAt), tests);
        Assert.All(
            tests.GroupBy(test => test.Serial, test => test.Attempt),
            attempts => Assert.Equal(Enumerable.Range(1, attempts.Count()), attempts));
    }
}
