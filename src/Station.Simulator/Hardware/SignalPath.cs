using System.Numerics;
using Station.Rf.Networks;

namespace Station.Simulator.Hardware;

/// <summary>
/// From a source to a receiver: through the unit, out of its shield, or round the pilot loop.
/// </summary>
internal sealed class SignalPath(World world)
{
    /// <summary>A hand probe in its cradle is this much further from the unit.</summary>
    private const double CradleDb = 20;

    /// <summary>Thermal noise, and the noise figure of the probes' amplifier.</summary>
    private const double AmplifierNoiseDbmPerHertz = -174 + 3;

    public SignalConditions Conditions { get; } = new();

    /// <summary>What the generator gives, or null when it is off.</summary>
    public (double Hertz, double Dbm)? Output { get; set; }

    /// <summary>How many times the operator has moved a probe or a clamp, or turned a unit.</summary>
    public int Searches { get; set; }

    /// <summary>The sum of the powers of some levels.</summary>
    public static double Together(double firstDbm, double secondDbm) =>
        10 * Math.Log10(Math.Pow(10, firstDbm / 10) + Math.Pow(10, secondDbm / 10));

    /// <returns>The level at the spectrum analyser in dBm, or −∞.</returns>
    /// <param name="searching">Whether a hand probe is at the unit's worst spot.</param>
    public double ReceivedDbm(double centreHertz, double spanHertz, bool searching)
    {
        if (world.Wiring.Signal is not { } wiring)
        {
            return double.NegativeInfinity;
        }

        var (hertz, dbm) = Output ?? (centreHertz, double.NegativeInfinity);
        var isHeard = Math.Abs((hertz * (1 + (Conditions.ReferencePpm / 1e6))) - centreHertz) <= spanHertz / 2;
        var sentDbm = isHeard && !world.Faults.Has(Fault.GeneratorOff) ? dbm : double.NegativeInfinity;
        var ambientDbm = AmbientDbm(centreHertz, spanHertz);
        var amplified = world.Radiation.ReceivedDbm(wiring, hertz, sentDbm, searching, ambientDbm)
            ?? FromSocketDbm(wiring, hertz, sentDbm, searching, ambientDbm);
        return amplified - wiring.ReceiveLoss(hertz);
    }

    /// <summary>Adds what a probe gives to S21, where one is switched to the network analyser's port 2.</summary>
    public void AddProbe(Span<Complex> s21, ReadOnlySpan<double> hertz, double bandwidthHertz, double powerDbm)
    {
        if (world.Wiring.Signal is not { Swept: { } toAnalyser } wiring || !world.Switches.AreMade(toAnalyser))
        {
            return;
        }

        var fed = world.Rf.Find(Destination.Vna1).Socket;
        var heard = world.Fixture.Sockets.Select(socket => ProbeAt(wiring, socket, toAnalyser)).ToList();
        var noiseDbm = AmplifierNoiseDbmPerHertz + (10 * Math.Log10(bandwidthHertz))
            + (world.Faults.Find(Fault.NoiseFloorHigh) is { } fault ? 20 + (20 * fault.Draw) : 0);
        for (var i = 0; i < hertz.Length; i++)
        {
            var each = hertz[i];
            var gainDb = wiring.Gain(each) - Conditions.GainLossDb + SignalParts.SweptGainDb(each);
            var ambientDbm = heard.Exists(probe => probe is not null) ? AmbientDbm(each, bandwidthHertz) : -300;
            var wave = (world.Random.Noise() * Loss.Magnitude(powerDbm - noiseDbm))
                + Complex.FromPolarCoordinates(Loss.Magnitude(powerDbm - ambientDbm), world.Random.Between(0, 7));
            if (fed is not null && heard[fed.Index] is { } probe)
            {
                var lossDb = SignalParts.SweptFeedDb(each) + Conditions.FeedLossDb - Unevenness(fed, each)
                    + ProbedDb(wiring, fed, probe, each, searching: false);
                wave += Complex.FromPolarCoordinates(Loss.Magnitude(lossDb), -Math.Tau * each * 21e-9);
            }

            s21[i] += wave * Loss.Magnitude(-gainDb);
        }
    }

