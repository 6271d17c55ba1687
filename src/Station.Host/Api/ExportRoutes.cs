using Microsoft.AspNetCore.Http.HttpResults;
using Station.Host.Reports;
using Station.Results.Exports;

namespace Station.Host.Api;

/// <summary>Files for spreadsheets. They take the dashboards' filters. No file's name holds typed text.</summary>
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

    private static PushStreamHttpResult Csv(string? @decimal, HttpContext http, ExportSheets exports)
    {
        var tests = exports.For(http.Request).Tests();
        return TypedResults.Stream(
            body => CsvFile.WriteAsync(body, tests, decimalComma: @decimal == "comma", http.RequestAborted),
            "text/csv; charset=utf-8",
            $"{exports.FileName}.csv");
    }

    /// <summary>Written to disk first, so that a failure is an error and not half a workbook.</summary>
    private static async Task<IResult> WorkbookAsync(HttpContext http, ExportSheets exports)
    {
        var sheets = exports.For(http.Request).All();
        var file = File.Create(Path.GetTempFileName(), bufferSize: 4096, FileOptions.DeleteOnClose);
        http.Response.RegisterForDisposeAsync(file);
        await Workbook.WriteAsync(file, sheets, http.RequestAborted);
        file.Position = 0;
        return TypedResults.File(file, Xlsx, $"{exports.FileName}.xlsx");
    }

    private static IResult ShiftReport(string name, ShiftReports reports) =>
        reports.Files.FirstOrDefault(file => file.Name == name) is { } report
            ? TypedResults.PhysicalFile(report.FullName, Xlsx, report.Name)
            : Problems.NotFound("There is no such report");
}
