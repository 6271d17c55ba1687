using Station.Host.Stations;
using Station.Results.Delivery;
using Station.Results.Storage;
using Station.Sequences.Lines;

namespace Station.Host.Hosting;

/// <summary>A command's hold on the Generic Host. Disposing it shuts the station down in the safe order.</summary>
internal sealed class StationHost(IHost host) : IAsyncDisposable
{
    private static readonly TimeSpan LastDeliveries = TimeSpan.FromSeconds(3);

    private CancellationTokenRegistration onEnding;
    private TestLine? line;

    public IServiceProvider Services => host.Services;

    /// <summary>A station without the web service. Nothing is opened or connected yet.</summary>
    public static StationHost Build(StationSetup setup, StationOptions options)
    {
        var builder = Microsoft.Extensions.Hosting.Host.CreateEmptyApplicationBuilder(settings: null);
        builder.AddStation(setup, options);
        return new StationHost(builder.Build());
    }

    public T Get<T>()
        where T : notnull => Services.Get<T>();

    /// <summary>Claims the data folder. This comes first, so that a second station touches nothing.</summary>
    public void Claim() => Get<DataFolder>();

    /// <param name="ending">Stops every test at once, whatever the command is doing then.</param>
    public async Task StartAsync(CancellationToken ending)
    {
        Claim();

        // Opening these finds a missing secret now, and not at the first unit.
        _ = (Get<ScanAdmission>(), Get<Deliveries>());
        line = Get<TestLine>();
        onEnding = ending.Register(() => _ = line.CloseAsync(StationReasons.Shutdown));
        await host.StartAsync(ending);
    }

    /// <summary>The bench is made safe and the records stored while pages and deliveries still work.</summary>
    public async ValueTask DisposeAsync()
    {
        await onEnding.DisposeAsync();
        if (Interlocked.Exchange(ref line, null) is { } started)
        {
            await started.CloseAsync(StationReasons.Shutdown);
            await Get<Deliveries>().FlushAsync(LastDeliveries);
            await host.StopAsync();
        }

        await ((IAsyncDisposable)host).DisposeAsync();
    }
}
