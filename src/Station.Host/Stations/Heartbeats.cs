using System.Collections.Immutable;
using Station.Fixtures.Supervision;

namespace Station.Host.Stations;

/// <summary>The station's background loops, for the health check, the metrics and the watchdog.</summary>
internal sealed class Heartbeats
{
    private ImmutableList<SupervisedLoop> loops = [];

    public IReadOnlyList<SupervisedLoop> Loops => loops;

    /// <summary>Whether every loop that production depends on has a fresh heartbeat.</summary>
    public bool AreVitalLoopsAlive => !loops.Exists(loop => loop is { IsVital: true, IsStale: true });

    public void Add(SupervisedLoop loop) => ImmutableInterlocked.Update(ref loops, all => all.Add(loop));
}
