using System.Threading.RateLimiting;

namespace Station.Host.Service;

/// <summary>
/// Lets only a few requests work at once, since each may keep a thread busy or waiting for the disk. The rest wait
/// without one, so a flood of dashboards cannot starve a stop. The view and the pages' live links do not queue.
/// </summary>
internal static class RequestQueue
{
    private const int AtOnce = 8;
    private const int PlantPagesAtOnce = 2;
    private const int Waiting = 10_000;

    /// <summary>The plant's pages wait for another computer, and so have a queue of their own.</summary>
    public static void AddRequestQueue(this IServiceCollection services) => services.AddRateLimiter(limiter =>
        limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(http => http.Request.Path switch
        {
            var path when path.StartsWithSegments("/_blazor") => RateLimitPartition.GetNoLimiter("live"),
            var path when path.StartsWithSegments("/plant") => Queue("plant", PlantPagesAtOnce),
            _ => Queue("station", AtOnce),
        }));

    private static RateLimitPartition<string> Queue(string name, int atOnce) =>
        RateLimitPartition.GetConcurrencyLimiter(
            name, _ => new ConcurrencyLimiterOptions { PermitLimit = atOnce, QueueLimit = Waiting });
}
