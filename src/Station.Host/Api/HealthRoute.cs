using System.Security.Claims;
using Station.Host.Access;
using Station.Host.Stations;
using Station.Results.Storage;
using Station.Sequences.Lines;

namespace Station.Host.Api;

internal static class HealthRoute
{
    /// <summary>A health check has no login, so anyone gets the status. The causes need one.</summary>
    public static void MapHealth(this IEndpointRouteBuilder app) =>
        app.MapGet("/healthz", Health).AllowAnonymous().DisableRateLimiting();

    /// <summary>
    /// 503 when something is broken. A station that only waits for a person, to verify it say, is "blocked" with 200.
    /// </summary>
    private static IResult Health(
        TestLine line, Notices notices, Heartbeats heartbeats, AccessControl access, ClaimsPrincipal user)
    {
        var view = line.View;
        var isBroken = view.Blockers.Any(blocker => blocker.Kind
            is BlockerKind.Instrument or BlockerKind.Safety or BlockerKind.Storage or BlockerKind.Supervision);
        var status = view.Blockers switch
        {
            _ when isBroken => "unhealthy",
            { Count: > 0 } => "blocked",
            _ => "healthy",
        };
        var code = isBroken ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status200OK;
        if (!access.Allows(user, Role.Reader))
        {
            return TypedResults.Json(new { status }, statusCode: code);
        }

        var loops = heartbeats.Loops.Select(loop => new
        {
            loop.Name,
            Vital = loop.IsVital,
            Stale = loop.IsStale,
            AgeSeconds = Math.Round(loop.Age.TotalSeconds, 1),
            Problem = loop.Problem?.Text,
        });
        var texts = notices.All.Select(notice => notice.Text);
        return TypedResults.Json(
            new { status, view.Blockers, Notices = texts, view.Instruments, loops }, statusCode: code);
    }
}
