namespace Station.Simulator.Hardware;

/// <summary>The RF switches: where each was told to be, and where its contact really is.</summary>
internal sealed class Switches
{
    public const double SwitchingSeconds = 0.025;

    private readonly World world;
    private readonly Dictionary<(string Matrix, string Switch), State> states = [];

    public Switches(World world)
    {
        this.world = world;
        var wiring = world.Wiring;
        var sockets = wiring.Banks.SelectMany(bank => bank.Sockets);
        var contacts = wiring.Connectors.SelectMany(connector => connector.Values)
            .Concat(sockets.SelectMany(socket => socket.Connectors.Concat(socket.Probes)))
            .Concat(wiring.Signal?.Probes.Select(probe => probe.Contacts) ?? [])
            .Append(wiring.Signal?.Swept ?? [])
            .Concat(wiring.Receiver?.Contacts ?? [])
            .Concat(wiring.Signal?.Screening?.Contacts ?? []);
        foreach (var contact in contacts.SelectMany(each => each))
        {
            var restingPosition = contact.Switch is [>= 'A'] ? 0 : 1;
            states.TryAdd((contact.Matrix, contact.Switch), new State { Commanded = restingPosition });
        }
    }

    public double SettledAt { get; private set; }

    public int Moves { get; private set; }

    /// <returns>Null where there is no such switch.</returns>
    public int? Commanded(string matrix, string name) => states.GetValueOrDefault((matrix, name))?.Commanded;

    public void Move(Contact to)
    {
        var state = states[(to.Matrix, to.Switch)];
        Moves++;
        if (state.Commanded == to.Position)
        {
            return;
        }

        if (world.Faults.Strikes(Fault.MatrixStuck) is { } fault)
        {
            state.Stuck = (fault, state.Commanded);
        }

        state.Commanded = to.Position;
        SettledAt = state.SettledAt = world.Now + SwitchingSeconds;
        world.CountViolation(
            world.Fixture.Sockets.Exists(socket => world.Fixture.IsLive(socket.Bank) && WasRoutedTo(socket)),
            "an RF path was connected before discharge");
    }

    public bool AreMade(Contact[] contacts) =>
        Array.TrueForAll(contacts, contact => Actual(contact) == contact.Position);

    /// <summary>Where a connector of a socket really leads, or null where it ends in an open switch.</summary>
    public Destination? Leads(SocketState socket, int connector) => Leads(socket, connector, AreMade);

    /// <summary>Whether the station has told the matrix to put an instrument on this socket.</summary>
    public bool WasRoutedTo(SocketState socket) => Enumerable.Range(0, world.Wiring.Connectors.Count).Any(connector =>
        world.Wiring.Connectors[connector].ContainsKey(Destination.Load)
        && Leads(socket, connector, WereCommanded) is not (null or Destination.Load));

    private bool WereCommanded(Contact[] contacts) =>
        contacts.All(each => Commanded(each.Matrix, each.Switch) == each.Position);

    private Destination? Leads(SocketState socket, int connector, Func<Contact[], bool> made)
    {
        if (!made(socket.Wiring.Connectors[connector]))
        {
            return null;
        }

        return world.Wiring.Connectors[connector]
            .Where(way => made(way.Value))
            .Select(way => (Destination?)way.Key)
            .FirstOrDefault();
    }

    private int? Actual(Contact contact)
    {
        var state = states[(contact.Matrix, contact.Switch)];
        if (state.Stuck is var (fault, position)
            && ReferenceEquals(world.Faults.Find(Fault.MatrixStuck, fault.Socket), fault))
        {
            return position;
        }

        return world.Now < state.SettledAt ? null : state.Commanded;
    }

    private sealed class State
    {
        public int Commanded { get; set; }

        public double SettledAt { get; set; }

        public (Faults.Present Fault, int Position)? Stuck { get; set; }
    }
}
