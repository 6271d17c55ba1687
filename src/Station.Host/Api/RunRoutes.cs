using Microsoft.AspNetCore.Http.HttpResults;
using Station.Host.Stations;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;

namespace Station.Host.Api;

/// <summary>The routes that do what the operator does.</summary>
internal static class RunRoutes
{
    public static RouteGroupBuilder MapRuns(this RouteGroupBuilder api)
    {
        api.MapGet("/station", (RunningStation station) => station.Line.View);
        api.MapPost("/scans", Scan);
        api.MapPost("/runs/{id:guid}/answer", Answer);
        api.MapPost("/runs/{id:guid}/stop", Stop);
        return api;
    }

    private static Accepted<Admitted> Scan(ScanRequest request, RunningStation station)
    {
        var run = station.Admit(new Scan(request.Code ?? "", request.Operator, request.WorkOrder)).View;
        return TypedResults.Accepted($"/api/v1/results/{run.Id}", new Admitted(run.Id, run.Serial, run.Plan, run.Attempt, run.Warning));
    }

    private static IResult Answer(Guid id, AnswerRequest request, RunningStation station)
    {
        var answer = new Answer(request.Answer ?? throw new InputException("\"answer\" is missing"), request.Defect, request.Prompt);
        return station.Line.Answer(id, answer) ? TypedResults.NoContent()
            : station.Line.Find(id) is null ? NotRunning(id, station)
            : throw new RefusalException("This run has no such question open");
    }

    private static IResult Stop(Guid id, RunningStation station)
    {
        var run = station.Line.Find(id);
        run?.Stop("Stopped by the operator");
        return run is null ? NotRunning(id, station) : TypedResults.Accepted($"/api/v1/results/{id}");
    }

    private static IResult NotRunning(Guid id, RunningStation station) =>
        station.Data.Results.Find(id) is null ? Problems.NotFound($"There is no run {id}") : throw new RefusalException("This run has ended");

    internal sealed record ScanRequest(string? Code, string? Operator, string? WorkOrder);

    internal sealed record Admitted(Guid Id, string Serial, string Plan, int Attempt, string? Warning);

    internal sealed record AnswerRequest(string? Answer, string? Defect, Guid? Prompt);
}
