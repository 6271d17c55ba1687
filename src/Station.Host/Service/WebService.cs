using System.Net.Sockets;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.Hosting.Systemd;
using OpenTelemetry.Metrics;
using Station.Host.Access;
using Station.Host.Api;
using Station.Host.Configuration;
using Station.Host.Dashboards;
using Station.Host.Hosting;
using Station.Host.Jobs;
using Station.Host.Languages;
using Station.Host.Operating;
using Station.Host.Pages;
using Station.Host.Reports;
using Station.Host.Stations;
using Station.Results.Analyses;
using Station.Results.Formats;
using Station.Results.Storage;
using Station.Rf.Files;

namespace Station.Host.Service;

/// <summary>A station with its pages, API, metrics and the calendar's jobs, all in one host.</summary>
internal sealed record WebService(StationHost Host, WebApplication App) : IAsyncDisposable
{
    public const string DefaultUrl = "http://127.0.0.1:5080";

    private const int MaxRequestBytes = 64 * 1024;

    public static async Task<WebService> StartAsync(
        StationSetup setup, StationOptions options, string? urls, bool insistOnLogin, CancellationToken ending)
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
        var siteCheck = new SiteCheck([.. HostsIn(urls), .. setup.Settings.Hosts]);
        builder.AddStation(setup, options);
        AddLoops(builder.Services, setup);
        AddServices(builder, setup);

        var app = builder.Build();
        var host = new StationHost(app);
        try
        {
            host.Claim();
            UseMiddleware(app, setup.Settings, siteCheck);
            MapRoutes(app);
            await ListenAsync(host, urls, ending);
            host.Get<AccessControl>().IsOpen =
                !insistOnLogin && !AccessControl.NeedsLogin(setup.Bench.Simulated, app.Urls);
            return new WebService(host, app);
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    /// <summary>Tells systemd that the station is ready, and returns when it is to end.</summary>
    public async Task ServeAsync(CancellationToken ending)
    {
        var systemd = Host.Get<ISystemdNotifier>();
        systemd.Notify(ServiceState.Ready);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(ending, App.Lifetime.ApplicationStopping);
        await Task.Delay(Timeout.Infinite, either.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        systemd.Notify(ServiceState.Stopping);
    }

    public ValueTask DisposeAsync() => Host.DisposeAsync();

    private static List<string> HostsIn(string urls)
    {
        try
        {
            var addresses = urls.Split(';', StringSplitOptions.RemoveEmptyEntries);
            return [.. addresses.Select(url => BindingAddress.Parse(url).Host)];
        }
        catch (FormatException e)
        {
            throw CannotListen(urls, e);
        }
    }

    /// <summary>Starts the host. The server starts last, so a failure after the station's start is its own.</summary>
    private static async Task ListenAsync(StationHost host, string urls, CancellationToken ending)
    {
        var station = host.Get<StationLifecycle>();
        try
        {
            await host.StartAsync(ending);
        }
        catch (Exception e) when (
            station.HasStarted && e is IOException or InvalidOperationException or ArgumentException or SocketException)
        {
            throw CannotListen(urls, e);
        }
    }

    private static InputException CannotListen(string urls, Exception e) =>
        new($"The station cannot listen on {urls}: {e.Message} Name another with --urls.");

    private static void AddLoops(IServiceCollection services, StationSetup setup)
    {
        services.AddSingleton<StatusLog>().AddSingleton<Watchdog>().AddSingleton<ISystemdNotifier, SystemdNotifier>();
        services.AddSingleton(provider => provider.Make<PlanWatch>(setup.PlanStamp ?? ""));
        services.AddLoop(provider => new("plans", TimeSpan.FromSeconds(2), provider.Get<PlanWatch>().LookAsync));
        services.AddLoop(provider => new("status", TimeSpan.FromSeconds(1), provider.Get<StatusLog>().LogChangesAsync));
        if (setup.Mes.Destinations.FirstOrDefault(each => each.IsPlantDatabase) is { } plant)
        {
            services.AddPlantDatabase(plant);
        }

        if (Watchdog.FeedEvery is { } pause)
        {
            services.AddLoop(provider => new("watchdog", pause, provider.Get<Watchdog>().FeedAsync)
            {
                StaleAfter = pause * 3,
            });
        }
    }

    private static void AddServices(WebApplicationBuilder builder, StationSetup setup)
    {
        var (services, settings) = (builder.Services, setup.Settings);
        services.AddSingleton(setup.Config.ReadWords());
        services.AddSingleton<StationMetrics>().AddSingleton<StateGauges>();
        services.AddSingleton<OperatorInput>().AddSingleton<ExportSheets>();
        services.AddSingleton<RecordedPlans>().AddSingleton<Lots>();
        services.AddSingleton(provider => new ShiftReports(
            provider.Get<Analysis>(), settings.Shifts, provider.Get<Translator>(), settings.Language, setup.DataPath));
        services.AddSingleton<ShiftWatch>();
        services.AddLogins();
        services.AddRequestQueue();
        services.ConfigureHttpJsonOptions(json => StationJson.Configure(json.SerializerOptions));
        services.Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true);
        services.AddProblemDetails();
        services.AddStationOpenApi();
        services.AddDataProtection().PersistKeysToFileSystem(new DirectoryInfo(Path.Combine(setup.DataPath, "keys")));

        // A page that lost its connection loads afresh, so nothing is kept for it.
        services.AddRazorComponents()
            .AddInteractiveServerComponents(circuits => circuits.DisconnectedCircuitMaxRetained = 0);
        services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(StationMetrics.MeterName)
            .AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
        builder.AddCalendar(settings, setup.WallClock);
        services.AddLoop(provider => new("calendar", TimeSpan.FromSeconds(10), provider.Get<CalendarProbe>().ProbeAsync)
        {
            IsVital = true,
        });
        services.AddLoop(provider => new("clock", TimeSpan.FromSeconds(1), provider.Get<Planner>().FollowClockAsync));
    }

    /// <summary>The order matters: a stop is answered in routing, and skips all that comes after it.</summary>
    private static void UseMiddleware(WebApplication app, StationSettings settings, SiteCheck siteCheck)
    {
        app.UseStatusCodePages();
        app.Use(Problems.AnswerAsync);
        app.Use(siteCheck.InvokeAsync);
        app.UseRouting();
        app.UseLanguages(settings.Language);
        app.UseRateLimiter();
        app.UseAuthentication();
        app.Use(WallKey.InvokeAsync);
        app.UseAuthorization();
        app.UseAntiforgery();
    }

    private static void MapRoutes(WebApplication app)
    {
        // Measurements made before the provider exists are lost.
        app.Services.Get<MeterProvider>();
        app.Services.Get<StationMetrics>();
        app.Services.Get<StateGauges>();

        app.MapStaticAssets().AllowAnonymous().DisableRateLimiting();
        app.MapLogins();
        app.MapPrometheusScrapingEndpoint();
        app.MapOpenApi();
        app.MapHealth();
        app.MapWall();
        app.MapGroup("/api/v1").MapRuns().MapResults().MapUnits().MapExports();
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = "'none'")
            .RequireAuthorization(nameof(Role.Operator));
    }
}
