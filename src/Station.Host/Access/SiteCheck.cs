using System.Net;
using System.Net.NetworkInformation;

namespace Station.Host.Access;

/// <summary>
/// Keeps out other web sites that are open in the operator's browser. Such a site can name itself in Origin, point a
/// name of its own at this address, or frame a page; each is refused.
/// </summary>
internal sealed class SiteCheck(IEnumerable<string> furtherHosts)
{
    /// <summary>Plotly sets styles inline.</summary>
    private const string Policy =
        "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";

    private readonly HashSet<string> hosts = new(
        [
            "localhost",
            Dns.GetHostName(),
            $"{Dns.GetHostName()}.{IPGlobalProperties.GetIPGlobalProperties().DomainName}",
            .. furtherHosts,
        ],
        StringComparer.OrdinalIgnoreCase);

    public Task InvokeAsync(HttpContext http, RequestDelegate next)
    {
        var host = http.Request.Host.Host;
        if (!hosts.Contains(host) && !IPAddress.TryParse(host, out _))
        {
            throw new BadHttpRequestException(
                $"This station does not answer to the name {host}. Add it to \"hosts\" in station.yaml.");
        }

        if (IsFromAnotherSite(http.Request))
        {
            throw new BadHttpRequestException("Other web sites may not use this station", 403);
        }

        http.Response.Headers.ContentSecurityPolicy = Policy;
        http.Response.Headers.XContentTypeOptions = "nosniff";
        return next(http);
    }

    /// <summary>A link from another site is followed: that site sees nothing of the page.</summary>
    private static bool IsFromAnotherSite(HttpRequest request)
    {
        if (request.Headers.Origin is [{ } origin, ..])
        {
            // The scheme is left out, because a proxy may have ended HTTPS.
            return !origin.EndsWith($"://{request.Host}", StringComparison.OrdinalIgnoreCase);
        }

        var isLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";
        return request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site" && !isLink;
    }
}
