using Station.Fixtures.Benches;
using Station.Host.Configuration;
using Station.Host.Stations;
using Station.Sequences.Lines;

namespace Station.Host.Hosting;

/// <summary>Starts the line with the host, and tells the log when the station began and how it ended.</summary>
internal sealed partial class StationLifecycle(
    TestLine line,
    Bench bench,
    ILineStarter starter,
    PlansInForce plans,
    StoreMonitor store,
    StationSettings settings,
    PlantClock clock,
    ILogger<StationLifecycle> log) : IHostedService
{
    public bool HasStarted { get; private set; }

    /// <summary>Returns with the bench made safe, if it can be reached.</summary>
    public async Task StartAsync(CancellationToken cancellationToken)
    {
        Started(settings.Line.Software, bench.Definition.Name);
        plans.Replace(plans.All);
        line.Upkeep.RequireVerificationAfter(settings.Shifts.StartOfShiftAt(clock.Now));
        await starter.StartAsync(cancellationToken);
        await store.ReadAsync();
        HasStarted = true;
    }

    public Task StopAsync(CancellationToken cancellationToken)
    {
        Stopped(bench.Hazard ?? "safe");
        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Information, "Started {Software} on bench {Bench}")]
    private partial void Started(string software, string bench);

    [LoggerMessage(LogLevel.Information, "Stopped, with the bench {State}")]
    private partial void Stopped(string state);
}
