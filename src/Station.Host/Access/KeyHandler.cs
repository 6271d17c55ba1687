using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.Extensions.Options;

namespace Station.Host.Access;

/// <summary>Knows a program by "Authorization: Bearer KEY", and refuses as an API does, with no redirect.</summary>
internal sealed class KeyHandler(
    IOptionsMonitor<AuthenticationSchemeOptions> options,
    ILoggerFactory logger,
    UrlEncoder encoder,
    AccessControl access) : AuthenticationHandler<AuthenticationSchemeOptions>(options, logger, encoder)
{
    public const string Name = "Bearer";

    public static string? KeyIn(HttpRequest request) =>
        request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) is [var kind, var key]
        && kind.Equals(Name, StringComparison.OrdinalIgnoreCase)
            ? key
            : null;

    protected override Task<AuthenticateResult> HandleAuthenticateAsync() => Task.FromResult(
        KeyIn(Request) is { } key && access.WithKey(key) is { } account
            ? AuthenticateResult.Success(new AuthenticationTicket(AccessControl.PrincipalOf(account, Name), Name))
            : AuthenticateResult.NoResult());

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        Response.Headers.WWWAuthenticate = Name;
        return RefuseAsync("Log in, or send an API key as \"Authorization: Bearer KEY\"", 401);
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties) =>
        RefuseAsync("This account's role does not allow that. An API key can only read.", 403);

    private Task RefuseAsync(string detail, int status) =>
        TypedResults.Problem(detail, statusCode: status).ExecuteAsync(Context);
}
