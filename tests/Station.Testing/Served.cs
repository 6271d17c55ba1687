using Microsoft.AspNetCore.Builder;
using Station.Host.Service;
using Station.Host.Simulation;
using Station.Host.Stations;

namespace Station.Testing;

/// <summary>A station with its web service on a loopback port, inside the test's process.</summary>
internal sealed record Served(TestStation Station, WebApplication App, Api Api) : IAsyncDisposable
{
    public string Url => App.Urls.First();

    public static async Task<Served> StartAsync(
        StationSetup setup, SimulatedBench? hardware = null, bool insistOnLogin = false)
    {
        await setup.PrepareDataAsync();
        var options = TestStation.OptionsFor(hardware);
        var (host, app) = await WebService.StartAsync(setup, options, "http://127.0.0.1:0", insistOnLogin, Now.Cancel);
        var station = new TestStation(host, setup);
        station.Simulation?.Bench.Hardware.StrideThroughDwells();
        return new Served(station, app, new Api(app.Urls.First()));
    }

    public async ValueTask DisposeAsync()
    {
        Api.Dispose();
        await Station.DisposeAsync();
    }
}
