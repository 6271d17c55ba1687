using Microsoft.AspNetCore.Builder;
using Station.Host.Service;
using Station.Host.Simulation;
using Station.Host.Stations;

namespace Station.Testing;

/// <summary>A station with its web service on a loopback port, inside the test's process.</summary>
internal sealed record Served(RunningStation Station, WebApplication App, Api Api) : IAsyncDisposable
{
    public string Url => App.Urls.First();

    public static async Task<Served> StartAsync(
        StationSetup setup, SimulatedBench? hardware = null, bool insistOnLogin = false)
    {
        var station = await setup.StartAsync(hardware);
        var app = await WebService.StartAsync(station, "http://127.0.0.1:0", Now.Cancel, insistOnLogin);
        return new Served(station, app, new Api(app.Urls.First()));
    }

    public async ValueTask DisposeAsync()
    {
        Api.Dispose();
        await App.StopAsync();
        await App.DisposeAsync();
        await Station.DisposeAsync();
    }
}
