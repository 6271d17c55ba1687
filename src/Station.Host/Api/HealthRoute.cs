using System.Security.Claims;
using Station.Host.Access;
using Station.Host.Stations;
using Station.Results.Storage;
using Station.Sequences.Lines;

namespace Station.Host.Api;

internal static class HealthRoute
{
    /// <summary>A health check has no login, so anyone gets the status. The causes need one.</summary>
    public static void MapHealth(this IEndpointRouteBuilder app) => app.MapGet("/healthz", Health).AllowAnonymous();

    /// <summary>
    /// 503 when something is broken. A station that only waits for a person, to verify it say, is "blocked" with 200.
    /// </summary>
    private static IResult Health(RunningStation station, AccessControl access, ClaimsPrincipal user)
    {
        var view = station.Line.View;
        var isBroken = view.Blockers.Any(
            blocker => blocker.Kind is BlockerKind.Instrument or BlockerKind.Safety or BlockerKind.Storage);
        var status = view.Blockers switch
        {
            _ when isBroken => "unhealthy",
            { Count: > 0 } => "blocked",
            _ => "healthy",
        };
        var code = isBroken ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status200OK;
        return access.Allows(user, Role.Reader)
            ? TypedResults.Json(new { status, view.Blockers, station.Notices, view.Instruments }, statusCode: code)
            : TypedResults.Json(new { status }, statusCode: code);
    }
}
