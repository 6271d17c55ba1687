using Station.Fixtures.Switching;

namespace Station.Fixtures.Benches;

/// <summary>
/// A whole state of the matrix: what one socket's connectors are used for. Every idle connector gets its load.
/// </summary>
internal sealed record Route(string Name, Relay[] Relays)
{
    /// <summary>No instrument reaches any socket.</summary>
    public static Route Parked(BenchDefinition bench) =>
        new("parked", [.. bench.Connectors.SelectMany(uses => uses.GetValueOrDefault(ConnectorUse.Load, []))]);

    /// <summary>Turns the socket's selectors to it, and leaves the connectors as they are.</summary>
    public static Route Selecting(SocketDefinition socket) =>
        new($"socket {socket.Number}", [.. socket.Connectors.SelectMany(relays => relays).Distinct()]);

    public static Route Pair(BenchDefinition bench, SocketDefinition socket, int first, int second)
    {
        var name = $"connectors {first + 1}-{second + 1}";
        return Build(bench, socket, name, [], (first, ConnectorUse.Vna1), (second, ConnectorUse.Vna2));
    }

    /// <summary>The analyser looks into one connector, and all the others have their loads.</summary>
    public static Route Single(BenchDefinition bench, SocketDefinition socket, int connector, ConnectorUse use) =>
        Build(bench, socket, $"connector {connector + 1}", [], (connector, use));

    public static Route Through(BenchDefinition bench, SocketDefinition socket, int feed, int output)
    {
        var name = $"signal {feed + 1}-{output + 1}";
        return Build(bench, socket, name, [], (feed, ConnectorUse.Generator), (output, ConnectorUse.Spectrum));
    }

    public static Route Probe(BenchDefinition bench, SocketDefinition socket, int feed, int index)
    {
        var probe = bench.Shielding!.Probes[index];
        Relay[] toProbe = [.. probe.Relays, .. socket.Probes[index]];
        return Build(bench, socket, $"probe {probe.Name}", toProbe, (feed, ConnectorUse.Generator));
    }

    /// <summary>
    /// The analyser's port 2 listens to a probe. Its port 1 feeds a connector, or with none reaches no socket.
    /// </summary>
    public static Route SweptProbe(BenchDefinition bench, SocketDefinition socket, int? feed, int index)
    {
        var (probe, toAnalyser) = (bench.Shielding!.Probes[index], bench.Shielding.Swept!.Relays);

        // A switch that turns the amplifier to the spectrum analyser turns it to port 2 instead.
        var own = probe.Relays.Where(relay =>
            !toAnalyser.Any(other => (other.Matrix, other.Switch) == (relay.Matrix, relay.Switch)));
        Relay[] toProbe = [.. toAnalyser, .. own, .. socket.Probes[index]];
        return Build(bench, socket, $"probe {probe.Name}", toProbe, feed is { } fed ? [(fed, ConnectorUse.Vna1)] : []);
    }

    /// <summary>The generator feeds a connector, and the spectrum analyser listens to the clamp or antenna.</summary>
    public static Route Radiation(BenchDefinition bench, SocketDefinition socket, int feed, Pickup pickup) =>
        Build(bench, socket, pickup.Name, pickup.Relays, (feed, ConnectorUse.Generator));

    /// <summary>The generator ends in its screened load, so what is picked up is the set-up's own leak.</summary>
    public static Route OwnRadiation(BenchDefinition bench, SocketDefinition socket, Pickup pickup) =>
        Build(bench, socket, $"{pickup.Name} and load", [.. pickup.Relays, .. bench.Screening!.ToLoad]);

    public static Route Substitution(BenchDefinition bench, SocketDefinition socket) => Build(
        bench, socket, "substitution", [.. bench.Screening!.Antenna!.Relays, .. bench.Screening.Transmitter!.Relays]);

    /// <summary>Each of these connectors has a lead of a further instrument.</summary>
    public static Route Auxiliary(BenchDefinition bench, SocketDefinition socket, IEnumerable<int> connectors) =>
        Build(bench, socket, "aux", [], [.. connectors.Select(connector => (connector, ConnectorUse.Aux))]);

