using Station.Fixtures.Reasons;
using Station.Rf.Networks;
using Station.Sequences.Limits;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>A sensor's reading at one frequency. A level is the attenuation of a unit that would show it.</summary>
/// <param name="Hertz">The plan's frequency.</param>
/// <param name="NoiseDb">What is read with the source off: noise peaks, and any ambient signal.</param>
/// <param name="CommonDb">The uncertainty, with k = 2, of all but the noise and the fixture's leak.</param>
internal sealed record Leak(double Hertz, double AttenuationDb, double NoiseDb, double CommonDb)
{
    /// <summary>By this much the floor must clear the limit.</summary>
    public const double FloorMarginDb = 6;

    /// <summary>Two readings that differ by more than this were not of the same signal.</summary>
    public const double SteadyDb = 3;

    /// <summary>A reading this near the floor is only a bound.</summary>
    private const double AtFloorDb = 3;

    /// <summary>So is one that noise may have made this share of.</summary>
    private const double MostlyNoise = 0.4;

    /// <summary>Noise and ambient signals vary from sweep to sweep, but not by this much.</summary>
    private const double ClearOfFloorDb = 10;

    /// <summary>A fixture's leak that lies nearer the limit than this can move a reading there by 1.5 dB.</summary>
    private const double HarmlessFixtureDb = 14.5;

    /// <summary>
    /// How far noise can move it, as a share of the noise peaks, which lie 8 dB over rms. For one reading that is two
    /// standard deviations of the part in phase with the signal.
    /// </summary>
    public double NoiseShare { get; init; } = 0.56;

    /// <summary>Another frequency than the plan's, where an ambient signal was avoided.</summary>
    public double ReadAtHertz { get; init; } = Hertz;

    /// <summary>The fixture's own leak, where it is known.</summary>
    public double? FixtureDb { get; init; }

    public PilotSource Pilot { get; init; }

    /// <summary>What has been taken off the reading for a path that loses more than its tables say.</summary>
    public double CorrectionDb { get; private init; }

    /// <summary>Whether an ambient signal is the cause of its <see cref="Doubt"/>.</summary>
    public bool IsCovered { get; init; }

    /// <summary>Why it says nothing about the unit, or null.</summary>
    public Reason? Doubt { get; init; }

    /// <summary>What a perfect shield may read, with the noise and the fixture's leak in phase.</summary>
    public double FloorDb => Sum(NoiseDb, +1, FixtureDb);

    /// <summary>Whether the unit may be any amount better. A leak within 6 dB may have half cancelled it.</summary>
    public bool IsBound => AttenuationDb > FloorDb - AtFloorDb
        || AttenuationDb > FixtureDb - FloorMarginDb
        || NoiseShare * ShareOf(NoiseDb) > MostlyNoise;

    /// <summary>
    /// Expanded, with k = 2. The fixture's leak has an unknown phase, so its error is U-shaped: k = 2 is √2 times its
    /// greatest effect, and it never adds more than that effect itself.
    /// </summary>
    public double UncertaintyDb
    {
        get
        {
            var others = double.Hypot(CommonDb, SwingDb(NoiseShare * Math.Min(1, ShareOf(NoiseDb))));
            var fixture = FixtureDb is { } db ? SwingDb(ShareOf(db)) : 0;
            return Math.Min(double.Hypot(others, Math.Sqrt(2) * fixture), others + fixture);
        }
    }

    /// <summary>The same reading through a path that loses this much more than was thought.</summary>
    public Leak Less(double db) =>
        this with { AttenuationDb = AttenuationDb - db, NoiseDb = NoiseDb - db, CorrectionDb = CorrectionDb + db };

    public bool Fails(IEnumerable<BandLimit> limits) => limits.Any(band => band.Holds(Hertz) && MarginIn(band) < 0);

    public double MarginIn(BandLimit band) => band.At(ReadAtHertz).Margin(AttenuationDb, Budget.Stated(UncertaintyDb));

    /// <summary>Whether the unit is under the limit even if all of the floor has added to the reading.</summary>
    public bool FailsSurely(double limitDb) =>
        AttenuationDb < FloorDb - ClearOfFloorDb && Sum(AttenuationDb, -1, FloorDb) < limitDb;

    /// <summary>The same, in doubt if the fixture's leak hides the limit or decides the verdict.</summary>
    public Leak Weighed(double limitDb, string sensor)
    {
        if (Doubt is not null || FixtureDb is not { } fixtureDb || FailsSurely(limitDb))
        {
            return this;
        }

        var (frequency, neededDb) = (Megahertz(Hertz), limitDb + FloorMarginDb);
        if (FloorDb < neededDb)
        {
            return this with
            {
                Doubt = fixtureDb < NoiseDb
                    ? ShieldingReasons.FixtureLeaks(frequency, sensor, FloorDb, neededDb)
                    : ShieldingReasons.FloorTooHigh(frequency, sensor, FloorDb, neededDb),
            };
        }

        var isEither = Sum(AttenuationDb, +1, fixtureDb) < limitDb && Sum(AttenuationDb, -1, fixtureDb) >= limitDb;
        return isEither && fixtureDb < limitDb + HarmlessFixtureDb
            ? this with { Doubt = ShieldingReasons.FixtureDecides(frequency, sensor, AttenuationDb, fixtureDb) }
            : this;
    }

    /// <summary>The same, in doubt if a second reading does not bear its failure out.</summary>
    public Leak BorneOutBy(double againDb, string sensor) => againDb > AttenuationDb + SteadyDb
        ? this with { Doubt = ShieldingReasons.Unsteady(Megahertz(ReadAtHertz), sensor, AttenuationDb, againDb) }
        : this;

    /// <summary>The attenuation of two waves in phase (+1) or in antiphase (−1).</summary>
    private static double Sum(double db, int sign, double? otherDb) =>
        otherDb is { } other ? Loss.Db(Loss.Magnitude(db) + (sign * Loss.Magnitude(other))) : db;

    private double ShareOf(double db) => Loss.Magnitude(db - AttenuationDb);

    /// <summary>How far a wave of this share of the reading can move it. A bound can only be too high.</summary>
    private double SwingDb(double share) => IsBound ? -Loss.Db(1 + share) : Loss.Db(1 - share);
}
