using Station.Results.Statistics;

namespace Station.Results.Analyses;

/// <summary>What is counted or measured on both sides of a comparison.</summary>
public enum Aspect
{
    FirstPassYield,

    /// <summary>The units whose first verdict failed for one cause.</summary>
    Failure,

    /// <summary>The tests that gave an error: all of them, or those of one code.</summary>
    Error,
    Level,
    Spread,

    /// <summary>
    /// The values of a series that lie far from the rest, and so sway neither its level nor its spread.
    /// </summary>
    Strays,

    /// <summary>The readings of a series that lay at the noise floor.</summary>
    AtFloor,
}

/// <summary>One figure on both sides: a rate, or a mean or a deviation in its series' unit.</summary>
/// <param name="Name">The cause or the code, if it is of one.</param>
public sealed record Contrast(Aspect Aspect, string? Name, double? Subject, double? Baseline)
{
    /// <summary>What a rate rests on.</summary>
    public (Share Subject, Share Baseline) Shares { get; private init; }

    public Series? Series { get; internal init; }

    /// <summary>Whether the change is for the worse. For a level, that is towards the nearer limit.</summary>
    public bool IsWorse => (Aspect, Series) switch
    {
        (Aspect.FirstPassYield or Aspect.AtFloor, _) or (Aspect.Level, { Max: null }) => Subject < Baseline,
        (Aspect.Level, { Min: { } min, Max: { } max }) =>
            Math.Abs(Subject!.Value - ((min + max) / 2)) > Math.Abs(Baseline!.Value - ((min + max) / 2)),
        _ => Subject > Baseline,
    };

    internal Difference Test { get; init; }

    internal static Contrast Of(Aspect aspect, string? name, Share subject, Share baseline) =>
        new(aspect, name, subject.Rate, baseline.Rate)
        {
            Shares = (subject, baseline),
            Test = Difference.OfShares(subject, baseline),
        };
}

/// <summary>One side's readings of a series.</summary>
/// <param name="Values">Null where there are none, or most are bounds: the rest are then only the worst.</param>
public sealed record SeriesSide(Series? Series, int Readings, int OnlyBounds, Distribution? Values);

public sealed record SeriesPair(Series Series, SeriesSide Subject, SeriesSide Baseline);

/// <summary>Two selections side by side.</summary>
/// <param name="Findings">What differs by more than chance, and by enough to matter.</param>
/// <param name="Failures">Every cause, the commonest first. So are the errors, by code.</param>
public sealed record Comparison(
    Tally Subject,
    Tally Baseline,
    IReadOnlyList<Contrast> Findings,
    IReadOnlyList<Contrast> Failures,
    IReadOnlyList<Contrast> Errors,
    IReadOnlyList<SeriesPair> Measurements)
{
    /// <summary>How many tests both selections had. They count only in the smaller.</summary>
    public int Shared { get; internal init; }

    /// <summary>From each side's first test to its last. Null for a side that has none.</summary>
    public (Period? Subject, Period? Baseline) Periods { get; internal init; }

    /// <summary>The stage whose verdicts it counts, because every test is of that one. Null for whole units.</summary>
    public string? Stage { get; internal init; }

    /// <summary>
    /// The lower first-pass yield that the subject would need to be a finding. Null where none would be.
    /// </summary>
    public double? YieldThatWouldShow { get; internal init; }
}
