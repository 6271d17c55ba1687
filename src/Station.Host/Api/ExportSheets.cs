using System.Globalization;
using Station.Host.Configuration;
using Station.Host.Dashboards;
using Station.Host.Languages;
using Station.Host.Stations;
using Station.Results.Analyses;
using Station.Results.Exports;

namespace Station.Host.Api;

/// <summary>The sheets that a request's filters select, in its language.</summary>
internal sealed class ExportSheets(Analysis analysis, ShiftCalendar shifts, PlantClock clock, Translator words)
{
    public string FileName =>
        shifts.ToLocal(clock.Now).ToString("'tests-'yyyy-MM-dd-HHmm", CultureInfo.InvariantCulture);

    public ReportSheets For(HttpRequest request)
    {
        var query = new DashboardQuery(request.QueryString.ToString(), shifts, clock.Now);
        return new ReportSheets(analysis, query.Selection(), shifts.Zone, english => words[english])
        {
            SayReason = reason => words[reason],
        };
    }
}
