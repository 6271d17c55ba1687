using Station.Rf.Networks;

namespace Station.Simulator.Hardware;

/// <summary>
/// From the generator to the spectrum analyser: through the unit, out of its shield, or round the pilot loop.
/// </summary>
internal sealed class SignalPath(World world)
{
    /// <summary>A hand probe in its cradle is this much further from the unit.</summary>
    private const double CradleDb = 20;

    /// <summary>What the generator gives, or null when it is off.</summary>
    public (double Hertz, double Dbm)? Output { get; set; }

    /// <summary>How many times the operator has moved a probe or a clamp, or turned a unit.</summary>
    public int Searches { get; set; }

    /// <returns>The level at the analyser in dBm, or −∞.</returns>
    /// <param name="searching">Whether a hand probe is at the unit's worst spot.</param>
    public double ReceivedDbm(double centreHertz, double spanHertz, bool searching)
    {
        if (world.Wiring.Signal is not { } wiring
            || Output is not var (hertz, dbm)
            || Math.Abs(hertz - centreHertz) > spanHertz / 2
            || world.Faults.Has(Fault.GeneratorOff))
        {
            return double.NegativeInfinity;
        }

        if (world.Radiation.ReceivedDbm(wiring, hertz, dbm, searching) is { } radiated)
        {
            return radiated - wiring.ReceiveLoss(hertz);
        }

        if (!world.Switches.AreMade(wiring.Screening?.ToUnit ?? [])
            || world.Rf.Find(Destination.Generator) is not { Socket: { } socket } feed)
        {
            return double.NegativeInfinity;
        }

        var unevenness = 0.3 * Math.Sin(socket.Index + (hertz / 1e8));
        var level = dbm - wiring.FeedLoss(hertz) - wiring.ReceiveLoss(hertz) + unevenness;
        var unit = world.Rf.Connected(socket);
        if (world.Rf.Find(Destination.Spectrum) is { Socket: not null } output)
        {
            var network = output.Socket == socket ? unit?.At([hertz]) : null;
            return network is not null && Math.Max(output.Connector, feed.Connector) < network.Ports
                ? level - Loss.Db(network[output.Connector, feed.Connector][0])
                : double.NegativeInfinity;
        }

        foreach (var (index, probe) in wiring.Probes.Index())
        {
            var isDead = (int?)(world.Faults.Find(Fault.ProbeDead, socket.Index)?.Draw * wiring.Probes.Count) == index;
            var isRouted = world.Switches.AreMade(probe.Contacts)
                && world.Switches.AreMade(socket.Wiring.Probes[index]);
            if (isDead || !isRouted)
            {
                continue;
            }

            var bearing = Math.Tau * index / wiring.Probes.Count;
            var attenuation = unit switch
            {
                _ when !socket.Rf.IsMade(world.Now) => probe.PilotDb,
                null => double.PositiveInfinity,
                _ when probe.IsMoved => unit.Leak.AttenuationDb(hertz, unit.Leak.Bearing) + (searching ? 0 : CradleDb),
                _ => unit.Leak.AttenuationDb(hertz, bearing),
            };
            return level - attenuation - probe.Loss(hertz) + wiring.Gain(hertz);
        }

        return double.NegativeInfinity;
    }
}
