using Station.Sequences.Limits;
using Station.Sequences.Records;
using Station.Sequences.Steps;
using static Station.Sequences.Limits.Wording;

namespace Station.Sequences.Methods.Shielding;

/// <summary>Turns the readings of all sensors into a band's measurement, and into the notes of the record.</summary>
internal static class LeakVerdict
{
    /// <summary>A valid reading that fails decides. A pass needs every reading to be valid.</summary>
    public static Measurement Of(BandLimit band, Measurement blank, IEnumerable<Leak> leaks)
    {
        var inBand = leaks.Where(leak => band.Holds(leak.Hertz)).Select(leak => Guarded(leak, band)).ToList();
        var valid = inBand.FindAll(leak => leak.Doubt is null);
        var judged = valid.Count > 0 ? Judge(band, blank, valid) : blank;
        return judged.Outcome != Outcome.Fail && inBand.Find(leak => leak.Doubt is not null) is { } doubted
            ? blank.Invalid(doubted.Doubt!)
            : judged;
    }

    public static void Note(StepContext context, IReadOnlyList<Leak> leaks)
    {
        context.Notes["pilot"] = leaks.Max(leak => leak.Pilot).ToString().ToLowerInvariant();
        context.Notes["fixtureLeak"] = leaks.All(leak => leak.FixtureDb is not null) ? "measured" : "not measured";
        var moved = leaks.Where(leak => leak.ReadAtHertz != leak.Hertz).OrderBy(leak => leak.Hertz)
            .Select(leak => $"{Megahertz(leak.Hertz)} to {Megahertz(leak.ReadAtHertz)}")
            .Distinct()
            .ToList();
        if (moved.Count > 0)
        {
            context.Notes["steppedAside"] = string.Join(", ", moved);
        }
    }

    /// <summary>A reading at the floor may be of a perfect unit, so a guard band must not fail it.</summary>
    private static Leak Guarded(Leak leak, BandLimit band) =>
        leak is { Doubt: null, IsBound: true } && leak.Fails([band])
            ? leak with { Doubt = ShieldingReasons.FloorInGuard(Megahertz(leak.Hertz), leak.FloorDb) }
            : leak;

    private static Measurement Judge(BandLimit band, Measurement blank, List<Leak> leaks)
    {
        double Inside(Leak leak) => band.At(leak.ReadAtHertz).Margin(leak.AttenuationDb, uncertainty: 0);

        // A reading that is a little better but less certain may hide the true worst.
        var worst = leaks.MinBy(leak => leak.MarginIn(band))!;
        var uncertaintyDb = leaks.Max(leak => leak.UncertaintyDb - Math.Abs(Inside(leak) - Inside(worst)));
        var bounded = blank with { Bound = worst.IsBound ? Bound.Lower : null };
        return band.At(worst.ReadAtHertz).Judge(bounded, worst.AttenuationDb, worst.ReadAtHertz, uncertaintyDb);
    }
}
