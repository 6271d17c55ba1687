using System.Numerics;
using Station.Rf.Networks;
using Station.Simulator.Units;

namespace Station.Simulator.Hardware;

/// <summary>What the network analyser's receivers see through the matrix, before noise.</summary>
internal sealed class RfPaths(World world)
{
    private const double LoadDb = 30;
    private const double CrosstalkDb = 95;
    private const double AnalyserMatchDb = 26;
    private const double OpenSwitchDb = 1.5;
    private const double OpenContactDb = 0.3;
    private const double DriftPeriodSeconds = 3600;
    private const double EmptyConnectorSeconds = 30e-12;
    private const int AtCutOff = 1;
    private const int AtConnector = 3;

    private readonly Dictionary<int, Cable> cables = [];
    private readonly Dictionary<(int, double), Complex[]> strays = [];
    private readonly Dictionary<int, (VirtualUnit Unit, Network Network)> units = [];
    private double[] hertz = [];
    private FlawedParts parts = new(new RfFlaws { ConnectorScatter = UsualScatter(world.Wiring) }, seed: 0);

    public RfFlaws Flaws
    {
        get => parts.Flaws;
        set => (parts, hertz) = (new FlawedParts(value, world.Random.Next()), []);
    }

    private int Connectors => world.Wiring.Connectors.Count;

    /// <param name="calibratedFor">The path whose errors the analyser itself removes.</param>
    public Network Sweep(double[] frequencies, (int Socket, int First, int Second)? calibratedFor)
    {
        if (!frequencies.AsSpan().SequenceEqual(hertz))
        {
            hertz = frequencies;
            cables.Clear();
            strays.Clear();
            units.Clear();
        }

        End[] ends = world.Cables is null
            ? [Find(Destination.Vna1), Find(Destination.Vna2)]
            : [.. Enumerable.Range(0, Connectors).Select(cable => new End(world.Fixture.Sockets[0], cable))];
        bool[] isCorrected = world.Cables is null && calibratedFor is var (socket, first, second)
            ? [ends[0].Is(socket, first), ends[1].Is(socket, second)]
            : Array.ConvertAll(ends, _ => calibratedFor is not null);
        var read = new Network(hertz, ends.Length, 75);
        for (var from = 0; from < ends.Length; from++)
        {
            Drive(from, ends, isCorrected, read);
        }

        return read;
    }

    /// <summary>The unit in a socket, if the socket's relays connect it to the matrix.</summary>
    public VirtualUnit? Connected(SocketState socket) =>
        !socket.IsCutOff(world.Now) && !socket.InWithstandPosition(world.Now) ? world.Fixture.Mated(socket) : null;

    public End Find(Destination instrument) => (
        from socket in world.Fixture.Sockets
        from connector in Enumerable.Range(0, Connectors)
        where world.Switches.Leads(socket, connector) == instrument
        select new End(socket, connector)).FirstOrDefault(new End(null, 0));

    /// <summary>A bench with no sensor tells one unit from the next by the scatter of its matings.</summary>
    private static double UsualScatter(Wiring wiring) =>
        wiring.Banks[0].Sockets[0].PresenceInput < 0 ? TestCables.Scatter : 0;

    private void Drive(int from, End[] ends, bool[] isCorrected, Network read)
    {
        var source = ends[from];
        var outward = isCorrected[from] ? Cable.Ideal(hertz) : CableOf(source, from);
        var device = world.Cables is null ? Device(source.Socket) : OnCables(source.Socket!);
        var n = device.Ports;
        var ending = Enumerable.Range(0, n).Select(connector => Termination(source.Socket, connector)).ToArray();
        var receivers = new List<(Complex[] Trace, int Connector, Complex[] Through)>();
        foreach (var (to, receiver) in ends.Index().Where(each => each.Index != from))
        {
            Stray(20 + from + source.Number + (31 * receiver.Number), CrosstalkDb).CopyTo(read[to, from], 0);
            AddMatrixLeak(read[to, from], source.Connector, receiver.Connector);
            if (source.Socket is not null && source.Socket == receiver.Socket)
            {
                var inward = isCorrected[to]
                    ? Cable.Ideal(hertz)
                    : (Cable.Ideal(hertz) with { Far = Stray(10 + to, AnalyserMatchDb) }).Then(CableOf(receiver, to));
                ending[receiver.Connector] = inward.Far;
                receivers.Add((read[to, from], receiver.Connector, inward.Through));
            }
        }

        ending[source.Connector] = outward.Far;

        // Warming and cooling move loss and phase a little.
        var warmth = Math.Sin((Math.Tau * world.Now / DriftPeriodSeconds) + source.Number);
        var drift = new Complex(1 + (0.0005 * warmth), 0.001 * warmth);
        var (waves, divisor) = (new Complex[n * n], new Complex[n * n]);
        for (var i = 0; i < hertz.Length; i++)
        {
            // With each port ending in a reflection G, the waves out are S (I − G S)⁻¹ times the waves sent in.
            for (var row = 0; row < n; row++)
            {
                for (var column = 0; column < n; column++)
                {
                    waves[(row * n) + column] = device[row, column][i];
                    divisor[(row * n) + column] = (row == column ? 1 : 0) - (ending[row][i] * device[row, column][i]);
                }
            }

            SquareMatrix.Divide(waves, divisor, n);
            var sent = outward.Through[i] * drift;
            var reflected = sent * outward.Through[i] * waves[(source.Connector * n) + source.Connector];
            read[from, from][i] = outward.Near[i] + reflected;
            foreach (var (trace, connector, through) in receivers)
            {
                trace[i] += sent * through[i] * waves[(connector * n) + source.Connector];
            }
        }
    }

