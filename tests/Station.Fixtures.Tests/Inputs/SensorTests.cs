using Station.Fixtures.Inputs;

namespace Station.Fixtures.Tests.Inputs;

/// <summary>Each signal is polled at every phase, by a module that takes 20 ms unless a test says otherwise.</summary>
public sealed class SensorTests
{
    private const int Closed = 0;
    private const int Contactor = 1;
    private const int Start = 2;
    private const int Presence = 8;

    [Theory]
    [InlineData(100, 0)]
    [InlineData(300, 0)]
    [InlineData(600, 2)]
    public void Blink_of_up_to_0_3_s_is_nothing_and_an_absence_of_0_6_s_is_an_unloading(int absentFor, int changes) =>
        Assert.All(Polls(every: 70, ms => Within(ms, 1000, absentFor) ? [] : [Presence]), readings =>
        {
            var sensor = new PresenceSensor(Presence);
            readings.ForEach(reading => sensor.Take(reading));
            Assert.Equal((true, changes), (sensor.IsOccupied, sensor.Changes));
        });

    [Theory]
    [InlineData(300, 0)]
    [InlineData(600, 2)]
    public void Slow_module_tells_a_blink_from_an_unloading_too(int absentFor, int changes) =>
        Assert.All(Polls(every: 130, ms => Within(ms, 1000, absentFor) ? [] : [Presence], takes: 90), readings =>
        {
            var sensor = new PresenceSensor(Presence);
            readings.ForEach(reading => sensor.Take(reading));
            Assert.Equal(changes, sensor.Changes);
        });

    [Fact]
    public void Sensor_that_bounces_on_loading_gives_one_loading() =>
        Assert.All(Polls(every: 70, ms => ms < 1000 || Within(ms, 1200, 100) ? [] : [Presence]), readings =>
        {
            var sensor = new PresenceSensor(Presence);
            Assert.Equal(1, readings.Count(sensor.Take));
            Assert.Equal(1, sensor.Changes);
        });

    [Theory]
    [InlineData(80, 0)]
    [InlineData(190, 0)]
    [InlineData(300, 1)]
    public void Button_must_be_seen_released_for_0_2_s_with_the_guard_shut(int releasedFor, int presses)
    {
        int[] Inputs(int ms) => ms < 1000 ? [Start]
            : Within(ms, 1000, releasedFor) ? [Closed, Contactor]
            : [Closed, Contactor, Start];

        Assert.All(Polls(every: 40, Inputs), readings => Assert.Equal(presses, Follow(readings).Presses));
    }

    [Theory]
    [InlineData(190, 0)]
    [InlineData(360, 1)]
    public void Slow_module_sees_a_press_soon_after_the_guard_shuts(int after, int presses)
    {
        int[] Inputs(int ms) => ms < 1000 ? []
            : Within(ms, 1000 + after, 250) ? [Closed, Contactor, Start]
            : [Closed, Contactor];

        Assert.All(Polls(every: 90, Inputs, takes: 90), readings => Assert.Equal(presses, Follow(readings).Presses));
    }

    [Fact]
    public void Press_of_a_quarter_second_counts() => Assert.All(
        Polls(every: 70, ms => Within(ms, 1000, 250) ? [Closed, Contactor, Start] : [Closed, Contactor]),
        readings => Assert.Equal(1, Follow(readings).Presses));

    [Theory]
    [InlineData(150, false)]
    [InlineData(1000, true)]
    public void Contactor_that_stays_in_is_welded_even_after_the_guard_is_shut_again(int staysFor, bool isWelded)
    {
        int[] Inputs(int ms) => !Within(ms, 1000, 1000) ? [Closed, Contactor]
            : Within(ms, 1000, staysFor) ? [Contactor]
            : [];

        Assert.All(Polls(every: 70, Inputs), readings => Assert.Equal(isWelded, Follow(readings).IsWelded));
    }

    private static bool Within(int ms, int from, int length) => ms >= from && ms < from + length;

    private static GuardState Follow(List<Reading> readings)
    {
        var guard = new GuardSensors(Closed, Contactor, Start);
        readings.ForEach(guard.Take);
        return guard.State;
    }

    private static IEnumerable<List<Reading>> Polls(int every, Func<int, int[]> inputsAt, int takes = 20) =>
        from phase in Enumerable.Range(0, every)
        select Enumerable.Range(0, 3000 / every)
            .Select(poll => phase + (poll * every))
            .Select(ms => new Reading(
                inputsAt(ms + 10).ToHashSet(), TimeSpan.FromMilliseconds(ms), TimeSpan.FromMilliseconds(ms + takes)))
            .ToList();
}
