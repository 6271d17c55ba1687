using Station.Sequences.Lines;

namespace Station.Host.Stations;

/// <summary>The operator's Stop, from a page, a key, a card or the API. It waits for nothing.</summary>
internal sealed class StopButton(TestLine line)
{
    /// <summary>For whatever else a stop ends. Its listeners must not wait either.</summary>
    public event Action? Pressed;

    public void Press()
    {
        line.StopAll(StationReasons.OperatorStop);
        Pressed?.Invoke();
    }
}
