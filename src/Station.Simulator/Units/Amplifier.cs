namespace Station.Simulator.Units;

/// <summary>
/// A distribution amplifier with a switching power supply and a converter. Its supply's harmonics go into the mains,
/// its oscillators out of the input and the case, and some of its output along each cable.
/// </summary>
internal sealed class Amplifier : Equipment
{
    private const double ConverterHertz = 9.75e9;

    /// <summary>How much less a transducer hears until it is moved to where the signal is strongest.</summary>
    private const double OffMaximumDb = 9;

    private static readonly string[] Cables = ["in", "out", "mains"];

    private readonly double gainDb;
    private readonly double switchingHertz;
    private readonly double mainsDbuv;
    private readonly double oscillatorHertz;
    private readonly double oscillatorDbuv;
    private readonly double converterDbpw;
    private readonly double[] screeningDb;

    public Amplifier(Defect? defect, Random random)
    {
        double Level(double low, double high, double worseBy) =>
            random.Between(low, high) + (defect == Defect.Emission ? worseBy : 0);

        gainDb = random.Between(22, 28);
        switchingHertz = random.Between(170e3, 230e3);
        mainsDbuv = Level(47, 54, worseBy: 11);
        oscillatorHertz = random.Between(600e6, 850e6);
        oscillatorDbuv = Level(38, 44, worseBy: 10);
        converterDbpw = Level(24, 28, worseBy: 8);
        screeningDb = [.. Cables.Select(_ => random.Between(63.5, 72))];
        if (defect == Defect.Emission)
        {
            screeningDb[random.Next(Cables.Length)] = random.Between(48, 59);
        }
    }

    internal override IEnumerable<Tone> Tones(Coupling coupling)
    {
        Tone[] output = coupling.Fed is { } fed ? [fed with { Dbm = fed.Dbm + gainDb - (fed.Hertz / 1e9) }] : [];
        var offDb = coupling.IsSearching ? 0 : OffMaximumDb;
        var cable = Array.IndexOf(Cables, coupling.Place.GetValueOrDefault("port", "out").ToLowerInvariant());
        return coupling.Transducer switch
        {
            "output" => output,
            "mains-network" => Enumerable.Range(1, (int)(30e6 / switchingHertz)).Select(Harmonic),
            "input" =>
            [
                new(oscillatorHertz, Tone.DbmOf(oscillatorDbuv)),
                new(2 * oscillatorHertz, Tone.DbmOf(oscillatorDbuv - 7)),
            ],
            "clamp" => output.Select(tone => tone with
            {
                Dbm = tone.Dbm - screeningDb[Math.Max(cable, 0)] - (3 * (1 - (tone.Hertz / 0.85e9))) - offDb,
            }),
            "horn" =>
            [
                new(2 * oscillatorHertz, oscillatorDbuv - 95 - offDb),
                new(ConverterHertz, converterDbpw - 90 - offDb),
            ],
            _ => [],
        };
    }

    /// <summary>The rectifier conducts in bursts, so the three detectors differ.</summary>
    private Tone Harmonic(int number)
    {
        var hertz = number * switchingHertz;
        var quasiPeakDbuv = mainsDbuv - (19 * Math.Log10(hertz / 0.5e6));
        return new Tone(hertz, Tone.DbmOf(quasiPeakDbuv + 4, ohms: 50), QuasiPeakDb: 4, AverageDb: 15);
    }
}
