using Station.Host.Dashboards;
using Station.Results.Storage;

namespace Station.Host.Pages.Parts;

/// <summary>An entry of the top bar. Its further pages are tabs below the bar, which so fits a small screen.</summary>
internal sealed record Section(
    string Page, string Title, Role Needs, params IReadOnlyList<(string Page, string Title)> Tabs);

internal static class SiteMap
{
    public static IReadOnlyList<Section> Sections { get; } =
    [
        new("", "Test", Role.Operator),
        new("yield", "Yield", Role.Engineer,
            ("yield", "This station"), ("compare", "Compare"), ("plant", "Plant"), ("wall", "Wall")),
        new("measurements", "Measurements", Role.Engineer, ("measurements", "Capability"), ("what-if", "What if")),
        new("units", "Unit records", Role.Engineer),
        new("bench", "Bench", Role.Engineer, ("bench", "Upkeep"), ("drift", "Drift")),
        new("gauge", "Gauge R&R", Role.Engineer),
        new("reports", "Reports", Role.Engineer),
    ];

    public static string PageOf(Uri address) => address.AbsolutePath.Split('/')[1];

    public static Section? SectionOf(Uri address) => Sections.FirstOrDefault(
        section => section.Page == PageOf(address) || section.Tabs.Any(tab => tab.Page == PageOf(address)));

    /// <summary>The filter goes along from one dashboard to the next.</summary>
    public static string LinkTo(string page, DashboardQuery query) =>
        page is "yield" or "compare" or "plant" or "measurements" or "what-if" or "units"
            ? query.LinkTo(page)
            : $"/{page}";
}
