namespace Station.Simulator.Hardware;

/// <summary>The holds that wait for something to happen on the bench before their time is known.</summary>
internal sealed class Schedule(BenchClock clock)
{
    private readonly List<Entry> waiting = [];

    public bool IsEmpty => waiting.Count == 0;

    public void Add(Moment moment, ClockHold hold) => waiting.Add(new Entry(moment, hold) { Left = moment.Nth });

    /// <param name="time">The bench time of the event, now or later.</param>
    public void Note(BenchEvent happened, double time)
    {
        foreach (var entry in waiting.Where(entry => entry.Moment.Event == happened))
        {
            entry.Left--;
            if (entry.Left == 0)
            {
                clock.Place(entry.Hold, time + entry.Moment.Seconds);
            }
        }

        waiting.RemoveAll(entry => entry.Left == 0 || entry.Hold.IsReleased);
    }

    private sealed record Entry(Moment Moment, ClockHold Hold)
    {
        public int Left { get; set; }
    }
}
