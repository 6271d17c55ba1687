namespace Station.Fixtures.Inputs;

/// <summary>The inputs that were on at some moment between two times on the bench's clock.</summary>
internal sealed record Reading(IReadOnlySet<int> On, TimeSpan Asked, TimeSpan Answered);

/// <summary>An unbroken row of readings in which something was true.</summary>
internal sealed class Streak
{
    private TimeSpan firstAnswered;
    private TimeSpan lastAsked;
    private TimeSpan quickestAnswer = TimeSpan.MaxValue;

    public int Readings { get; private set; }

    public void Take(Reading reading, bool isTrue)
    {
        firstAnswered = Readings == 0 ? reading.Answered : firstAnswered;
        lastAsked = reading.Asked;
        var answer = reading.Answered - reading.Asked;
        quickestAnswer = answer < quickestAnswer ? answer : quickestAnswer;
        Readings = isTrue ? Math.Min(Readings + 1, int.MaxValue - 1) : 0;
    }

    /// <summary>
    /// Whether it has surely lasted this long, however slow the answers were. The time that every answer takes moves
    /// both ends alike, so only a delay beyond that is doubt.
    /// </summary>
    public bool HasLasted(TimeSpan time) => Readings > 0 && lastAsked - firstAnswered + quickestAnswer >= time;
}