    public static Route Receiver(BenchDefinition bench, SocketDefinition socket, Transducer from, GeneratorWay? way) =>
        Build(bench, socket, from.Name, [.. from.Relays, .. way?.Relays ?? []]);

    /// <summary>Every route that screening could ask of this socket.</summary>
    public static IEnumerable<Route> AllForScreening(BenchDefinition bench, SocketDefinition socket) =>
    [
        .. from pickup in bench.Screening?.Pickups ?? []
           from feed in Enumerable.Range(0, bench.Connectors.Count)
           where bench.Offers(feed, ConnectorUse.Generator)
           select Radiation(bench, socket, feed, pickup),
        .. from pickup in bench.Screening?.Pickups ?? []
           select OwnRadiation(bench, socket, pickup),
        .. bench.Screening?.Antenna is null ? Array.Empty<Route>() : [Substitution(bench, socket)],
    ];

    /// <summary>Every route that swept shielding could ask of this socket.</summary>
    public static IEnumerable<Route> AllSwept(BenchDefinition bench, SocketDefinition socket) =>
        from feed in Enumerable.Range(0, bench.Connectors.Count)
        where bench.Shielding?.Swept is not null && bench.Offers(feed, ConnectorUse.Vna1)
        from probe in Enumerable.Range(0, bench.Shielding!.Probes.Count)
        select SweptProbe(bench, socket, feed, probe);

    /// <summary>Every route that the other methods could ask of this socket.</summary>
    public static IEnumerable<Route> All(BenchDefinition bench, SocketDefinition socket)
    {
        int[] With(ConnectorUse use) =>
            [.. Enumerable.Range(0, bench.Connectors.Count).Where(each => bench.Offers(each, use))];

        return
        [
            .. from first in With(ConnectorUse.Vna1)
               from second in With(ConnectorUse.Vna2)
               where first < second
               select Pair(bench, socket, first, second),
            .. from feed in With(ConnectorUse.Generator)
               from output in With(ConnectorUse.Spectrum)
               where feed != output
               select Through(bench, socket, feed, output),
            .. from feed in With(ConnectorUse.Generator)
               from probe in Enumerable.Range(0, bench.Shielding?.Probes.Count ?? 0)
               select Probe(bench, socket, feed, probe),
            .. AllForReceiver(bench, socket),
        ];
    }

    /// <summary>Describes the first route that needs one switch in two positions.</summary>
    public static string? FindConflict(BenchDefinition bench) => (
        from socket in bench.Sockets
        from route in All(bench, socket).Concat(AllForScreening(bench, socket)).Concat(AllSwept(bench, socket))
        from positions in route.Relays.GroupBy(relay => (relay.Matrix, relay.Switch))
        where positions.Count() > 1
        select $"{route.Name} needs one switch in two positions: {string.Join(" and ", positions)}").FirstOrDefault();

    /// <summary>Every route that live readings could ask of this socket.</summary>
    private static IEnumerable<Route> AllForReceiver(BenchDefinition bench, SocketDefinition socket) =>
        from transducer in bench.Receiver?.Transducers ?? []
        from way in new[] { transducer.Pilot, bench.Receiver!.Feed }
        select Receiver(bench, socket, transducer, way);

    private static Route Build(
        BenchDefinition bench,
        SocketDefinition socket,
        string name,
        Relay[] more,
        params (int Connector, ConnectorUse Use)[] uses)
    {
        ConnectorUse UseOf(int connector) =>
            uses.Where(each => each.Connector == connector).Select(each => each.Use).FirstOrDefault(ConnectorUse.Load);

        var relays = bench.Connectors.SelectMany((offered, connector) =>
            offered.GetValueOrDefault(UseOf(connector), []).Concat(socket.Connectors[connector]));
        var toUnit = uses.Any(each => each.Use == ConnectorUse.Generator) ? bench.Screening?.ToUnit : null;
        return new Route($"socket {socket.Number}, {name}", [.. relays.Concat(more).Concat(toUnit ?? []).Distinct()]);
    }
}
