namespace Station.Fixtures.Inputs;

/// <summary>
/// A socket's sensor, without its bounces. A blink of up to 0.3 s is neither an unloading nor a loading.
/// </summary>
internal sealed class PresenceSensor(int input)
{
    private static readonly TimeSpan LongerThanBlink = TimeSpan.FromMilliseconds(310);

    private readonly Streak on = new();
    private readonly Streak off = new();
    private bool? isOccupied;

    public bool IsOccupied => isOccupied == true;

    public int Changes { get; private set; }

    /// <summary>False while the sensor says something new that may yet be a blink.</summary>
    public bool IsSettled => isOccupied == (on.Readings > 0);

    /// <summary>The last reading by which the socket had been empty for longer than a blink.</summary>
    public Reading? LastEmpty { get; private set; }

    /// <returns>Whether this reading completes a loading.</returns>
    public bool Take(Reading reading)
    {
        var seesUnit = reading.On.Contains(input);
        on.Take(reading, seesUnit);
        off.Take(reading, !seesUnit);
        if (!(seesUnit ? on : off).HasLasted(LongerThanBlink))
        {
            return false;
        }

        var hasChanged = isOccupied == !seesUnit;
        isOccupied = seesUnit;
        Changes += hasChanged ? 1 : 0;
        LastEmpty = seesUnit ? LastEmpty : reading;
        return hasChanged && seesUnit;
    }
}
