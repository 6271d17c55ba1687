using Station.Simulator.Hardware;
using Station.Simulator.Units;

namespace Station.Simulator;

/// <summary>What a person can do and see at the fixture. Sockets count from 1.</summary>
public sealed class Hands
{
    private readonly World world;

    internal Hands(World world) => this.world = world;

    public VirtualUnit? UnitIn(int socket) => world.Act(() => Socket(socket).Unit);

    public (bool Pass, bool Fail) Lamps(int socket) =>
        world.Act(() => (Socket(socket).Pass.IsOn, Socket(socket).Fail.IsOn));

    /// <summary>
    /// Opens the guard and puts a unit in, or with null takes it out.
    /// The fault that came with the old unit is repaired.
    /// </summary>
    /// <returns>False when the guard is locked.</returns>
    public bool Place(int socket, VirtualUnit? unit, Fault? fault = null) => world.Act(() =>
    {
        var state = Socket(socket);
        if (state.Bank is { IsFed: true, Lock.IsOn: true })
        {
            return false;
        }

        state.Bank.Move(shut: false, world.Now);
        state.Bank.PressingSince = null;
        world.StartKey.LetGo();
        state.LoadedAt = state.Unit is null ? world.Now : state.LoadedAt;
        state.Unit = unit;
        world.Cables?.ConnectInOrder();
        Repair(socket);
        if (fault is not null)
        {
            world.Faults.Add(fault.Value, state.Index);
            world.TimedFaults.OnLoading(state, fault.Value);
        }

        if (unit is not null)
        {
            world.Schedule.Note(BenchEvent.Loading, world.Now);
        }

        return true;
    });

    /// <summary>Puts a unit into a socket, and empties the others of its bank.</summary>
    public void MoveInto(int socket, VirtualUnit unit) => world.Act(() => world.Fixture.Sockets
        .FindAll(each => each.Bank == Socket(socket).Bank)
        .ForEach(each => Place(each.Index + 1, each.Index + 1 == socket ? unit : null)));

    /// <summary>Moves the analyser's cables and the loads about the unit, whose ports count from 0.</summary>
    /// <param name="portOfCable">For each cable, its port. Null leaves it loose.</param>
    public void Connect(IReadOnlyList<int?> portOfCable, IEnumerable<int> loaded) =>
        world.Act(() => world.Cables!.Connect(portOfCable, loaded));

    /// <summary>Puts the multimeter's leads on these ports of a unit, counted from 0, and off the others.</summary>
    public void MoveLeads(int socket, IReadOnlyList<int> ports) =>
        world.Act(() => world.Fixture.Sockets[socket - 1].Leads = ports);

    /// <summary>Mends the station fault that came with a socket's unit.</summary>
    public void Repair(int socket) => world.Act(() =>
    {
        Socket(socket).IsWelded = false;
        world.TimedFaults.OnRepair(Socket(socket));
        world.Faults.Repair(socket - 1);
    });

    /// <summary>
    /// Shuts the guard over a socket, unless its switch is taped. A moment later the start button is pressed, and again
    /// until the guard locks. On a tester that stands alone that is its START key, until a cycle starts.
    /// </summary>
    public void ShutGuard(int socket, bool pressStart) => world.Act(() =>
    {
        var bank = Socket(socket).Bank;
        bank.Move(shut: !bank.IsTaped, world.Now);
        bank.PressingSince = pressStart && !bank.Lock.IsOn ? bank.PressingSince ?? world.Now : null;
        if (pressStart && world.Wiring.HasLoneTester)
        {
            world.TimedFaults.MisusePanel(world.Fixture.Sockets);
            world.StartKey.Press();
        }
    });

    /// <summary>Presses the tester's LOCAL key, which frees its panel from remote control.</summary>
    public void PressLocal() => world.Act(() => world.HighVoltage.Panel?.GoLocal());

    /// <summary>Presses the start button of a socket's bank once, now.</summary>
    public void PressStart(int socket, TimeSpan time) =>
        world.Act(() => Socket(socket).Bank.PressedUntil = world.Now + time.TotalSeconds);

    /// <summary>Tapes the guard's switch shut, or frees it.</summary>
    public void TapeGuard(int socket, bool taped) => world.Act(() => Socket(socket).Bank.IsTaped = taped);

    /// <summary>Breaks the wire to an input.</summary>
    public void CutWire(int input) => world.Act(() => world.Fixture.CutWires.Add(input));

    /// <summary>Exchanges the leads that come from the tester to two sockets.</summary>
    public void CrossChannels(int first, int second) => world.Act(
        () => { (Socket(first).Channel, Socket(second).Channel) = (Socket(second).Channel, Socket(first).Channel); });

    /// <summary>Has a socket's sensor miss its unit from now. The bench runs in real time meanwhile.</summary>
    public void BlinkSensor(int socket, TimeSpan time) =>
        world.Act(() => world.TimedFaults.Blink(Socket(socket), world.Now, time.TotalSeconds));

    /// <summary>Sets what the tester's current meter adds to every reading.</summary>
    public void OffsetMeter(double amperes) =>
        world.Act(() => world.Fixture.Sockets.ForEach(
            socket => world.HighVoltage.Channel(socket.Channel).Meters.OffsetAmperes = amperes));

    /// <summary>
    /// Welds the contactor of a socket's bank, so that it stays in when the guard opens, or frees it.
    /// </summary>
    public void WeldContactor(int socket, bool welded) =>
        world.Act(() => Socket(socket).Bank.IsContactorWelded = welded);

    /// <summary>Moves the hand probe all round the unit, and back to its cradle.</summary>
    public void SearchWithProbe() => world.Act(() => world.Signal.Searches++);

    /// <summary>Slides the absorbing clamp along the cable of a connector, and back to its rest.</summary>
    public void SlideClamp(int connector) => world.Act(() =>
    {
        world.Radiation.ClampedConnector = connector - 1;
        world.Signal.Searches++;
    });

    /// <summary>Sets the receiving antenna's polarisation, and turns the unit in all planes.</summary>
    public void TurnUnit(bool vertical) => world.Act(() =>
    {
        world.Radiation.IsReceiverVertical = vertical;
        world.Signal.Searches++;
    });

    /// <summary>Puts the transmitting antenna in the unit's place, or with null takes it away.</summary>
    public void PlaceAntenna(bool? vertical) => world.Act(() => world.Radiation.IsTransmitterVertical = vertical);

    public void SwitchUnit(bool on) => world.Act(() => world.Receiver.IsSwitchedOn = on);

    public void PlugAnalyser(string transducer) => world.Act(() => world.Receiver.AnalyserLead = transducer);

    /// <summary>Plugs the generator's lead into a transducer's pilot, or <see cref="ReceiverWiring.ToUnit"/>.</summary>
    public void PlugGenerator(string way) => world.Act(() => world.Receiver.GeneratorLead = way);

    /// <summary>Puts a transducer on a working unit, or with null takes it off.</summary>
    /// <param name="joinsLeads">Whether its lead then goes straight to the generator's.</param>
    public void PlaceTransducer(IReadOnlyDictionary<string, string>? place, bool joinsLeads = false) => world.Act(() =>
    {
        (world.Receiver.Place, world.Receiver.AreLeadsJoined, world.Receiver.IsSwitchedOn) = (place, joinsLeads, true);
    });

    /// <summary>Reads a figure of a unit with some other instrument. Null where there is no model of it.</summary>
    public double? Observe(int socket, string name, double hertz) =>
        UnitIn(socket) is { } unit ? Observations.Of(unit, name, hertz) : null;

    private SocketState Socket(int number) => world.Fixture.Sockets[number - 1];
}
