using System.Net.Sockets;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.Hosting.Systemd;
using OpenTelemetry.Metrics;
using Station.Host.Access;
using Station.Host.Api;
using Station.Host.Jobs;
using Station.Host.Languages;
using Station.Host.Operating;
using Station.Host.Pages;
using Station.Host.Reports;
using Station.Host.Stations;
using Station.Results.Formats;
using Station.Results.Storage;
using Station.Rf.Files;

namespace Station.Host.Service;

/// <summary>Puts a running station on the web: pages, API, metrics and the calendar's jobs.</summary>
internal static class WebService
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private const int MaxRequestBytes = 64 * 1024;

    public static async Task<WebApplication> StartAsync(
        RunningStation station, string? urls, CancellationToken cancel, bool insistOnLogin = false)
    {
        // The content root and the static assets are named, so that pages are whole whatever the working folder.
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ContentRootPath = AppContext.BaseDirectory,
            ApplicationName = typeof(WebService).Assembly.GetName().Name,
        });
        builder.WebHost.UseStaticWebAssets();
        urls ??= builder.Configuration["urls"] ?? DefaultUrl;
        builder.WebHost.UseUrls(urls);
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = MaxRequestBytes);
        builder.Logging.AddStationLogs(station.Data.Path);
        AddServices(builder, station);

        var app = builder.Build();
        try
        {
            var hosts = urls.Split(';', StringSplitOptions.RemoveEmptyEntries)
                .Select(url => BindingAddress.Parse(url).Host);
            UseMiddleware(app, station, new SiteCheck([.. hosts, .. station.Setup.Settings.Hosts]));
            MapRoutes(app);
            await app.StartAsync(cancel);
            app.Services.GetRequiredService<AccessControl>().IsOpen =
                !insistOnLogin && !AccessControl.NeedsLogin(station.Setup.Bench.Simulated, app.Urls);
            return app;
        }
        catch (Exception e) when (
            e is IOException or FormatException or InvalidOperationException or ArgumentException or SocketException)
        {
            await app.DisposeAsync();
            throw new InputException($"The station cannot listen on {urls}: {e.Message} Name another with --urls.");
        }
    }

    /// <summary>The bench is made safe and the records stored while the pages can still show it.</summary>
    public static async Task WaitForEndAsync(this WebApplication app, RunningStation station, CancellationToken ending)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(ending, app.Lifetime.ApplicationStopping);
        await Task.Delay(Timeout.Infinite, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        new SystemdNotifier().Notify(ServiceState.Stopping);
        await station.CloseAsync();
        await app.StopAsync(CancellationToken.None);
    }

    private static void AddServices(WebApplicationBuilder builder, RunningStation station)
    {
        var services = builder.Services;
        services.AddSingleton(station).AddSingleton(station.Setup.Words.Value);
        services.AddSingleton<StationMetrics>().AddSingleton<BackgroundProcedures>().AddSingleton<ShiftReports>();
        services.AddSingleton<OperatorInput>().AddLogins();
        services.AddHostedService<StatusLog>().AddHostedService<PlanWatch>();
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        services.ConfigureHttpJsonOptions(json => StationJson.Configure(json.SerializerOptions));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.AddProblemDetails();
        services.AddStationOpenApi();
        var keys = new DirectoryInfo(Path.Combine(station.Data.Path, "keys"));
        services.AddDataProtection().PersistKeysToFileSystem(keys);

        // A page that lost its connection loads afresh, so nothing is kept for it.
        services.AddRazorComponents()
            .AddInteractiveServerComponents(circuits => circuits.DisconnectedCircuitMaxRetained = 0);
        services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(StationMetrics.MeterName)
            .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
        builder.AddCalendar(station.Setup);
    }

    private static void UseMiddleware(WebApplication app, RunningStation station, SiteCheck siteCheck)
    {
        app.UseStatusCodePages();
        app.Use(Problems.AnswerAsync);
        app.Use(siteCheck.InvokeAsync);
        app.UseLanguages(station.Setup.Settings.Language);
        app.UseRateLimiter();
        app.UseAuthentication();
        app.UseAuthorization();
        app.UseAntiforgery();
    }

    private static void MapRoutes(WebApplication app)
    {
        // Measurements made before the provider exists are lost.
        app.Services.GetRequiredService<MeterProvider>();
        app.Services.GetRequiredService<StationMetrics>();

        app.MapStaticAssets().AllowAnonymous();
        app.MapLogins();
        app.MapPrometheusScrapingEndpoint();
        app.MapOpenApi();
        app.MapHealth();
        app.MapGroup("/api/v1").MapRuns().MapResults().MapExports();
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = "'none'")
            .RequireAuthorization(nameof(Role.Operator));
    }
}
