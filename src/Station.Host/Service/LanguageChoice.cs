using System.Globalization;
using Microsoft.AspNetCore.Localization;
using Station.Host.Access;
using Station.Host.Languages;

namespace Station.Host.Service;

/// <summary>A browser's language: the one last chosen in it, else the station's, else the browser's own.</summary>
internal static class LanguageChoice
{
    public static void UseLanguages(this WebApplication app, string? stations)
    {
        // Only the words change. Figures are written the same way for everyone.
        var options = new RequestLocalizationOptions
        {
            DefaultRequestCulture = new(CultureInfo.InvariantCulture, new(stations ?? Translator.English)),
            SupportedCultures = [CultureInfo.InvariantCulture],
            SupportedUICultures = [new(Translator.English), new(Translator.Chinese)],
            RequestCultureProviders = [new CookieRequestCultureProvider()],
        };
        if (stations is null)
        {
            options.RequestCultureProviders.Add(new AcceptLanguageHeaderRequestCultureProvider());
        }

        app.UseRequestLocalization(options);
        app.MapGet("/language/{language:regex(^(en|zh)$)}", Choose).AllowAnonymous().ExcludeFromDescription();
    }

    private static IResult Choose(string language, string? returnUrl, HttpResponse response)
    {
        response.Cookies.Append(
            CookieRequestCultureProvider.DefaultCookieName,
            CookieRequestCultureProvider.MakeCookieValue(new RequestCulture(language)),
            new CookieOptions { MaxAge = TimeSpan.FromDays(365), HttpOnly = true, SameSite = SameSiteMode.Lax });
        return Logins.BackTo(returnUrl);
    }
}
