using Station.Rf.Networks;

namespace Station.Simulator.Units;

/// <summary>One line of a spectrum, as a power at its peak.</summary>
/// <param name="QuasiPeakDb">How much less a quasi-peak detector reads. Nothing for a steady carrier.</param>
/// <param name="AverageDb">The same for the mean of its envelope.</param>
internal readonly record struct Tone(double Hertz, double Dbm, double QuasiPeakDb = 0, double AverageDb = 0)
{
    public static double DbmOf(double dbuv, double ohms = 75) => dbuv - 90 - (10 * Math.Log10(ohms));
}

/// <summary>How a transducer meets a unit.</summary>
/// <param name="Fed">What the generator puts into the unit, or null.</param>
/// <param name="Place">Where the operator was told to put it.</param>
/// <param name="IsSearching">Whether it has been moved to where the signal is strongest.</param>
internal sealed record Coupling(
    string Transducer, Tone? Fed, IReadOnlyDictionary<string, string> Place, bool IsSearching)
{
    /// <summary>False while the generator's lead is on a system's input.</summary>
    public bool HasHeadend { get; init; }
}

/// <summary>Something that is powered, and gives signals of its own: an amplifier, or a system at one outlet.</summary>
public abstract class Equipment
{
    private protected Equipment()
    {
    }

    public static IReadOnlyList<Defect> AmplifierDefects { get; } = [Defect.Emission, Defect.Immunity];

    public static IReadOnlyList<Defect> SystemDefects { get; } =
        [Defect.Emission, Defect.Level, Defect.Noise, Defect.Response, Defect.Isolation, Defect.Distortion];

    /// <summary>From a leak to the antenna.</summary>
    internal double DistanceMetres { get; private protected init; } = 7;

    public static VirtualUnit Make(bool isSystem, Defect? defect, Random random) =>
        new(hertz => new Network(hertz, 1, 75))
        {
            Defect = defect,
            Equipment = isSystem ? new CableSystem(defect, random) : new Amplifier(defect, random),
            Leak = new ShieldLeak(DbAtOneGigahertz: 100, Bearing: random.Between(0, Math.Tau)),
        };

    /// <summary>What a transducer picks up from it while it is powered.</summary>
    internal abstract IEnumerable<Tone> Tones(Coupling coupling);

    /// <summary>The density of its noise there, in dBm/Hz.</summary>
    internal virtual double NoiseDbm(Coupling coupling, double hertz) => double.NegativeInfinity;
}
