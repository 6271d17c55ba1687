using System.Net.Sockets;
using Microsoft.AspNetCore.DataProtection;
using OpenTelemetry.Metrics;
using Station.Host.Api;
using Station.Host.Jobs;
using Station.Host.Pages;
using Station.Host.Stations;
using Station.Results.Formats;
using Station.Rf.Files;

namespace Station.Host.Service;

/// <summary>Puts a running station on the web: pages, API, metrics and the calendar's jobs.</summary>
internal static class WebService
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private const int MaxRequestBytes = 64 * 1024;

    public static async Task<WebApplication> StartAsync(RunningStation station, string? urls, CancellationToken cancel)
    {
        // The content root and the static assets are named, so that pages are whole whatever the working folder.
        var builder = WebApplication.CreateBuilder(new WebApplicationOptions
        {
            ContentRootPath = AppContext.BaseDirectory,
            ApplicationName = typeof(WebService).Assembly.GetName().Name,
        });
        builder.WebHost.UseStaticWebAssets();
        builder.WebHost.UseUrls(urls ?? builder.Configuration["urls"] ?? DefaultUrl);
        builder.WebHost.ConfigureKestrel(kestrel => kestrel.Limits.MaxRequestBodySize = MaxRequestBytes);
        builder.Logging.ClearProviders().SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddSimpleConsole(console => console.SingleLine = true)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        AddServices(builder, station);

        var app = builder.Build();
        MapRoutes(app);
        try
        {
            await app.StartAsync(cancel);
            return app;
        }
        catch (Exception e) when (
            e is IOException or FormatException or InvalidOperationException or ArgumentException or SocketException)
        {
            await app.DisposeAsync();
            throw new InputException(
                $"The station cannot listen on {urls ?? DefaultUrl}: {e.Message} Name another address with --urls.");
        }
    }

    /// <summary>The bench is made safe and the records stored while the pages can still show it.</summary>
    public static async Task WaitForEndAsync(this WebApplication app, RunningStation station, CancellationToken ending)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(ending, app.Lifetime.ApplicationStopping);
        await Task.Delay(Timeout.Infinite, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await station.CloseAsync();
        await app.StopAsync(CancellationToken.None);
    }

    private static void AddServices(WebApplicationBuilder builder, RunningStation station)
    {
        var services = builder.Services;
        services.AddSingleton(station).AddSingleton<StationMetrics>();
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(5));
        services.ConfigureHttpJsonOptions(json => StationJson.Configure(json.SerializerOptions));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.AddProblemDetails();
        services.AddStationOpenApi();
        var keys = new DirectoryInfo(Path.Combine(station.Data.Path, "keys"));
        services.AddDataProtection().PersistKeysToFileSystem(keys);
        services.AddRazorComponents().AddInteractiveServerComponents();
        services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(StationMetrics.MeterName)
            .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
        builder.AddCalendar(station.Setup);
    }

    private static void MapRoutes(WebApplication app)
    {
        // Measurements made before the provider exists are lost.
        app.Services.GetRequiredService<MeterProvider>();
        app.Services.GetRequiredService<StationMetrics>();

        app.Use(Problems.AnswerAsync);
        app.UseAntiforgery();
        app.MapStaticAssets();
        app.MapPrometheusScrapingEndpoint();
        app.MapOpenApi();
        app.MapHealth();
        app.MapGroup("/api/v1").MapRuns().MapResults();
        app.MapRazorComponents<App>().AddInteractiveServerRenderMode();
    }
}
