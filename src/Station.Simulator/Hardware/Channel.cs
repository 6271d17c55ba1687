namespace Station.Simulator.Hardware;

/// <summary>
/// One output of a withstand tester, with its own meters and its own result. A cycle that it takes no part in leaves
/// both as they were.
/// </summary>
internal sealed class Channel(int number, Meters meters)
{
    /// <summary>At first, that of whoever used the tester before.</summary>
    private Display lastPass = new(Volts: 2000, Amperes: 0.00068, RampSeconds: 2, DwellSeconds: 60);

    public int Number => number;

    public Meters Meters => meters;

    public bool IsOn { get; private set; }

    public Ending Ending { get; private set; }

    /// <summary>What a query gets: the live meters in a cycle, and afterwards its result.</summary>
    public Display Display => IsOn ? meters.Live : meters.Latest;

    public void Begin()
    {
        meters.Clear();
        (IsOn, Ending) = (true, Ending.None);
    }

    public void End(Ending ending)
    {
        (IsOn, Ending) = (false, ending);
        switch (ending)
        {
            case Ending.Pass:
                lastPass = meters.Latest;
                break;
            case Ending.Reset:
                meters.Clear();
                break;
            case Ending.ResetToPass:
                meters.Recall(lastPass);
                Ending = Ending.Pass;
                break;
        }
    }
}
