using System.IO.Ports;
using Station.Fixtures.Analysers;
using Station.Fixtures.Io;
using Station.Fixtures.Links;
using Station.Fixtures.Profiles;
using Station.Fixtures.Signals;
using Station.Fixtures.Switching;
using Station.Fixtures.Withstand;
using Station.Fixtures.Yaml;

namespace Station.Fixtures.Benches;

/// <summary>What a bench file says: the instruments, the sockets and the relay states of each path.</summary>
public sealed record BenchDefinition
{
    public required string Name { get; init; }

    public required string Title { get; init; }

    public required bool Simulated { get; init; }

    public required IReadOnlyList<InstrumentDefinition> Instruments { get; init; }

    /// <summary>
    /// For each connector of a socket, the relays that give it each use. A plan's ports take them in order.
    /// </summary>
    public required IReadOnlyList<IReadOnlyDictionary<ConnectorUse, Relay[]>> Connectors { get; init; }

    /// <summary>For each connector, the name of its own calibration kit, or null for the network's.</summary>
    public IReadOnlyList<YamlValue?> ConnectorKits { get; init; } = [];

    /// <summary>
    /// Whether the operator puts the analyser's cables on the unit. The connectors are then the ends of those cables.
    /// </summary>
    public bool IsCabledByHand { get; init; }

    public required IReadOnlyList<BankDefinition> Banks { get; init; }

    /// <summary>The inputs that count as on when their board says off.</summary>
    public IReadOnlySet<int> InvertedInputs { get; init; } = new HashSet<int>();

    public NetworkSetup? Network { get; init; }

    public WithstandSetup? Withstand { get; init; }

    public ShieldingSetup? Shielding { get; init; }

    public ScreeningSetup? Screening { get; init; }

    public ReceiverSetup? Receiver { get; init; }

    /// <summary>How long the relays in a socket take to move.</summary>
    public required TimeSpan RelayTime { get; init; }

    /// <summary>
    /// How long, on the wall clock, a guard, a socket or a dwell may go unread. Only a simulation that runs faster than
    /// real time has a reason to change it.
    /// </summary>
    public TimeSpan LongestUnwatched { get; init; } = TimeSpan.FromSeconds(1);

    public required Lives Lives { get; init; }

    public required TimeSpan CalibrateEvery { get; init; }

    public VerificationSetup? Verification { get; init; }

    public UncertaintySetup Uncertainty { get; init; } = new();

    public IEnumerable<SocketDefinition> Sockets => Banks.SelectMany(bank => bank.Sockets);

    /// <summary>Whether every socket has a relay that cuts it off from the RF instruments.</summary>
    public bool HasCutOff => Sockets.All(socket => socket.RfCoil is not null);

    /// <summary>Whether it is a withstand tester in its own interlocked enclosure, and nothing else.</summary>
    public bool HasLoneTester => Withstand is not null && Banks.Any(bank => bank.Guard is null);

    /// <summary>The proofs that concern its instruments and that it lacks the hardware for.</summary>
    public IReadOnlyList<Proof> Unproved =>
        IsForFiles ? Proof.NotInFiles : [.. Proof.All.Where(proof => proof.IsLackingOn(this))];

    /// <summary>Whether it has no instrument, and so only shows and delivers the verdicts on saved files.</summary>
    public bool IsForFiles => Instruments.Count == 0;

    internal IEnumerable<int> Inputs => Sockets
        .Where(socket => socket.HasSensor)
        .Select(socket => socket.PresenceInput)
        .Concat(Guards.SelectMany(guard => new[] { guard.ClosedInput, guard.ContactorInput, guard.StartInput }));

    internal IEnumerable<int> Coils => Sockets
        .SelectMany(one => new[] { one.WithstandCoil, one.OpenOutputsCoil, one.RfCoil, one.PassCoil, one.FailCoil })
        .OfType<int>()
        .Concat(Guards.Select(guard => guard.LockCoil));