    private static double Unevenness(SocketState socket, double hertz) => 0.3 * Math.Sin(socket.Index + (hertz / 1e8));

    private double FromSocketDbm(SignalWiring wiring, double hertz, double sentDbm, bool searching, double ambientDbm)
    {
        if (!world.Switches.AreMade(wiring.Screening?.ToUnit ?? [])
            || world.Rf.Find(Destination.Generator) is not { Socket: { } socket } feed)
        {
            return double.NegativeInfinity;
        }

        var fedDbm = sentDbm - wiring.FeedLoss(hertz) - Conditions.FeedLossDb + Unevenness(socket, hertz);
        if (world.Rf.Find(Destination.Spectrum) is { Socket: not null } output)
        {
            var network = output.Socket == socket ? world.Rf.Connected(socket)?.At([hertz]) : null;
            return network is not null && Math.Max(output.Connector, feed.Connector) < network.Ports
                ? fedDbm - Loss.Db(network[output.Connector, feed.Connector][0])
                : double.NegativeInfinity;
        }

        return ProbeAt(wiring, socket, instead: []) is { } probe
            ? Together(fedDbm - ProbedDb(wiring, socket, probe, hertz, searching), ambientDbm)
                + wiring.Gain(hertz) - Conditions.GainLossDb
            : double.NegativeInfinity;
    }

    /// <summary>The live probe of a socket that the switches lead to, if any.</summary>
    /// <param name="instead">Contacts that take the place of a probe's own on the same switch.</param>
    private int? ProbeAt(SignalWiring wiring, SocketState socket, Contact[] instead)
    {
        var dead = (int?)(world.Faults.Find(Fault.ProbeDead, socket.Index)?.Draw * wiring.Probes.Count);
        foreach (var (index, probe) in wiring.Probes.Index())
        {
            var own = Array.FindAll(
                probe.Contacts, each => !instead.Any(other => other with { Position = each.Position } == each));
            if (index != dead && world.Switches.AreMade(own) && world.Switches.AreMade(socket.Wiring.Probes[index]))
            {
                return index;
            }
        }

        return null;
    }

    /// <summary>The loss from the socket's feed to the output of a probe.</summary>
    private double ProbedDb(SignalWiring wiring, SocketState socket, int index, double hertz, bool searching)
    {
        var probe = wiring.Probes[index];
        var probeDb = probe.Loss(hertz) + Conditions.ProbeLossDb(index, hertz);
        if (!socket.Rf.IsMade(world.Now))
        {
            return probeDb + probe.PilotDb + Conditions.PilotShapeDb(index, hertz);
        }

        var leak = world.Rf.Connected(socket)?.Leak;
        var bearing = probe.IsMoved ? leak?.Bearing ?? 0 : Math.Tau * index / wiring.Probes.Count;
        var radians = Conditions.FixtureRadians ?? ((97 * leak?.Bearing ?? 0) + (hertz / 4e7) + index);
        var wave = Loss.Magnitude(leak?.AttenuationDb(hertz, bearing) ?? double.PositiveInfinity)
            + Complex.FromPolarCoordinates(Loss.Magnitude(Conditions.FixtureDb), radians);
        return probeDb + Loss.Db(wave) + (probe.IsMoved && !searching ? CradleDb : 0);
    }

    private double AmbientDbm(double centreHertz, double spanHertz) => Conditions.Broadcasts
        .Where(each => each.IsIn(centreHertz, spanHertz))
        .Where(each => !each.NeedsUnit || world.Fixture.Sockets.Exists(socket => world.Rf.Connected(socket) != null))
        .Aggregate(double.NegativeInfinity, (sum, each) => Together(sum, each.Dbm));
}
