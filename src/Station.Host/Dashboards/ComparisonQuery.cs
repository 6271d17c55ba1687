using Station.Results.Analyses;
using Station.Results.Queries;
using Station.Rf.Files;

namespace Station.Host.Dashboards;

/// <summary>
/// The two sides that an address asks to compare. The baseline's keys are the filter's with "b." before them. Without
/// any, it is what the engineer would most likely set beside the filter.
/// </summary>
/// <param name="Fields">The baseline as its form shows it, where its period may be <see cref="Before"/>.</param>
internal sealed record ComparisonQuery(DashboardQuery Subject, DashboardQuery Fields)
{
    public const string Prefix = "b.";

    /// <summary>The baseline's period that ends where the subject's begins.</summary>
    public const string Before = "before";

    private const string Week = "7d";

    /// <summary>A side with under this share of the other's tests is too thin to open the page with.</summary>
    private const double LeastShare = 0.1;

    public static IReadOnlyList<(string Title, (string Key, object? Value) Change)> Presets { get; } =
    [
        ("This week against last", ("period", Week)),
        ("The latest work order against the one before", ("latest", "work-order")),
        ("Today against yesterday", ("period", "today")),
        ("This shift against the last", ("period", "shift")),
    ];

    public DashboardQuery Baseline => Fields["period"] == Before && !Fields.HasOwnTimes
        ? Fields.With(DashboardQuery.Times(Subject.PeriodBefore()))
        : Fields;

    public static ComparisonQuery Of(DashboardQuery query, Analysis analysis)
    {
        if (query.Under(Prefix) is { } chosen)
        {
            return new ComparisonQuery(query.With(), chosen);
        }

        if ((query["workOrder"] ?? query["latest"]) is not null)
        {
            return OfWorkOrders(query, analysis) ?? throw new InputException("No test has a work order");
        }

        // Tests that both sides have count in the smaller, so a part is compared with the rest.
        var subject = query.With(("period", query["period"] ?? Week));
        var part = ((string[])["socket", "shift"]).FirstOrDefault(key => query[key] is not null);
        if (part is not null)
        {
            return new ComparisonQuery(subject, subject.With((part, null)));
        }

        return query.HasOwnTimes || query["period"] is not (null or "all")
            ? OfPeriod(subject)
            : FirstWithTests(query, analysis);
    }

    private static ComparisonQuery OfPeriod(DashboardQuery subject) =>
        new(subject, subject.With(("period", Before), ("from", null), ("to", null)));

    /// <summary>The first preset with a fair number of tests on both sides, or else the most even.</summary>
    private static ComparisonQuery FirstWithTests(DashboardQuery query, Analysis analysis)
    {
        IEnumerable<ComparisonQuery> Candidates()
        {
            yield return OfPeriod(query.With(("period", Week)));
            if (OfWorkOrders(query, analysis) is { } orders && orders.Fields["workOrder"] is not null)
            {
                yield return orders;
            }

            yield return OfPeriod(query.With(("period", "today")));
            yield return OfPeriod(query.With(("period", "shift")));
        }

        double Evenness(ComparisonQuery sides)
        {
            int CountOf(DashboardQuery side) => analysis.Tests(side.Selection(), skip: 0, take: 0).Count;

            var (one, other) = (CountOf(sides.Subject), CountOf(sides.Baseline));
            return (double)Math.Min(one, other) / Math.Max(1, Math.Max(one, other));
        }

        return Candidates().FirstOrDefault(sides => Evenness(sides) >= LeastShare) ?? Candidates().MaxBy(Evenness)!;
    }

    /// <summary>
    /// A whole work order against the one before it of the same product, or else against all the rest.
    /// </summary>
    /// <returns>Null where none is named, and no test has one.</returns>
    private static ComparisonQuery? OfWorkOrders(DashboardQuery query, Analysis analysis)
    {
        var orders = analysis.WorkOrders(new Selection(new ResultFilter(Plan: query["plan"]))).ToList();
        var at = query["workOrder"] is { } name ? orders.FindIndex(each => each.WorkOrder == name) : orders.Count - 1;
        if ((query["workOrder"] ?? orders.LastOrDefault().WorkOrder) is not { } own)
        {
            return null;
        }

        var earlier = orders.Take(at).LastOrDefault(each => each.Plan == orders[at].Plan).WorkOrder;
        var subject = query.With(("period", "all"), ("from", null), ("to", null), ("workOrder", own));
        return new ComparisonQuery(subject, subject.With(("workOrder", earlier)));
    }
}
