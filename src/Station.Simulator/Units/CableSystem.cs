namespace Station.Simulator.Units;

/// <summary>
/// A distribution system as one outlet shows it, with a leak in the cable nearby. It carries the channels of the D/K
/// plan and three FM stations, until the generator's lead takes the headend's place.
/// </summary>
internal sealed class CableSystem : Equipment
{
    private const double HeadendDbuv = 68;
    private const double NoiseBandwidthHertz = 5.75e6;

    private static readonly double[] VisionMegahertz =
    [
        49.75, 57.75, 65.75, 77.25,
        .. Enumerable.Range(0, 44).Select(channel => 112.25 + (8 * channel)),
        .. Enumerable.Range(0, 49).Select(channel => 471.25 + (8 * channel)),
    ];

    private static readonly double[] FmMegahertz = [89.1, 97.4, 103.9];

    private readonly double gainDb;
    private readonly double tiltDb;
    private readonly double rippleDb;
    private readonly double carrierToNoiseDb;
    private readonly double isolationDb;
    private readonly double screeningDb;

    public CableSystem(Defect? defect, Random random)
    {
        double Unless(Defect bad, (double Low, double High) sound, (double Low, double High) spoilt) =>
            defect == bad ? random.Between(spoilt.Low, spoilt.High) : random.Between(sound.Low, sound.High);

        gainDb = random.Between(-1, 2);
        tiltDb = Unless(Defect.Level, (1, 4), (14, 18));
        rippleDb = Unless(Defect.Response, (0.1, 0.4), (2.5, 3.5));
        carrierToNoiseDb = Unless(Defect.Noise, (45, 49), (35, 41));
        isolationDb = Unless(Defect.Isolation, (26, 36), (12, 20));
        screeningDb = Unless(Defect.Emission, (32, 40), (18, 27));
        DistanceMetres = Math.Round(random.Between(3, 10), 1);
    }

    internal override IEnumerable<Tone> Tones(Coupling coupling)
    {
        if (coupling.Place.ContainsKey("from"))
        {
            return coupling is { Transducer: "outlet", Fed: { } into }
                ? [into with { Dbm = into.Dbm - isolationDb - (3 * (1 - (into.Hertz / 1e9))) }]
                : [];
        }

        var atOutlet = (coupling.Fed is { } fed ? [fed] : coupling.HasHeadend ? Carriers() : [])
            .Select(tone => tone with { Dbm = tone.Dbm + GainDb(tone.Hertz) });
        return coupling.Transducer switch
        {
            "outlet" => atOutlet,
            "dipole" => atOutlet.Select(tone => tone with
            {
                Dbm = tone.Dbm - screeningDb - PathDb(tone.Hertz) - (coupling.IsSearching ? 0 : 10),
            }),
            _ => [],
        };
    }

    internal override double NoiseDbm(Coupling coupling, double hertz) => coupling.Transducer == "outlet"
        ? Tone.DbmOf(HeadendDbuv) + GainDb(hertz) - carrierToNoiseDb - (10 * Math.Log10(NoiseBandwidthHertz))
        : double.NegativeInfinity;

    private static IEnumerable<Tone> Carriers() =>
    [
        .. VisionMegahertz.Select(each => new Tone(each * 1e6, Tone.DbmOf(HeadendDbuv))),
        .. VisionMegahertz.Select(each => new Tone((each + 6.5) * 1e6, Tone.DbmOf(HeadendDbuv - 17))),
        .. FmMegahertz.Select(each => new Tone(each * 1e6, Tone.DbmOf(HeadendDbuv - 10))),
    ];

    /// <summary>The cable's slope, and the ripple of a reflection from 15 m away.</summary>
    private double GainDb(double hertz) =>
        gainDb - (tiltDb * Math.Sqrt(hertz / 0.86e9)) + (rippleDb * Math.Sin(Math.Tau * hertz / 8e6));

    /// <summary>Friis's loss between two half-wave dipoles, each with a gain of 1.64.</summary>
    private double PathDb(double hertz) => 20 * Math.Log10(4 * Math.PI * DistanceMetres * hertz / 299_792_458 / 1.64);
}
