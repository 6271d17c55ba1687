namespace Station.Simulator;

/// <summary>
/// A bench time to come: so many bench seconds after something happens on the bench. Occurrences are counted from
/// when the moment is scheduled, so an <c>nth</c> of 1 is the next.
/// </summary>
public sealed record Moment
{
    private Moment(BenchEvent after, double seconds, int nth)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(seconds);
        ArgumentOutOfRangeException.ThrowIfLessThan(nth, 1);
        (Event, Seconds, Nth) = (after, seconds, nth);
    }

    internal BenchEvent Event { get; }

    internal double Seconds { get; }

    internal int Nth { get; }

    public static Moment FromNow(double seconds) => new(BenchEvent.Scheduling, seconds, 1);

    /// <summary>After a unit or a standard is put into any socket.</summary>
    public static Moment AfterLoading(double seconds = 0, int nth = 1) => new(BenchEvent.Loading, seconds, nth);

    /// <summary>After the tester is told to start, for a contact check as well as for a dwell.</summary>
    public static Moment AfterTesterStart(double seconds = 0, int nth = 1) => new(BenchEvent.TesterStart, seconds, nth);

    /// <summary>
    /// After the ramp of a withstand cycle ends. Contact checks and samples, which have no low limit, do not count.
    /// The moment comes even if the cycle has ended by then.
    /// </summary>
    public static Moment InDwell(double seconds, int nth = 1) => new(BenchEvent.Dwell, seconds, nth);

    /// <summary>After any socket's RF relay is energised.</summary>
    public static Moment AfterRfConnects(double seconds = 0, int nth = 1) => new(BenchEvent.RfConnection, seconds, nth);

    /// <summary>After the generator's output goes from off to on.</summary>
    public static Moment AfterGeneratorOn(double seconds = 0, int nth = 1) => new(BenchEvent.GeneratorOn, seconds, nth);
}

internal enum BenchEvent
{
    Scheduling,
    Loading,
    TesterStart,
    Dwell,
    RfConnection,
    GeneratorOn,
}