    private IEnumerable<GuardDefinition> Guards => Banks.Select(bank => bank.Guard).OfType<GuardDefinition>();

    public bool Offers(int connector, ConnectorUse use) =>
        connector < Connectors.Count && Connectors[connector].ContainsKey(use);
}

public enum InstrumentRole
{
    Vna,
    Matrix,
    Hipot,
    Generator,
    Spectrum,
    Io,

    /// <summary>A further instrument, for a plan's own commands.</summary>
    Aux,
}

/// <param name="Address">As the bench file spells it. Empty on a simulated bench.</param>
public sealed record InstrumentDefinition(
    string Name, InstrumentRole Role, string Model, string Address, int? Baud = null)
{
    /// <summary>How long an answer may take, on the wall clock.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(3);

    public byte ModbusUnit { get; init; } = 1;

    /// <summary>Null for a model whose driver is in code.</summary>
    public Profile? Profile { get; init; }

    /// <summary>Its GPIB address, where <see cref="Address"/> is that of a Prologix adapter.</summary>
    public int? Gpib { get; init; }

    public Parity Parity { get; init; }

    public int StopBits { get; init; } = 1;

    public LinkAddress Place => LinkAddress.Parse(Address);

    public SerialFormat Format =>
        new(Baud ?? (Gpib is null ? SerialFormat.UsualBaud : PrologixAdapter.UsualBaud), Parity, StopBits);

    public bool IsModbusRtu => Model == ModbusRtuIo.Model;

    /// <summary>A board's time-out begins when its turn has come, so its link must wait for longer.</summary>
    internal Endpoint Endpoint =>
        new(Name, Model, Address, Format, IsModbusRtu ? (2 * Timeout) + RtuLine.WaitForTurn : Timeout, ModbusUnit)
        {
            Gpib = Gpib,
            AnswerTime = Timeout,
        };
}

public enum ConnectorUse
{
    Load,
    Vna1,
    Vna2,
    Generator,
    Spectrum,
    Aux,
}

/// <summary>Sockets behind one guard. Inputs and coils are numbered by <see cref="IoAddress"/>.</summary>
public sealed record BankDefinition(string Name, GuardDefinition? Guard, IReadOnlyList<SocketDefinition> Sockets);

public sealed record GuardDefinition(int ClosedInput, int ContactorInput, int StartInput, int LockCoil);

/// <param name="PresenceInput"><see cref="NoSensor"/> where the operator says that a unit is in.</param>
/// <param name="Connectors">For each connector, the relays that pick this socket among the others.</param>
/// <param name="Probes">The same for each probe.</param>
public sealed record SocketDefinition(
    int Number,
    int PresenceInput,
    int? WithstandCoil,
    int? RfCoil,
    int? PassCoil,
    int? FailCoil,
    IReadOnlyList<Relay[]> Connectors,
    IReadOnlyList<Relay[]> Probes)
{
    public const int NoSensor = -1;

    public bool HasSensor => PresenceInput != NoSensor;

    /// <summary>Takes the unit's outputs off the tester's return, where the socket can do that.</summary>
    public int? OpenOutputsCoil { get; init; }

    /// <summary>The withstand tester's channel that feeds it. Most testers have only one.</summary>
    public int Channel { get; init; } = 1;
}

/// <param name="Kit">The name of a file in the kits folder, with its place in the bench file.</param>
/// <param name="StoredCalibration">The analyser's own file for each path, or null where the host corrects.</param>
public sealed record NetworkSetup(Sweep Sweep, YamlValue Kit, string? StoredCalibration)
{
    /// <summary>The kit's impedance, which a stored calibration must have too.</summary>
    public double Ohms { get; init; } = 75;

    /// <summary>Whether the analyser reads only S11 and S21, so that the unit must be turned round.</summary>
    public bool IsOneWay => Sweep.IsOneWay;

    public string? StoredCalibrationOf(int socket, int first, int second) => StoredCalibration?
        .Replace("{socket}", $"{socket}")
        .Replace("{from}", $"{first + 1}")
        .Replace("{to}", $"{second + 1}");
}

