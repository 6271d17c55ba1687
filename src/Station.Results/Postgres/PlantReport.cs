using System.Globalization;
using Station.Results.Analyses;
using Station.Results.Statistics;

namespace Station.Results.Postgres;

/// <summary>What tests must have in common for their stations to be compared.</summary>
/// <param name="Stage">Null for tests of the whole plan.</param>
public sealed record PlantScope(string Plan, string? Stage, bool Simulated);

/// <param name="UnitsPerHour">Over the time in which its tests ended at most ten minutes apart.</param>
public sealed record StationYield(string Station, Tally Tally, double? UnitsPerHour, DateTime LastTestAt);

/// <summary>One station's values of a series. The mean and the deviation leave out those beyond a limit.</summary>
public sealed record StationValues(string Station, long OnlyBounds, long Outside)
{
    public long Count => Inside.Count + Outside;

    public double? Mean => Inside.Count > 0 ? Inside.Mean : null;

    public double? Deviation => Inside.Count > 1 ? Inside.Deviation : null;

    internal Moments Inside { get; init; }
}

public sealed record PlantSeries(Series Series, IReadOnlyList<StationValues> Stations);

/// <param name="Rival">The only other station, where neither can be told to be the one that is wrong.</param>
public sealed record Lead(string Station, IReadOnlyList<StationFinding> Findings, string? Rival = null);

/// <summary>The stations that did the same work.</summary>
public sealed record PlantGroup(
    PlantScope Scope, IReadOnlyList<StationYield> Stations, IReadOnlyList<PlantSeries> Measurements)
{
    /// <summary>Where a station differs from the others by more than chance.</summary>
    public IReadOnlyList<StationFinding> Findings { get; init; } = [];

    /// <summary>The findings by station, yield first. In a group of two, both stations may share one lead.</summary>
    public IEnumerable<Lead> Leads
    {
        get
        {
            var leads = Findings.GroupBy(each => each.Station).Select(own => new Lead(own.Key, [.. own])).ToList();
            static bool IsMutual(StationFinding finding) => finding.Kind == FindingKind.ReadsApart;
            return leads is [var one, var other] && Stations.Count == 2 && Findings.Any(IsMutual)
                ? [new(one.Station, [.. one.Findings, .. other.Findings.Where(each => !IsMutual(each))], other.Station)]
                : leads;
        }
    }

    /// <summary>Whether two stations have enough units that finding nothing says something.</summary>
    public bool HasEnoughUnits => Stations.Count(each => each.Tally.Units >= Difference.FewestValues) > 1;

    public bool Differs(string station, FindingKind? kind = null) =>
        Findings.Any(each => each.Station == station && each.Kind == (kind ?? each.Kind));

    public IEnumerable<string> DifferingIn(Series series) =>
        Findings.Where(each => each.Series == series).Select(each => each.Station).Distinct();
}

/// <param name="Partial">
/// Stations that run stages but send only the records that speak for a unit. They have no yield to compare.
/// </param>
public sealed record PlantReport(IReadOnlyList<PlantGroup> Groups, IReadOnlyList<string> Partial)
{
    /// <summary>False while the period's hours are being summarised. There are then no groups.</summary>
    public bool IsReady { get; private init; } = true;

    /// <summary>How many of those hours are left, once that is known.</summary>
    public int? HoursAwaited { get; private init; }

    /// <summary>Puts rf2 before rf10.</summary>
    internal static StringComparer ByName { get; } =
        StringComparer.Create(CultureInfo.InvariantCulture, CompareOptions.NumericOrdering);

    internal static PlantReport Awaiting(int? hours) => new([], []) { IsReady = false, HoursAwaited = hours };

    /// <summary>Real groups come before simulated ones. All share the page's risk of a false alarm.</summary>
    internal static PlantReport Of(IEnumerable<PlantGroup> groups, IEnumerable<string> partial)
    {
        var all = groups.OrderBy(group => (group.Scope.Simulated, group.Scope.Plan, group.Scope.Stage)).ToList();
        var outliers = new StationOutliers(all.Sum(StationOutliers.ComparisonsIn));
        return new PlantReport(
            all.ConvertAll(group => group with { Findings = outliers.In(group) }),
            [.. partial.Distinct().Order(ByName)]);
    }
}
