using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Station.Results.Storage;

namespace Station.Host.Access;

/// <summary>People log in with a cookie and programs with a key. Each role's name is that of a policy.</summary>
internal static class Logins
{
    private const string Cookie = CookieAuthenticationDefaults.AuthenticationScheme;
    private const string Attempts = "login attempts";
    private const int AttemptsAMinute = 10;

    public static void AddLogins(this IServiceCollection services)
    {
        services.AddSingleton<AccessControl>();
        services.AddAuthentication(Cookie)
            .AddCookie(ConfigureCookie)
            .AddScheme<AuthenticationSchemeOptions, KeyHandler>(KeyHandler.Name, configureOptions: null);
        services.AddAuthorization().AddCascadingAuthenticationState();
        services.AddOptions<AuthorizationOptions>().Configure<AccessControl>((options, access) =>
        {
            foreach (var role in Enum.GetValues<Role>())
            {
                options.AddPolicy($"{role}", policy => policy.RequireAssertion(each => access.Allows(each.User, role)));
            }

            // So that a route which names no role is not open by mistake.
            options.FallbackPolicy = options.GetPolicy(nameof(Role.Reader));
        });
        services.AddRateLimiter(limiter =>
        {
            limiter.AddPolicy(Attempts, AttemptsFrom);
            limiter.OnRejected = (refused, _) => new ValueTask(
                Refusal(refused.HttpContext.Request, StatusCodes.Status429TooManyRequests, returnUrl: null)
                    .ExecuteAsync(refused.HttpContext));
        });
    }

    /// <summary>They need no form token, because <see cref="SiteCheck"/> has refused other sites' forms.</summary>
    public static void MapLogins(this IEndpointRouteBuilder app)
    {
        var routes = app.MapGroup("/session").AllowAnonymous().DisableAntiforgery().ExcludeFromDescription();
        routes.MapPost("/", LogInAsync).RequireRateLimiting(Attempts);
        routes.MapPost("/end", LogOut);
    }

    /// <summary>A page of this station, whatever was asked for.</summary>
    public static IResult BackTo(string? url) =>
        TypedResults.LocalRedirect(RedirectHttpResult.IsLocalUrl(url) && url.All(char.IsAscii) ? url : "/");

    private static void ConfigureCookie(CookieAuthenticationOptions cookie)
    {
        cookie.Cookie.Name = "station-login";
        cookie.LoginPath = cookie.AccessDeniedPath = "/login";
        cookie.ExpireTimeSpan = TimeSpan.FromHours(24);
        cookie.ForwardDefaultSelector = http => KeyHandler.KeyIn(http.Request) is null ? null : KeyHandler.Name;
        cookie.Events.OnRedirectToLogin =
            redirect => RedirectOr(redirect, http => http.ChallengeAsync(KeyHandler.Name));
        cookie.Events.OnRedirectToAccessDenied =
            redirect => RedirectOr(redirect, http => http.ForbidAsync(KeyHandler.Name));
        cookie.Events.OnValidatePrincipal = login =>
        {
            var access = login.HttpContext.RequestServices.GetRequiredService<AccessControl>();
            if (access.AccountOf(login.Principal!) is null)
            {
                login.RejectPrincipal();
            }

            return Task.CompletedTask;
        };
    }

    /// <summary>Only a page leads to the login page.</summary>
    private static Task RedirectOr(
        RedirectContext<CookieAuthenticationOptions> redirect, Func<HttpContext, Task> refuse) =>
        redirect.HttpContext.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>() is null
            ? refuse(redirect.HttpContext)
            : TypedResults.Redirect(new Uri(redirect.RedirectUri).PathAndQuery).ExecuteAsync(redirect.HttpContext);

    /// <summary>By address and not by name, so that nobody elsewhere can lock the operator out.</summary>
    private static RateLimitPartition<string> AttemptsFrom(HttpContext http) =>
        RateLimitPartition.GetFixedWindowLimiter(
            $"{http.Connection.RemoteIpAddress}",
            _ => new FixedWindowRateLimiterOptions { PermitLimit = AttemptsAMinute, Window = TimeSpan.FromMinutes(1) });

    private static async Task<IResult> LogInAsync(
        [FromForm] string? name,
        [FromForm] string? password,
        [FromForm] string? returnUrl,
        AccessControl access,
        HttpContext http)
    {
        if (access.WithPassword(name?.Trim() ?? "", password ?? "") is not { } account)
        {
            return Refusal(http.Request, StatusCodes.Status401Unauthorized, returnUrl);
        }

        await http.SignInAsync(Cookie, AccessControl.PrincipalOf(account, Cookie));
        return IsFromBrowser(http.Request) ? BackTo(returnUrl) : TypedResults.NoContent();
    }

    private static SignOutHttpResult LogOut(AccessControl access, HttpContext http)
    {
        access.LogOut(http.User);
        return TypedResults.SignOut(new AuthenticationProperties { RedirectUri = "/login" });
    }

    public static string? WhyRefused(int? status) => status switch
    {
        StatusCodes.Status401Unauthorized => "The name or the password is wrong",
        StatusCodes.Status403Forbidden => "The station does not know that key",
        StatusCodes.Status429TooManyRequests => "Too many attempts. Wait a minute.",
        _ => null,
    };

    private static IResult Refusal(HttpRequest request, int status, string? returnUrl) => IsFromBrowser(request)
        ? TypedResults.LocalRedirect($"/login?refused={status}&returnUrl={Uri.EscapeDataString(returnUrl ?? "/")}")
        : TypedResults.Problem(WhyRefused(status), statusCode: status);

    private static bool IsFromBrowser(HttpRequest request) => request.Headers.Accept.ToString().Contains("text/html");
}
