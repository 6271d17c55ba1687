namespace Station.Simulator;

/// <summary>
/// How the virtual hardware is built: which instruments, and what each relay, coil and input is wired to.
/// </summary>
/// <param name="Connectors">
/// For each connector, the contacts that lead from it to each <see cref="Destination"/>.
/// </param>
/// <param name="StoredCalibrations">The analyser's saved states by file name, and the path each was made on.</param>
public sealed record Wiring(
    IReadOnlyList<InstrumentWiring> Instruments,
    IReadOnlyList<IReadOnlyDictionary<Destination, Contact[]>> Connectors,
    IReadOnlyList<BankWiring> Banks,
    SignalWiring? Signal,
    IReadOnlyDictionary<string, (int Socket, int First, int Second)> StoredCalibrations)
{
    /// <summary>How long, on the wall clock, the station may keep the voltage on without reading the guard.</summary>
    public TimeSpan LongestUnwatched { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>Whether each connector is the end of one of the analyser's cables, which hands move about.</summary>
    public bool IsCabledByHand { get; init; }

    public ReceiverWiring? Receiver { get; init; }

    /// <summary>Whether the analyser has a source on port 1 only.</summary>
    public bool IsOneWay { get; init; }

    /// <summary>Whether the fixture has no means to tie a unit's outputs to the tester's return.</summary>
    public bool OutputsAlwaysOpen { get; init; }

    /// <summary>Whether the tester is wired straight to one socket, in an enclosure that works its interlock.</summary>
    internal bool HasLoneTester => Banks is [{ Guard: null }] && Instruments.Any(each => each.Name == "hipot");

    /// <summary>The inputs whose contact opens where the others' closes.</summary>
    public IReadOnlySet<int> InvertedInputs { get; init; } = new HashSet<int>();
}

/// <param name="Patience">How long the station waits for it. A late reply comes later than that.</param>
/// <param name="Port">Zero takes any free port.</param>
public sealed record InstrumentWiring(string Name, string Model, TimeSpan Patience, int Port = 0)
{
    /// <summary>The speed of its serial line, if it has one.</summary>
    public int Baud { get; init; } = 9600;

    /// <summary>With start, parity and stop bits.</summary>
    public int BitsAByte { get; init; } = 10;

    /// <summary>Null where it listens on a socket of its own.</summary>
    public BusWiring? Bus { get; init; }

    /// <summary>For an I/O module, the fixture's number for its input 0 and its coil 0.</summary>
    public int FirstIo { get; init; }
}

/// <param name="Name">The instruments of one bus share the port of the first.</param>
/// <param name="Device">The instrument's VXI-11 name, GPIB address or Modbus unit.</param>
public sealed record BusWiring(BusKind Kind, string Name, string Device);

public enum BusKind
{
    Vxi11,
    Prologix,
    ModbusRtu,
}

public sealed record Contact(string Matrix, string Switch, int Position);

public enum Destination
{
    Load,
    Vna1,
    Vna2,
    Generator,
    Spectrum,
    Aux,
}

public sealed record BankWiring(GuardWiring? Guard, IReadOnlyList<SocketWiring> Sockets);

public sealed record GuardWiring(int ClosedInput, int ContactorInput, int StartInput, int LockCoil);

public sealed record SocketWiring(
    int PresenceInput,
    int? WithstandCoil,
    int? RfCoil,
    int? PassCoil,
    int? FailCoil,
    IReadOnlyList<Contact[]> Connectors,
    IReadOnlyList<Contact[]> Probes)
{
    /// <summary>Takes the unit's outputs off the tester's return.</summary>
    public int? OpenOutputsCoil { get; init; }

    /// <summary>The tester's output that feeds it.</summary>
    public int Channel { get; init; } = 1;
}

/// <summary>Losses and gains in dB, by frequency in Hz.</summary>
public sealed record SignalWiring(
    Func<double, double> FeedLoss,
    Func<double, double> ReceiveLoss,
    Func<double, double> Gain,
    IReadOnlyList<ProbeWiring> Probes)
{
    public ScreeningWiring? Screening { get; init; }

    /// <summary>The contacts that lead from the probes' amplifier to the network analyser's port 2.</summary>
    public Contact[]? Swept { get; init; }
}

/// <param name="ToUnit">The contacts that lead from the generator to the sockets.</param>
public sealed record ScreeningWiring(
    Contact[] ToUnit, Contact[] ToLoad, PickupWiring? Clamp, PickupWiring? Antenna, TransmitterWiring? Transmitter)
{
    internal IEnumerable<Contact[]> Contacts =>
        [ToUnit, ToLoad, Clamp?.Contacts ?? [], Antenna?.Contacts ?? [], Transmitter?.Contacts ?? []];
}

/// <param name="NetGain">From the radiated power to the output of its amplifier.</param>
public sealed record PickupWiring(Contact[] Contacts, Func<double, double> NetGain, double PilotDb);

/// <param name="NetGain">From the generator to the power that a half-wave dipole would need.</param>
public sealed record TransmitterWiring(Contact[] Contacts, Func<double, double> NetGain);

public sealed record ProbeWiring(Contact[] Contacts, Func<double, double> Loss, double PilotDb, bool IsMoved);
