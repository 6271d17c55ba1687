using Station.Fixtures.Supervision;
using Station.Host.Stations;
using Station.Sequences.Lines;

namespace Station.Host.Hosting;

/// <summary>Runs supervised loops for as long as the host does, and has their heartbeats watched.</summary>
internal sealed class LoopService(
    IReadOnlyList<SupervisedLoop> loops, Heartbeats heartbeats, TestLine line, ILogger<LoopService> log)
    : BackgroundService
{
    public override Task StartAsync(CancellationToken cancellationToken)
    {
        foreach (var loop in loops)
        {
            heartbeats.Add(loop);
            if (loop.IsVital)
            {
                line.DependOn(loop);
            }
        }

        return base.StartAsync(cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
        loops.Select(loop => Task.Run(() => loop.RunAsync(log, stoppingToken), CancellationToken.None)));
}

internal static class LoopServices
{
    public static void AddLoop(this IServiceCollection services, Func<IServiceProvider, SupervisedLoop> make) =>
        services.AddLoops(provider => [make(provider)]);

    public static void AddLoops(
        this IServiceCollection services, Func<IServiceProvider, IReadOnlyList<SupervisedLoop>> make) =>
        services.AddSingleton<IHostedService>(provider => new LoopService(
            make(provider),
            provider.Get<Heartbeats>(),
            provider.Get<TestLine>(),
            provider.Get<ILogger<LoopService>>()));
}
