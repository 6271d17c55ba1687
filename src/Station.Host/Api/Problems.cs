using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Station.Fixtures.Reasons;

namespace Station.Host.Api;

/// <summary>
/// Turns the station's refusals into problem details (RFC 9457), each with its "reasonCode". A fault in the software
/// is left to the server, which logs it whole and answers 500.
/// </summary>
internal static class Problems
{
    public static async Task AnswerAsync(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
        }
        catch (BadHttpRequestException e) when (!http.Response.HasStarted)
        {
            var detail = e.InnerException is JsonException json
                ? $"The body is not the JSON that this route takes, at {json.Path ?? "its start"}"
                : e.Message;
            await Problem(Uncoded.BadInput(detail), e.StatusCode).ExecuteAsync(http);
        }
        catch (Exception e) when (
            !http.Response.HasStarted && Failure.Of(e) is (not FailureKind.Software and var kind, var reason))
        {
            await Problem(reason, StatusOf(kind)).ExecuteAsync(http);
        }
    }

    public static IResult NotFound(string detail) =>
        TypedResults.Problem(detail, statusCode: StatusCodes.Status404NotFound);

    private static ProblemHttpResult Problem(Reason reason, int status) =>
        TypedResults.Problem(reason.Text, statusCode: status, extensions: [new("reasonCode", reason.Code)]);

    private static int StatusOf(FailureKind kind) => kind switch
    {
        FailureKind.Refused => StatusCodes.Status409Conflict,
        FailureKind.BadInput => StatusCodes.Status422UnprocessableEntity,
        _ => StatusCodes.Status503ServiceUnavailable,
    };
}