/// <param name="Discharge">The wait after a cycle before a relay may move.</param>
/// <param name="CheckDischarge">The same after a cycle at <see cref="CheckVolts"/> or less.</param>
/// <param name="AllowsGroups">Whether the sockets of a bank may be connected to the tester together.</param>
public sealed record WithstandSetup(TimeSpan Discharge, TimeSpan CheckDischarge, double ArcAmperes, bool AllowsGroups)
{
    /// <summary>The voltage of the short readings that come before a dwell.</summary>
    public const double CheckVolts = 500;

    /// <summary>Whether the tester's ground-fault interrupter is on, where it has one that can be set.</summary>
    public bool InterruptsGroundFaults { get; init; } = true;

    /// <summary>Whether the fixture never ties a unit's outputs to the tester's return.</summary>
    public bool OutputsAlwaysOpen { get; init; }

    /// <summary>Whether the tester's meters can be read while a cycle runs. Groups need that.</summary>
    public bool HasLiveReadings { get; init; } = true;

    /// <summary>How many units the tester can take at once, each with its own meters and verdict.</summary>
    public int Channels { get; init; } = 1;

    internal Detectors Detectors => new(ArcAmperes, InterruptsGroundFaults);

    internal TimeSpan DischargeAfter(double volts) => volts <= CheckVolts ? CheckDischarge : Discharge;
}

/// <param name="FeedLosses">Everything between the generator and the unit: pad, cables, matrix.</param>
/// <param name="ReceiveLosses">Everything between the amplifier and the spectrum analyser.</param>
public sealed record ShieldingSetup(
    IReadOnlyList<DbTable> FeedLosses,
    IReadOnlyList<DbTable> ReceiveLosses,
    DbTable AmplifierGain,
    IReadOnlyList<Probe> Probes)
{
    internal const double UsualUncertaintyDb = 1.5;

    /// <summary>False where only the network analyser uses the probes.</summary>
    public bool HasGenerator { get; init; } = true;

    public SweptSetup? Swept { get; init; }

    /// <summary>How far apart the generator's and the spectrum analyser's references may be.</summary>
    public double TolerancePpm { get; init; } = Tuning.UsualTolerancePpm;

    /// <summary>Of the tables and the instruments' levels together, with k = 2.</summary>
    public double UncertaintyDb { get; init; } = UsualUncertaintyDb;
}

/// <param name="PilotDb">The attenuation that the socket's pilot loop shows to it, or NaN if none is stated.</param>
/// <param name="IsMoved">Whether the operator moves it round the unit.</param>
public sealed record Probe(string Name, Relay[] Relays, DbTable Loss, double PilotDb, bool IsMoved)
{
    /// <summary>The frequencies that it serves. Null is all.</summary>
    public (double FromHertz, double ToHertz)? Band { get; init; }
}

/// <summary>The reference units that prove the bench each shift, and how far the golden one may stray.</summary>
/// <param name="Plan">The id of their plan, with its place in the bench file.</param>
public sealed record VerificationSetup(YamlValue Plan, string GoldenSerial, string KnownBadSerial, double ToleranceDb)
{
    /// <summary>For return loss, in |S|. It suits connectors that repeat to −50 dB.</summary>
    public double ReflectionTolerance { get; init; } = 0.02;

    /// <summary>For isolation and stop bands, in |S|. Null takes it from each value's uncertainty.</summary>
    public double? IsolationTolerance { get; init; }

    /// <summary>A near-field reading depends on how the unit lies.</summary>
    public double ShieldingToleranceDb { get; init; } = 3;

    /// <summary>Whether a return loss or an isolation within <see cref="ToleranceDb"/> matches too.</summary>
    public bool AllowsDbForAll { get; init; } = true;
}

/// <summary>How many operations each kind of part is rated for.</summary>
public sealed record Lives(int Connector, int MatrixRelay, int SocketRelay);
