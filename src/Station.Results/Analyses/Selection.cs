using Station.Results.Queries;

namespace Station.Results.Analyses;

/// <summary>From one moment in UTC up to, but not including, another.</summary>
public sealed record Period(DateTime From, DateTime To);

/// <summary>The values of a series from one figure up to, but not including, another.</summary>
public sealed record ValueRange(string Series, double From, double To);

/// <summary>The tests that a dashboard or a part of a chart is about. What is null does not narrow it.</summary>
public sealed record Selection(ResultFilter Filter)
{
    /// <summary>In order of time. A test must have ended in one of them.</summary>
    public IReadOnlyList<Period>? Periods { get; init; }

    public bool FirstVerdictsOnly { get; init; }

    /// <summary>A bar of a Pareto chart.</summary>
    public string? Cause { get; init; }

    /// <summary>It needs the filter's plan.</summary>
    public ValueRange? Values { get; init; }

    public long FirstSequence { get; init; }

    public long LastSequence { get; init; } = long.MaxValue;
}
