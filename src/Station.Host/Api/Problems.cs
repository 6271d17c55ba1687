using System.Text.Json;
using Station.Rf.Files;
using Station.Sequences.Lines;
using Station.Sequences.Records;

namespace Station.Host.Api;

/// <summary>Turns the station's refusals into problem details (RFC 9457).</summary>
internal static class Problems
{
    public static async Task AnswerAsync(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (Exception e) when (!http.Response.HasStarted && StatusOf(e) is { } status)
        {
            var detail = e.InnerException is JsonException json
                ? $"The body is not the JSON that this route takes, at {json.Path ?? "its start"}"
                : e.Message;
            await TypedResults.Problem(detail, statusCode: status).ExecuteAsync(http);
        }
    }

    public static IResult NotFound(string detail) =>
        TypedResults.Problem(detail, statusCode: StatusCodes.Status404NotFound);

    private static int? StatusOf(Exception e) => e switch
    {
        BadHttpRequestException bad => bad.StatusCode,
        RefusalException => StatusCodes.Status409Conflict,
        InputException => StatusCodes.Status422UnprocessableEntity,
        StoreException => StatusCodes.Status503ServiceUnavailable,
        _ => null,
    };
}
