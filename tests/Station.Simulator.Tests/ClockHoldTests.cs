namespace Station.Simulator.Tests;

public sealed class ClockHoldTests : SimulatorTest
{
    [Fact]
    public async Task Held_clock_fires_no_later_timer_and_does_not_make_up_for_the_time_on_hold()
    {
        var (clock, began) = (Bench.Clock, Bench.Clock.Now);
        var timer = Task.Delay(TimeSpan.FromSeconds(6), clock, Cancel);

        Pass(5);
        await Task.Delay(20, Cancel);

        Assert.False(timer.IsCompleted);
        Assert.Equal(5, clock.Now - began, precision: 5);
        Pass(2);
        await timer;
        Assert.Equal(7, clock.Now - began, precision: 5);
    }

    [Fact]
    public void Hold_that_is_released_before_its_moment_never_stops_the_clock()
    {
        var placed = Bench.Hardware.HoldAt(Moment.FromNow(1));
        var waiting = Bench.Hardware.HoldAt(Moment.AfterLoading(seconds: 1));

        placed.Release();
        waiting.Release();
        Bench.Hardware.Hands.Place(1, Bench.Hardware.Hands.UnitIn(1));
        Pass(2);

        Assert.True(placed.Reached.IsCanceled && waiting.Reached.IsCanceled);
    }

    [Fact]
    public async Task Action_that_throws_fails_its_task_and_lets_the_clock_go_on()
    {
        var action = Bench.Hardware.At(Moment.FromNow(1), () => throw new DivideByZeroException());

        Pass(2);

        await Assert.ThrowsAsync<DivideByZeroException>(() => action);
    }
}
