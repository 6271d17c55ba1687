using Station.Simulator.Units;

namespace Station.Simulator.Hardware;

/// <summary>A socket with its relays, its presence sensor and whatever is in it.</summary>
internal sealed record SocketState(
    int Index, BankState Bank, SocketWiring Wiring, Coil Withstand, Coil Rf, Coil Pass, Coil Fail, Coil OpenOutputs)
{
    public VirtualUnit? Unit { get; set; }

    /// <summary>The tester's output that really feeds it.</summary>
    public int Channel { get; set; } = Wiring.Channel;

    public double LoadedAt { get; set; } = double.NegativeInfinity;

    /// <summary>While the sensor misses the unit.</summary>
    public (double From, double To) Blink { get; set; }

    /// <summary>How many more times the sensor is read before the unit arrives.</summary>
    public int ReadsUntilLoaded { get; set; }

    public bool IsWelded { get; set; }

    /// <summary>The unit's ports on which someone has put a multimeter's leads.</summary>
    public IReadOnlyList<int> Leads { get; set; } = [];

    public double ChargedUntil { get; set; }

    /// <summary>A socket that is wired straight to the tester has no changeover relay.</summary>
    public bool HasRelayEnergised => (Withstand.IsOn && Wiring.WithstandCoil is not null) || Rf.IsOn;

    public bool IsCutOff(double now) => Wiring.RfCoil is not null && !Rf.IsMade(now);

    public bool InWithstandPosition(double now) => IsWelded || Withstand.IsMade(now);

    public bool SensorReads(double now)
    {
        if (ReadsUntilLoaded > 0)
        {
            ReadsUntilLoaded--;
            return false;
        }

        var isBlinking = now >= Blink.From && now < Blink.To;
        return Unit is not null && !isBlinking && !Bounce.IsBack(now - LoadedAt);
    }
}
