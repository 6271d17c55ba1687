using Station.Rf.Networks;

namespace Station.Sequences.Methods.Shielding;

/// <summary>Where a pilot level comes from, from the best source to the worst.</summary>
internal enum PilotSource
{
    Learned,
    Interpolated,
    Stated,
}

/// <summary>What a sound sensor reads at one frequency. The levels are as in a calibration's points.</summary>
internal sealed record Baseline(PilotSource Source, double PilotDb, double NoiseDb, double? FixtureDb)
{
    /// <summary>How far a level that is known beforehand may be off.</summary>
    public const double ToleranceDb = 3;

    /// <summary>The pilot must stand this far above the noise to be read well.</summary>
    public const double PilotMarginDb = 10;

    /// <summary>Whether a substitution follows, which takes out a drift behind the sensor but not one before.</summary>
    public bool IsSubstituted { get; init; }

    /// <summary>The least that the noise floor must be, for the limit and for the pilot.</summary>
    public double NeededDb(double limitDb) => Math.Max(limitDb + Leak.FloorMarginDb, PilotDb + PilotMarginDb);

    /// <summary>The same with room for the fixture's leak in phase, unless that alone nearly fills it.</summary>
    public double WantedDb(double limitDb)
    {
        var room = Loss.Magnitude(limitDb + Leak.FloorMarginDb);
        var left = room - Loss.Magnitude(FixtureDb ?? double.PositiveInfinity);
        return Math.Max(NeededDb(limitDb), left > room / 10 ? Loss.Db(left) : 0);
    }

    /// <summary>
    /// Takes out of a reading what the path has lost since calibration. Where the loop's own level is not well known,
    /// the drift may be the loop's: then it only ever counts against the unit, and adds to the uncertainty.
    /// </summary>
    /// <param name="driftDb">How much weaker the pilot reads than it should.</param>
    public Leak Correct(Leak read, double driftDb)
    {
        var known = read with { FixtureDb = read.FixtureDb ?? FixtureDb, Pilot = Source };
        return Source == PilotSource.Learned && !IsSubstituted
            ? known.Less(driftDb)
            : known.Less(Math.Max(0, driftDb)) with { CommonDb = double.Hypot(read.CommonDb, driftDb) };
    }
}
