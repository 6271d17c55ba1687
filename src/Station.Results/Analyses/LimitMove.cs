using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <summary>What a unit would be under moved limits, where that is not simply what it was.</summary>
public enum Change
{
    None,

    /// <summary>It passed, and would fail.</summary>
    Fails,

    /// <summary>It failed, and would pass.</summary>
    Passes,

    /// <summary>It would meet a limit that it missed, but fails something else as well.</summary>
    StillFails,

    /// <summary>Not known: its stored value is only a bound, and the moved limit lies beyond that.</summary>
    OnlyBound,

    /// <summary>Not known: only the worst point of a band is stored, and the other extreme might miss.</summary>
    OtherExtreme,

    /// <summary>Not known: the guard band is to be the uncertainty, and its value has none.</summary>
    NoUncertainty,

    /// <summary>Not known: its failure would go, but its test did not run to the end.</summary>
    EndedEarly,
}

/// <summary>Another limit for one series. What is null stays as it was for each unit.</summary>
/// <param name="Min">The new figure. For a limit that slopes, how far the whole of it moves up.</param>
public sealed record LimitMove(string Series, double? Min = null, double? Max = null, double? Guard = null)
{
    /// <summary>Whether the guard band is to be each value's own uncertainty.</summary>
    public bool GuardsUncertainty { get; init; }
}

/// <summary>Judges the readings that share one set of terms against their moved limit.</summary>
internal sealed class MovedLimit
{
    private const double Rounding = 1e-9;

    private readonly Terms terms;
    private readonly bool lacksGuard;

    /// <summary>The edges of acceptance, rounded as the stored values are so that one on an edge stays on it.</summary>
    private readonly float low, high;

    /// <summary>How far each edge has moved inward. 0 for a side that the limit does not have.</summary>
    private readonly double lowIn, highIn;

    public MovedLimit(Terms terms, LimitMove move, bool slopes)
    {
        double? Moved(double? side, double? to) => side is null || to is null ? side : slopes ? side + to : to;

        this.terms = terms;
        lacksGuard = move.GuardsUncertainty && terms.Uncertainty is null;
        var guard = move.GuardsUncertainty ? terms.Uncertainty ?? 0 : move.Guard ?? terms.Guard;
        var (from, to) = (Moved(terms.Min, move.Min) + guard, Moved(terms.Max, move.Max) - guard);
        (low, high) = ((float?)from ?? float.NegativeInfinity, (float?)to ?? float.PositiveInfinity);
        (lowIn, highIn) = (from - terms.Min - terms.Guard ?? 0, terms.Max - terms.Guard - to ?? 0);
    }

    public bool HadFailed => terms.Outcome == Outcome.Fail;

    /// <returns><see cref="Change.Passes"/>, <see cref="Change.Fails"/>, or why neither is known.</returns>
    public Change Judge(float value)
    {
        if (HadFailed && lowIn >= -Rounding && highIn >= -Rounding && !lacksGuard)
        {
            return Change.Fails;
        }

        // A side that it met, and that has not come nearer, is still met.
        var (keepsLow, keepsHigh) = (!HadFailed && lowIn <= Rounding, !HadFailed && highIn <= Rounding);
        if ((!keepsLow && terms.Bound != Bound.Lower && !Above(value, low))
            || (!keepsHigh && terms.Bound != Bound.Upper && !Above(high, value)))
        {
            return Change.Fails;
        }

        // No point of a band lies nearer to either side of the old limit than its worst point does to one.
        var mirrored = terms.IsWorstOfBand ? (float?)(terms.Min + terms.Max - value) ?? value : value;
        var least = terms.Bound == Bound.Upper ? float.MinValue : Math.Min(value, mirrored);
        var greatest = terms.Bound == Bound.Lower ? float.MaxValue : Math.Max(value, mirrored);
        if ((keepsLow || Above(least, low)) && (keepsHigh || Above(high, greatest)))
        {
            return lacksGuard ? Change.NoUncertainty : Change.Passes;
        }

        return terms.Bound is null ? Change.OtherExtreme : Change.OnlyBound;
    }

    private bool Above(float upper, float lower) => terms.Exclusive ? upper > lower : upper >= lower;
}
