using static Station.Simulator.Units.Design;

namespace Station.Simulator.Units;

/// <summary>Splitters and taps of any size, from how they divide the power and what each transformer loses.</summary>
internal static class PassiveDesign
{
    /// <summary>A splitter has the ports in, out1, out2 and so on. A tap has in, out and tap, or tap1, tap2.</summary>
    public static Design? Find(IReadOnlyList<string> ports, double? tapDb)
    {
        bool AreNumbered(int first, string stem) => ports.Count >= first + 2
            && ports.Skip(first).Index().All(each => each.Item == $"{stem}{each.Index + 1}");

        return ports switch
        {
            ["in", ..] when AreNumbered(1, "out") => Splitter(ports.Count - 1),
            ["in", "out", "tap"] when tapDb is { } db => Tap(1, db),
            ["in", "out", ..] when AreNumbered(2, "tap") && tapDb is { } db => Tap(ports.Count - 2, db),
            _ => null,
        };
    }

    private static Design Splitter(int ways)
    {
        var (shareDb, stages) = (10 * Math.Log10(ways), Math.Ceiling(Math.Log2(ways)));
        var outputs = Enumerable.Range(1, ways).ToList();
        return Housed(
            ways + 1,
            [
                .. outputs.Select(port => Split(port, shareDb + (0.3 * stages), shareDb + (0.65 * stages))),
                .. EachPair(outputs).Select(pair => Apart(pair.A, pair.B, 30, 25)),
            ]);
    }

    /// <summary>What the taps take is missing from the main line. None can take most of the power.</summary>
    private static Design? Tap(int taps, double tapDb)
    {
        var taken = taps * Math.Pow(10, -tapDb / 10);
        if (!(taken < 0.6 && tapDb <= 60))
        {
            return null;
        }

        var mainDb = -10 * Math.Log10(1 - taken);
        var tapPorts = Enumerable.Range(2, taps).ToList();
        return Housed(
            taps + 2,
            [
                Split(1, mainDb + 0.4, mainDb + 0.8),
                .. tapPorts.Select(port => Split(port, tapDb - 0.2, tapDb + 0.2)),
                .. tapPorts.Select(port => Apart(1, port, tapDb + 22, tapDb + 15)),
                .. EachPair(tapPorts).Select(pair => Apart(pair.A, pair.B, 30, 25)),
            ]);
    }

    /// <summary>A lid that is not soldered down leaks far more than an outlet's slot.</summary>
    private static Design Housed(int ports, Design.Path[] paths) =>
        new(ports, [.. Enumerable.Range(0, ports).Select(port => Match(port, (5, 27), (1000, 20))), .. paths])
        {
            LeakyShieldDb = 45,
        };

    /// <summary>A turns ratio repeats well, so the spread is 0.15 dB whatever the loss.</summary>
    private static Design.Path Split(int port, double lowDb, double highDb) =>
        Through(0, port, (5, lowDb), (1000, highDb)) with { Spread = 0.15 / highDb };

    private static Design.Path Apart(int a, int b, double lowDb, double highDb) =>
        Isolated(a, b, (5, lowDb), (1000, highDb)) with { SpoiledIsolationDb = 12 };

    private static IEnumerable<(int A, int B)> EachPair(List<int> ports) =>
        from a in ports
        from b in ports
        where a < b
        select (a, b);
}
