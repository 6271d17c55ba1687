using Station.Fixtures.Benches;
using Station.Host.Hosting;
using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Results.Delivery;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Runs;

namespace Station.Testing;

/// <summary>A started station, with short ways to the services that tests look at.</summary>
internal sealed record TestStation(StationHost Host, StationSetup Setup) : IAsyncDisposable
{
    public TestLine Line { get; } = Host.Get<TestLine>();

    public Bench Bench { get; } = Host.Get<Bench>();

    public DataFolder Data { get; } = Host.Get<DataFolder>();

    public Deliveries Deliveries { get; } = Host.Get<Deliveries>();

    /// <summary>Null on a real bench.</summary>
    public TestSimulation? Simulation { get; } =
        Setup.Bench.Simulated ? new(Host.Get<SimulatedBench>(), Host.Get<SimulatedOperator>()) : null;

    public IEnumerable<string> Notices => Host.Get<Notices>().All.Select(notice => notice.Text);

    /// <summary>The log, which is whole once the station has been disposed.</summary>
    public string Log => string.Concat(
        Directory.GetFiles(Path.Combine(Setup.DataPath, "logs")).Order().Select(File.ReadAllText));

    public static async Task<TestStation> StartAsync(StationSetup setup, SimulatedBench? hardware)
    {
        var host = StationHost.Build(setup, OptionsFor(hardware));
        try
        {
            await host.StartAsync(Now.Cancel);
            return new TestStation(host, setup);
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    public static StationOptions OptionsFor(SimulatedBench? hardware) =>
        new(Say: _ => { }) { Hardware = hardware, ConsoleLevel = Microsoft.Extensions.Logging.LogLevel.None };

    public Task<UnitRun> AdmitAsync(Scan scan, CancellationToken cancel) =>
        Host.Get<ScanAdmission>().AdmitAsync(scan, cancel);

    public Task CloseAsync() => Line.CloseAsync(StationReasons.Shutdown);

    public ValueTask DisposeAsync() => Host.DisposeAsync();
}

internal sealed record TestSimulation(SimulatedBench Bench, SimulatedOperator Operator);
