namespace Station.Simulator.Hardware;

/// <summary>What the absorbing clamp and the receiving antenna pick up, by where the operator has put them.</summary>
internal sealed class Radiation(World world)
{
    /// <summary>A clamp on its rest, or a unit that nobody turns, is this far from the maximum.</summary>
    private const double UnsearchedDb = 20;

    /// <summary>A transmitting antenna that is put aside, or crossed with the receiving one.</summary>
    private const double AsideDb = 25;

    /// <summary>The connector, from 0, along whose cable the clamp was last slid.</summary>
    public int? ClampedConnector { get; set; }

    /// <summary>Null while the unit is not being turned in front of the antenna.</summary>
    public bool? IsReceiverVertical { get; set; }

    /// <summary>Null while the transmitting antenna is not in the unit's place.</summary>
    public bool? IsTransmitterVertical { get; set; }

    /// <returns>The level behind the pickup's amplifier in dBm, or null where the analyser is on neither.</returns>
    /// <param name="ambientDbm">What the pickup hears of transmitters outside the bench.</param>
    public double? ReceivedDbm(
        SignalWiring signal, double hertz, double generatorDbm, bool searching, double ambientDbm)
    {
        var wiring = signal.Screening;
        PickupWiring?[] pickups = [wiring?.Clamp, wiring?.Antenna];
        var index = Array.FindIndex(pickups, each => each is not null && world.Switches.AreMade(each.Contacts));
        if (wiring is null || index < 0)
        {
            return null;
        }

        if ((int?)(world.Faults.Find(Fault.ProbeDead)?.Draw * pickups.Length) == index)
        {
            return double.NegativeInfinity;
        }

        var pickup = pickups[index]!;
        var isAntenna = index == 1;
        var conditions = world.Signal.Conditions;
        var fedDbm = generatorDbm - signal.FeedLoss(hertz) - conditions.FeedLossDb;
        var setUpDbm = fedDbm - 120 + (8 * hertz / 1e9);
        var radiatedDbm = wiring switch
        {
            _ when world.Switches.AreMade(wiring.ToUnit) => fedDbm - ScreeningDb(pickup, isAntenna, hertz, searching),
            { Transmitter: { } sender } when isAntenna && world.Switches.AreMade(sender.Contacts) =>
                generatorDbm + sender.NetGain(hertz) - SiteErrorDb(hertz) - (AreAligned ? 0 : AsideDb),
            _ => double.NegativeInfinity,
        };
        var amplifiedDbm = SignalPath.Together(radiatedDbm, setUpDbm) + pickup.NetGain(hertz)
            - conditions.ProbeLossDb(index, hertz);
        return SignalPath.Together(amplifiedDbm, ambientDbm + signal.Gain(hertz)) - conditions.GainLossDb;
    }

    private bool AreAligned => IsTransmitterVertical is not null && IsTransmitterVertical == IsReceiverVertical;

    /// <summary>Reflections make a site differ from its table, which is why the standard substitutes.</summary>
    private double SiteErrorDb(double hertz) => 2.5 * Math.Sin((hertz / 1.1e8) + (IsReceiverVertical == true ? 0 : 2));

    private double ScreeningDb(PickupWiring pickup, bool isAntenna, double hertz, bool searching)
    {
        if (world.Rf.Find(Destination.Generator).Socket is not { } socket)
        {
            return double.PositiveInfinity;
        }

        if (!socket.Rf.IsMade(world.Now))
        {
            return pickup.PilotDb + world.Signal.Conditions.PilotShapeDb(isAntenna ? 1 : 0, hertz);
        }

        return world.Rf.Connected(socket)?.Leak switch
        {
            null => double.PositiveInfinity,
            var leak when searching && isAntenna && IsReceiverVertical is { } vertical =>
                leak.RadiatedDb(hertz, vertical) + SiteErrorDb(hertz),
            var leak when searching && !isAntenna && ClampedConnector is { } connector =>
                leak.OnCableDb(hertz, connector),
            var leak => leak.AttenuationDb(hertz, leak.Bearing) + UnsearchedDb,
        };
    }
}
