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
        if (state.Bank is { IsShut: true, Lock.IsOn: true })
        {
            return false;
        }

        state.Bank.IsShut = false;
        state.Bank.StartPressed = false;
        state.Unit = unit;
        Repair(socket);
        if (fault is not null)
        {
            world.Faults.Add(fault.Value, state.Index);
        }

        if (unit is not null)
        {
            world.Schedule.Note(BenchEvent.Loading, world.Now);
        }

        return true;
    });

    /// <summary>Mends the station fault that came with a socket's unit.</summary>
    public void Repair(int socket) => world.Act(() =>
    {
        Socket(socket).IsWelded = false;
        world.Faults.Repair(socket - 1);
    });

    /// <summary>Shuts the guard over a socket, and holds its start button until the guard locks.</summary>
    public void ShutGuard(int socket, bool pressStart) => world.Act(() =>
    {
        var bank = Socket(socket).Bank;
        bank.IsShut = true;
        bank.StartPressed = pressStart && !bank.Lock.IsOn;
    });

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

    private SocketState Socket(int number) => world.Fixture.Sockets[number - 1];
}
