namespace Station.Host.Access;

/// <summary>
/// Lets a screen with no keyboard show the wall. It is given an API key once, as /wall?key=KEY, and keeps it in a
/// cookie that opens this page only. Each visit renews the cookie, so it lasts until the key is removed.
/// </summary>
internal static class WallKey
{
    public const string Page = "/wall";

    private const string Cookie = "station-wall";

    /// <summary>The longest that browsers allow.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromDays(400);

    /// <summary>Comes after authentication. A login or a key in the header goes before the cookie.</summary>
    public static Task InvokeAsync(HttpContext http, RequestDelegate next)
    {
        if (!http.Request.Path.StartsWithSegments(Page))
        {
            return next(http);
        }

        var access = http.RequestServices.GetRequiredService<AccessControl>();
        if (http.Request.Query["key"] is [{ } given, ..])
        {
            // Right or wrong, the key leaves the address bar, and so is in no later request's address.
            var isKnown = access.WithKey(given) is not null;
            if (isKnown)
            {
                Keep(http, given);
            }

            var refusal = $"/login?refused={StatusCodes.Status403Forbidden}&returnUrl={Page}";
            return Logins.BackTo(isKnown || access.IsOpen ? Page : refusal).ExecuteAsync(http);
        }

        if (http.Request.Cookies[Cookie] is { } key && access.WithKey(key) is { } account)
        {
            Keep(http, key);
            http.User = http.User.Identity is { IsAuthenticated: true }
                ? http.User
                : AccessControl.PrincipalOf(account, KeyHandler.Name);
        }

        return next(http);
    }

    private static void Keep(HttpContext http, string key) => http.Response.Cookies.Append(
        Cookie,
        key,
        new CookieOptions
        {
            Path = Page,
            MaxAge = Life,
            HttpOnly = true,
            Secure = http.Request.IsHttps,
            SameSite = SameSiteMode.Lax,
        });
}