    private void AddMatrixLeak(Complex[] trace, int one, int other)
    {
        if (Flaws.MatrixLeak is not { } leak
            || (leak.First, leak.Second) != (Math.Min(one, other), Math.Max(one, other)))
        {
            return;
        }

        var wave = Stray(8000 + leak.First + (31 * leak.Second), leak.Db);
        for (var i = 0; i < trace.Length; i++)
        {
            trace[i] += wave[i] * (leak.At?.Response(hertz[i]) ?? 1);
        }
    }

    private Network OnCables(SocketState socket) => world.Cables!.Between(
        Connected(socket) is { } unit ? Swept(socket, unit) : null, hertz, open: Break(AtConnector, connector: 0));

    /// <summary>
    /// What the matrix sees of a socket: the unit, or an open contact on each connector that the unit does not reach.
    /// </summary>
    private Network Device(SocketState? socket)
    {
        var device = new Network(hertz, Connectors, 75);
        var unit = socket is not null && Connected(socket) is { } connected ? Swept(socket, connected) : null;
        var ports = Math.Min(unit?.Ports ?? 0, Connectors);
        for (var row = 0; row < ports; row++)
        {
            for (var column = 0; column < ports; column++)
            {
                unit![row, column].CopyTo(device[row, column], 0);
            }
        }

        for (var row = ports; row < Connectors; row++)
        {
            Break(PlaceOfBreak(socket), row).CopyTo(device[row, row], 0);
        }

        if (socket is not null && PlaceOfBreak(socket) == AtConnector)
        {
            parts.Mount(device, socket.Index, Connected(socket));
            EndMisroutedPath(device);
        }

        return device;
    }

    /// <summary>The other socket is cut off, whatever this one's relay does.</summary>
    private void EndMisroutedPath(Network device)
    {
        if (Flaws.Misrouted is not var (connector, _))
        {
            return;
        }

        for (var other = 0; other < Connectors; other++)
        {
            Array.Clear(device[other, connector]);
            Array.Clear(device[connector, other]);
        }

        Break(AtCutOff, connector).CopyTo(device[connector, connector], 0);
    }

    private Complex[] Break(int place, int connector) => place == AtConnector
        ? Cable.Line(hertz, _ => OpenContactDb, EmptyConnectorSeconds).Through
        : Stray(9000 + (100 * place) + connector, OpenContactDb);

    /// <summary>Each place where a path can end open has a reflection of its own.</summary>
    private int PlaceOfBreak(SocketState? socket) => socket switch
    {
        null => 0,
        _ when socket.IsCutOff(world.Now) => AtCutOff,
        _ when socket.InWithstandPosition(world.Now) => 2,
        _ => AtConnector,
    };

    private Network Swept(SocketState socket, VirtualUnit unit)
    {
        if (!units.TryGetValue(socket.Index, out var known) || known.Unit != unit)
        {
            known = (unit, unit.At(hertz));
            units[socket.Index] = known;
        }

        return known.Network;
    }

    private Complex[] Termination(SocketState? socket, int connector) => Stray(
        new End(socket, connector).Number,
        socket is not null && world.Switches.Leads(socket, connector) is not null && Flaws.Unterminated != connector
            ? LoadDb
            : OpenSwitchDb);

    private Cable CableOf(End end, int side)
    {
        var number = (2 * end.Number) + side + 1;
        if (!cables.TryGetValue(number, out var cable))
        {
            cable = parts.Path(Cable.Numbered(number, parts.InMatrix(hertz)), side, end.Connector, hertz);
            cables[number] = cable;
        }

        return parts.Closed(cable, number, world.Switches.Moves, hertz);
    }

    private Complex[] Stray(int number, double db)
    {
        if (!strays.TryGetValue((number, db), out var stray))
        {
            stray = Cable.Stray(number, parts.InMatrix(hertz), db);
            strays[(number, db)] = stray;
        }

        return stray;
    }

    /// <summary>Where an instrument's cable ends. With no socket, that is an open switch inside the matrix.</summary>
    internal sealed record End(SocketState? Socket, int Connector)
    {
        public int Number => (100 * (Socket?.Index + 1 ?? 0)) + Connector;

        public bool Is(int socketNumber, int connector) => Socket?.Index + 1 == socketNumber && Connector == connector;
    }
}
