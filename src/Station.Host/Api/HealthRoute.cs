using Station.Host.Stations;
using Station.Sequences.Lines;

namespace Station.Host.Api;

internal static class HealthRoute
{
    /// <summary>
    /// 503 when something is broken. A station that only waits for a person, to verify it say, is "blocked" with 200.
    /// </summary>
    public static void MapHealth(this IEndpointRouteBuilder app) => app.MapGet("/healthz", (RunningStation station) =>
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
        return TypedResults.Json(
            new { status, view.Blockers, station.Notices, view.Instruments },
            statusCode: isBroken ? StatusCodes.Status503ServiceUnavailable : StatusCodes.Status200OK);
    });
}
