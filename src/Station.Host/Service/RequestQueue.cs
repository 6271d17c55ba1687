using System.Threading.RateLimiting;

namespace Station.Host.Service;

/// <summary>
/// Lets only a few requests work at once, since each may keep a thread busy or waiting for the disk. The rest wait
/// without one, so a flood of dashboards cannot starve a stop. The view and the pages' live links do not queue.
/// </summary>
internal static class RequestQueue
{
    private const int AtOnce = 8;
    private const int Waiting = 10_000;

    public static void AddRequestQueue(this IServiceCollection services) => services.AddRateLimiter(limiter =>
        limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, bool>(http =>
            http.Request.Path.StartsWithSegments("/_blazor")
                ? RateLimitPartition.GetNoLimiter(false)
                : RateLimitPartition.GetConcurrencyLimiter(
                    true, _ => new ConcurrencyLimiterOptions { PermitLimit = AtOnce, QueueLimit = Waiting })));
}
