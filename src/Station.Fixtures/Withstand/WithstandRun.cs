using Station.Fixtures.Reasons;

namespace Station.Fixtures.Withstand;

public enum RunEnd
{
    /// <summary>The voltage was seen to hold for as long as was asked.</summary>
    Completed,
    HighCurrent,
    LowCurrent,
    Arc,

    /// <summary>The tester stopped for a cause that says nothing about the unit.</summary>
    Stopped,

    /// <summary>The tester gave a code that this driver does not know. It may be a failure.</summary>
    Unexplained,

    /// <summary>Another name for <see cref="Completed"/>. It has nothing to do with a hold on a unit.</summary>
    Held = Completed,

    /// <summary>Current came back by earth, and not by the tester's return.</summary>
    GroundFault = Unexplained + 1,
}

/// <summary>How a cycle of the withstand tester ended.</summary>
/// <param name="Amperes">The highest current seen, or the current at the trip. The fixture's own is included.</param>
/// <param name="Dwell">
/// The time at full voltage, by the tester's timer where it tells it. Zero where the cycle ended in the ramp.
/// </param>
/// <param name="Code">The tester's own word for the end.</param>
public sealed record WithstandRun(RunEnd End, double Volts, double Amperes, TimeSpan Dwell, string Code)
{
    /// <summary>For a whole dwell that held, the least current seen at full voltage.</summary>
    public double LeastAmperes { get; init; }

    /// <summary>Whether the station saw the current fall and ended a cycle that the tester was still running.</summary>
    public bool EndedByStation { get; init; }

    /// <summary>
    /// Why one channel of several proves nothing. Where the whole cycle proves nothing, that is thrown instead.
    /// </summary>
    public Reason? Fault { get; init; }

    /// <summary>Whether a flashover may be behind that fault.</summary>
    public bool IsInDoubt { get; init; }

    /// <summary>Whether it is not known when it ended, because other channels ran on.</summary>
    public bool IsUntimed { get; init; }

    /// <summary>Whether the tester does not tell the voltage, so that <see cref="Volts"/> is no reading.</summary>
    public bool LacksVolts { get; init; }

    /// <summary>On a tester with several channels, the end of each. The other figures then sum them up.</summary>
    internal IReadOnlyDictionary<int, WithstandRun>? Channels { get; init; }

    /// <summary>Whether the tester says that it was stopped. One that has only forgotten its cycle does not.</summary>
    internal bool WasToldToStop { get; init; }

    public bool Tripped => End is RunEnd.HighCurrent or RunEnd.Arc;

    /// <summary>Whether a flashover may be behind it.</summary>
    internal bool MayBeTrip => Tripped || End is RunEnd.Unexplained or RunEnd.GroundFault;

    /// <summary>The result of a channel that the tester says nothing about.</summary>
    internal static WithstandRun None { get; } = new(RunEnd.Stopped, 0, 0, TimeSpan.Zero, "none");

    /// <summary>Whether no channel shows a failure.</summary>
    internal bool IsClean => (Channels?.Values ?? [this]).All(run => run.End is RunEnd.Completed or RunEnd.Stopped);

    /// <summary>How the cycle ended on one channel of the tester.</summary>
    public WithstandRun On(int channel) => Channels is null ? this : Channels.GetValueOrDefault(channel, None);

    /// <summary>A cycle lasts as long as its last channel, so with one pass it claims to have run whole.</summary>
    internal static WithstandRun Of(IReadOnlyDictionary<int, WithstandRun> channels)
    {
        static int Rank(WithstandRun run) => run switch
        {
            { End: RunEnd.Completed } => 0,
            { End: RunEnd.LowCurrent } => 3,
            { Tripped: true } => 1,
            { MayBeTrip: true } => 2,
            _ => 4,
        };

        return channels.Values.OrderBy(Rank).ThenByDescending(run => run.Dwell).First() with { Channels = channels };
    }

    /// <summary>Whether the tester said the same. What a plain FAIL is taken for changes with the settings.</summary>
    internal bool ReadsLike(WithstandRun other) =>
        Channels?.All(each => each.Value.ReadsLike(other.On(each.Key)))
        ?? (Volts, Amperes, Dwell, Code) == (other.Volts, other.Amperes, other.Dwell, other.Code);
}

/// <summary>The meters of a running cycle. A figure that could not be understood is NaN.</summary>
/// <param name="Timer">The elapsed time as the tester words it, where it does.</param>
internal readonly record struct Output(double Volts, double Amperes, string? Timer = null)
{
    /// <summary>On a tester with several channels, the meters of those that were read.</summary>
    public IReadOnlyList<ChannelOutput>? Channels { get; init; }

    /// <summary>Whether the cycle ended while they were being read.</summary>
    public bool HasEnded { get; init; }
}

/// <param name="Bench">The bench timestamp of the reading.</param>
/// <param name="Wall">The same on the wall clock.</param>
internal sealed record ChannelOutput(int Channel, Output Output, long Bench, long Wall);
