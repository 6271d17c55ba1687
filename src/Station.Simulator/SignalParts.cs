using Station.Rf.Networks;

namespace Station.Simulator;

/// <summary>
/// The pads, cables, amplifiers, probes and antennas of the virtual bench, as they really are. A bench file only says
/// which contacts reach them. One that describes them wrongly gives wrong results, as it would on a real bench.
/// </summary>
public static class SignalParts
{
    private const double PadDb = 5.72;

    /// <param name="probes">The contacts that reach each probe, and whether it is moved by hand.</param>
    public static SignalWiring Probes(IEnumerable<(Contact[] Contacts, bool IsMoved)> probes) => new(
        hertz => PadDb + 2 + (1.25 * Root(hertz)),
        hertz => PadDb + 0.35 + (1.2 * Root(hertz)),
        AmplifierDb,
        [.. probes.Select((probe, index) => Probe(probe.Contacts, probe.IsMoved, index))]);

    public static PickupWiring Clamp(Contact[] contacts) => new(
        contacts,
        hertz => AmplifierDb(hertz) - Along(hertz, [30, 100, 300, 600, 1000], [19.6, 18.2, 16.7, 16.6, 17.9]),
        PilotDb: 48);

    public static PickupWiring Antenna(Contact[] contacts) =>
        new(contacts, hertz => 25.3 - 32.6 - (20 * Math.Log10(hertz / 1e9)), PilotDb: 40);

    public static TransmitterWiring Transmitter(Contact[] contacts) =>
        new(contacts, hertz => Along(hertz, [1000, 1750], [4.2, 6.6]) - 6.9 - (0.6 * Root(hertz)));

    /// <summary>From the network analyser's port 1 to a socket.</summary>
    internal static double SweptFeedDb(double hertz) => 2.2 + Root(hertz);

    /// <summary>From the probes' amplifier to port 2: a second amplifier, less a splitter and cable.</summary>
    internal static double SweptGainDb(double hertz) => 24.2 - 3.8 - (1.1 * Root(hertz));

    private static ProbeWiring Probe(Contact[] contacts, bool isMoved, int index) => new(
        contacts,
        hertz => Along(hertz, [5, 65, 200, 600, 1000], [35.2, 31.1, 23.2, 21.3, 20.2])
            + (0.25 * Math.Sin((2 * index) + 1)),
        PilotDb: isMoved ? 60 : 56 + (8 * (index % 3)),
        isMoved);

    private static double AmplifierDb(double hertz) => 31.1 - (1.9 * hertz / 1e9) - (0.2 * Math.Sin(hertz / 1.5e8));

    private static double Root(double hertz) => Math.Sqrt(hertz / 1e9);

    private static double Along(double hertz, double[] megahertz, double[] db)
    {
        var (below, above, share) = Interpolation.Locate(megahertz, hertz / 1e6);
        return double.Lerp(db[below], db[above], share);
    }
}
