using System.Globalization;
using Station.Host.Dashboards;
using Station.Host.Reports;
using Station.Host.Stations;
using Station.Results.Exports;

namespace Station.Host.Api;

/// <summary>Files for spreadsheets. They take the dashboards' filters, and no name of theirs holds typed text.</summary>
internal static class ExportRoutes
{
    private const string Xlsx = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static RouteGroupBuilder MapExports(this RouteGroupBuilder api)
    {
        api.MapGet("/export.csv", Csv)
            .WithSummary("A row for each test. decimal=comma gives semicolons and decimal commas.")
            .Produces<string>(contentType: "text/csv");
        api.MapGet("/export.xlsx", WorkbookAsync)
            .WithSummary("Yield, failures, capability and a row for each test.")
            .Produces<Stream>(contentType: Xlsx);
        api.MapGet("/reports/{name}", ShiftReport)
            .WithSummary("A shift's report, by the name of its file.")
            .Produces<Stream>(contentType: Xlsx).ProducesProblem(StatusCodes.Status404NotFound);
        return api;
    }

    private static Microsoft.AspNetCore.Http.HttpResults.PushStreamHttpResult Csv(
        string? @decimal, HttpContext http, RunningStation station)
    {
        var tests = SheetsFor(http.Request, station).Tests();
        return TypedResults.Stream(
            body => CsvFile.WriteAsync(body, tests, decimalComma: @decimal == "comma", http.RequestAborted),
            "text/csv; charset=utf-8",
            $"{FileName(station)}.csv");
    }

    /// <summary>Written to disk first, so that a failure is an error and not half a workbook.</summary>
    private static async Task<IResult> WorkbookAsync(HttpContext http, RunningStation station)
    {
        var sheets = SheetsFor(http.Request, station).All();
        var file = File.Create(Path.GetTempFileName(), bufferSize: 4096, FileOptions.DeleteOnClose);
        http.Response.RegisterForDisposeAsync(file);
        await Workbook.WriteAsync(file, sheets, http.RequestAborted);
        file.Position = 0;
        return TypedResults.File(file, Xlsx, $"{FileName(station)}.xlsx");
    }

    private static IResult ShiftReport(string name, ShiftReports reports) =>
        reports.Files.FirstOrDefault(file => file.Name == name) is { } report
            ? TypedResults.PhysicalFile(report.FullName, Xlsx, report.Name)
            : Problems.NotFound("There is no such report");

    private static ReportSheets SheetsFor(HttpRequest request, RunningStation station)
    {
        var query = new DashboardQuery(request.QueryString.ToString(), station.Setup.Settings.Shifts, station.Now);
        var words = station.Setup.Words.Value;
        return new ReportSheets(station.Data.Analysis, query.Selection(), query.Shifts.Zone, english => words[english]);
    }

    private static string FileName(RunningStation station) => station.Setup.Settings.Shifts.ToLocal(station.Now)
        .ToString("'tests-'yyyy-MM-dd-HHmm", CultureInfo.InvariantCulture);
}
