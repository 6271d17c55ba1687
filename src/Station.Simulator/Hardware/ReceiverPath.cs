using Station.Simulator.Units;

namespace Station.Simulator.Hardware;

/// <summary>What is at the spectrum analyser's input.</summary>
/// <param name="NoiseDbm">In 1 Hz, by frequency.</param>
internal sealed record Spectrum(IReadOnlyList<Tone> Tones, Func<double, double> NoiseDbm);

/// <summary>
/// From a powered unit, a pilot or a broadcast, through a transducer, to the spectrum analyser. The parts' losses are
/// its own: a bench file that describes them wrongly gives wrong results.
/// </summary>
internal sealed class ReceiverPath(World world)
{
    private const double PadDb = 5.72;

    /// <summary>Thermal noise, and the noise figure of an amplifier behind a transducer.</summary>
    private const double AmplifierNoiseDbm = -174 + 3;

    private static readonly Dictionary<string, Part> Parts = new()
    {
        ["mains-network"] = new(hertz => 10.2 + (0.4 * Math.Sqrt(hertz / 30e6)), GainDb: 0, PilotDb: 30.2),
        ["input"] = new(Lead, GainDb: 0, PilotDb: 26.1),
        ["output"] = new(Lead, GainDb: 0, PilotDb: 26.1),
        ["outlet"] = new(Lead, GainDb: 19.8, PilotDb: 25.8),
        ["clamp"] = new(hertz => 17.2 + (2.2 * Math.Pow(Math.Log10(hertz / 4e8), 2)), GainDb: 30.2, PilotDb: 40.3),
        ["horn"] = new(hertz => 28.1 + (8 * Math.Log10(hertz / 1e9)), GainDb: 34.8, PilotDb: 19.8),
        ["dipole"] = new(Lead, GainDb: 30.1, PilotDb: 49.7),
    };

    private double driftHertz;

    /// <summary>Where hands have plugged the analyser's lead, and the generator's.</summary>
    public string? AnalyserLead { get; set; }

    public string? GeneratorLead { get; set; }

    public bool IsSwitchedOn { get; set; } = true;

    /// <summary>Whether the generator's lead goes straight to the transducer's.</summary>
    public bool AreLeadsJoined { get; set; }

    /// <summary>Null while the transducer is not on the unit.</summary>
    public IReadOnlyDictionary<string, string>? Place { get; set; }

    public Spectrum AtAnalyser(bool searching)
    {
        var wiring = world.Wiring.Receiver!;
        var name = Reached(wiring.AnalyserWays, AnalyserLead);
        var isDeaf = world.Signal.Conditions.SweepsUntilDeaf-- <= 0 || world.Faults.Has(Fault.ProbeDead);
        driftHertz += world.Signal.Conditions.DriftHertz;
        if (name is null || !Parts.TryGetValue(name, out var part) || isDeaf)
        {
            return new Spectrum([], _ => double.NegativeInfinity);
        }

        var to = Reached(wiring.GeneratorWays, GeneratorLead);
        var sent = world.Faults.Has(Fault.GeneratorOff) ? null : world.Signal.Output;
        Tone? Sent(string way, Func<double, double> lossDb) => to == way && sent is var (hertz, dbm)
            ? new Tone(hertz * (1 + (world.Signal.Conditions.ReferencePpm / 1e6)), dbm - lossDb(hertz))
            : null;

        var fed = Sent(ReceiverWiring.ToUnit, Lead);
        var coupling = new Coupling(name, fed, Place ?? new Dictionary<string, string>(), searching)
        {
            HasHeadend = to != ReceiverWiring.ToUnit,
        };
        var isWorking = IsSwitchedOn && Place is not null
            && !world.Faults.Has(Fault.UnitUnpowered) && !world.Faults.Has(Fault.EmptySocket);
        var unit = world.Fixture.Sockets.Find(socket => isWorking && socket.Unit is not null)?.Unit!.Equipment;
        IEnumerable<Tone> tones =
        [
            .. unit?.Tones(coupling).Select(tone => tone with { Hertz = tone.Hertz + driftHertz }) ?? [],
            .. new[] { Sent(name, _ => part.PilotDb), AreLeadsJoined ? fed : null }.OfType<Tone>(),
            .. world.Signal.Conditions.Broadcasts.Select(each => new Tone(each.Hertz, each.Dbm)),
        ];
        var gainDb = part.GainDb - world.Signal.Conditions.GainLossDb;
        return new Spectrum(
            [.. tones.Select(tone => tone with { Dbm = tone.Dbm - part.LossDb(tone.Hertz) + gainDb })],
            hertz => gainDb + SignalPath.Together(
                AmplifierNoiseDbm, (unit?.NoiseDbm(coupling, hertz) ?? double.NegativeInfinity) - part.LossDb(hertz)));
    }

    /// <summary>A pad between 75 and 50 ohms, and two metres of cable.</summary>
    private static double Lead(double hertz) => PadDb + 0.3 + (0.9 * Math.Sqrt(hertz / 1e9));

    private string? Reached(IEnumerable<(string Name, Contact[] Contacts)> ways, string? byHand)
    {
        var all = ways.ToList();
        return all.Find(way =>
            way.Contacts.Length > 0 ? world.Switches.AreMade(way.Contacts) : all.Count == 1 || way.Name == byHand).Name;
    }

    /// <param name="LossDb">From the power that it measures to its amplifier, by frequency.</param>
    /// <param name="PilotDb">From the generator to that power.</param>
    private sealed record Part(Func<double, double> LossDb, double GainDb, double PilotDb);
}
