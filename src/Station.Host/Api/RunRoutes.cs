using System.Security.Claims;
using Microsoft.AspNetCore.Http.HttpResults;
using Station.Host.Operating;
using Station.Host.Stations;
using Station.Results.Queries;
using Station.Results.Storage;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;

namespace Station.Host.Api;

/// <summary>
/// The routes that do what the operator does. A stop needs no login, since the station cannot tell who stands at it.
/// So it skips authentication, which reads the store, and the queue of other requests.
/// </summary>
internal static class RunRoutes
{
    public static RouteGroupBuilder MapRuns(this RouteGroupBuilder api)
    {
        api.MapGet("/station", (TestLine line) => line.View).DisableRateLimiting()
            .WithSummary("Sockets, runs, open prompts, and whatever blocks production.");
        api.MapPost("/scans", ScanAsync).RequireAuthorization(nameof(Role.Operator))
            .WithSummary("Starts the test of a scanned unit.")
            .ProducesProblem(StatusCodes.Status409Conflict).ProducesProblem(StatusCodes.Status422UnprocessableEntity);
        api.MapPost("/runs/{id:guid}/answer", Answer).RequireAuthorization(nameof(Role.Operator))
            .WithSummary("Answers a run's open prompt.")
            .Produces(StatusCodes.Status204NoContent).ProducesProblem(StatusCodes.Status409Conflict);
        api.MapPost("/runs/{id:guid}/stop", Stop).AllowAnonymous()
            .WithSummary("Stops a run.")
            .Produces(StatusCodes.Status202Accepted).ProducesProblem(StatusCodes.Status409Conflict)
            .ShortCircuit();
        api.MapPost("/stop", StopAll).AllowAnonymous().WithSummary("Stops every run and procedure.").ShortCircuit();
        return api;
    }

    private static async Task<Accepted<Admitted>> ScanAsync(
        ScanRequest request, OperatorInput input, ClaimsPrincipal user, CancellationToken cancel)
    {
        var by = request.Operator ?? user.Identity?.Name;
        var run = (await input.AdmitAsync(request.Code ?? "", by, request.WorkOrder, cancel)).View;
        return TypedResults.Accepted(
            $"/api/v1/results/{run.Id}", new Admitted(run.Id, run.Serial, run.Plan, run.Attempt, run.Warning));
    }

    private static IResult Answer(Guid id, AnswerRequest request, TestLine line, ResultQueries results)
    {
        var choice = request.Answer ?? throw new InputException("\"answer\" is missing");
        if (line.Answer(id, new Answer(choice, request.Defect, request.Prompt)))
        {
            return TypedResults.NoContent();
        }

        return line.Find(id) is null
            ? NotRunning(id, results)
            : throw new RefusalException(OperatingReasons.NoSuchQuestion);
    }

    private static IResult Stop(Guid id, TestLine line, ResultQueries results)
    {
        var run = line.Find(id);
        run?.Stop(StationReasons.OperatorStop);
        return run is null ? NotRunning(id, results) : TypedResults.Accepted($"/api/v1/results/{id}");
    }

    private static Accepted StopAll(StopButton stop)
    {
        stop.Press();
        return TypedResults.Accepted("/api/v1/station");
    }

    private static IResult NotRunning(Guid id, ResultQueries results) => results.Find(id) is null
        ? Problems.NotFound($"There is no run {id}")
        : throw new RefusalException(OperatingReasons.RunEnded);

    internal sealed record ScanRequest(string? Code, string? Operator = null, string? WorkOrder = null);

    internal sealed record Admitted(Guid Id, string Serial, string Plan, int Attempt, string? Warning);

    internal sealed record AnswerRequest(string? Answer, string? Defect = null, Guid? Prompt = null);
}
