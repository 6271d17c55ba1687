using System.Globalization;
using Microsoft.Extensions.Hosting.Systemd;
using Station.Host.Stations;

namespace Station.Host.Service;

/// <summary>
/// Feeds systemd's watchdog while every loop that production depends on is alive. Unfed, it restarts the service.
/// </summary>
internal sealed class Watchdog(Heartbeats heartbeats, ISystemdNotifier systemd)
{
    private static readonly ServiceState Alive = new("WATCHDOG=1");

    /// <summary>A third of the time that systemd allows, or null where it has no watchdog for this service.</summary>
    public static TimeSpan? FeedEvery =>
        long.TryParse(Environment.GetEnvironmentVariable("WATCHDOG_USEC"), CultureInfo.InvariantCulture, out var time)
        && time > 0
            ? TimeSpan.FromMicroseconds(time / 3)
            : null;

    public Task FeedAsync(CancellationToken _)
    {
        if (heartbeats.AreVitalLoopsAlive)
        {
            systemd.Notify(Alive);
        }

        return Task.CompletedTask;
    }
}
