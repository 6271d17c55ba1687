using Station.Results.Formats;
using Station.Sequences.Lines;

namespace Station.Host.Operating;

/// <summary>Picks the sound for what has just changed. What was there when the page opened makes none.</summary>
internal sealed class Chime
{
    private LineView? before;
    private int count;

    /// <summary>A sound's name and a number, so that the same sound twice is a change too.</summary>
    public string? Last { get; private set; }

    public void Ring(string sound) => Last = $"{sound} {++count}";

    public void Hear(LineView view)
    {
        var sockets = before?.Sockets.Zip(view.Sockets).ToList() ?? [];
        var gravest = sockets
            .Where(each => each.First.Run?.Outcome is null || each.First.Run.Id != each.Second.Run?.Id)
            .Max(each => each.Second.Run?.Outcome);
        if (gravest is { } outcome)
        {
            Ring(StationJson.Word(outcome));
        }
        else if (sockets.Exists(each => each.Second.HighVoltage && !each.First.HighVoltage))
        {
            Ring("voltage");
        }

        before = view;
    }
}
