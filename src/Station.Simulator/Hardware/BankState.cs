namespace Station.Simulator.Hardware;

/// <summary>A bank's guard, and the contacts by which the station knows about it.</summary>
internal sealed class BankState(Coil @lock)
{
    private const double DropOutSeconds = 0.04;
    private const double WaitsSeconds = 0.4;
    private const double PressesSeconds = 0.3;

    private double movedAt = double.NegativeInfinity;

    public Coil Lock => @lock;

    /// <summary>Where the guard really is.</summary>
    public bool IsShut { get; private set; }

    /// <summary>The switch says shut whatever the guard does, and so do the contactor and the interlock.</summary>
    public bool IsTaped { get; set; }

    /// <summary>Whether the hard wiring lets the tester reach this bank.</summary>
    public bool IsFed => IsShut || IsTaped;

    public bool IsContactorWelded { get; set; }

    public bool IsStartStuck { get; set; }

    /// <summary>Since when someone has been pressing start: after a moment, and again while nothing happens.</summary>
    public double? PressingSince { get; set; }

    /// <summary>The end of a single press.</summary>
    public double PressedUntil { get; set; }

    public void Move(bool shut, double now)
    {
        movedAt = shut == IsShut ? movedAt : now;
        IsShut = shut;
    }

    public bool SwitchReads(double now) => IsTaped || (IsShut && !Bounce.IsBack(now - movedAt));

    public bool ContactorReads(double now) => IsFed || IsContactorWelded || now < movedAt + DropOutSeconds;

    public bool StartReads(double now) => IsStartStuck
        ? !IsShut || now >= movedAt + Bounce.Seconds
        : now < PressedUntil || (now - PressingSince) % (WaitsSeconds + PressesSeconds) >= WaitsSeconds;
}

/// <summary>A contact that has just moved springs back three times before it rests.</summary>
internal static class Bounce
{
    public const double Seconds = 0.08;

    public static bool IsBack(double secondsSinceMove) =>
        secondsSinceMove < Seconds && (int)(secondsSinceMove / Seconds * 6) % 2 == 1;
}
