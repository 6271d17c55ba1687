using Station.Results.Queries;

namespace Station.Results.Analyses;

/// <summary>From one moment in UTC up to, but not including, another.</summary>
public sealed record Period(DateTime From, DateTime To);

/// <summary>The values of a series from one figure up to, but not including, another.</summary>
public sealed record ValueRange(string Series, double From, double To);

/// <summary>The units to which some moved limits would do one thing.</summary>
public sealed record ChangedBy(IReadOnlyList<LimitMove> Moves, Change Change);

/// <summary>The tests that a dashboard or a part of a chart covers. A null field matches every test.</summary>
public sealed record Selection(ResultFilter Filter)
{
    /// <summary>Periods in time order. A test must have ended in one of them.</summary>
    public IReadOnlyList<Period>? Periods { get; init; }

    public bool FirstVerdictsOnly { get; init; }

    /// <summary>Selects only the first verdicts of units that were retested.</summary>
    public bool RetestedOnly { get; init; }

    /// <summary>Selects the tests of one Pareto category.</summary>
    public string? Cause { get; init; }

    /// <summary>Selects the station errors of one reason code, or of <see cref="CodeCount.None"/>.</summary>
    public string? Code { get; init; }

    /// <summary>Selects first verdicts by what moved limits would make of them.</summary>
    public ChangedBy? Changed { get; init; }

    /// <summary>Selects tests by the value of one series. The filter must name a plan.</summary>
    public ValueRange? Values { get; init; }

    public long FirstSequence { get; init; }

    public long LastSequence { get; init; } = long.MaxValue;
}
