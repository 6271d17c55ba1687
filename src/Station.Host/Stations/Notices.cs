using System.Collections.Concurrent;
using Station.Fixtures.Links;
using Station.Fixtures.Reasons;
using Station.Fixtures.Supervision;
using Station.Sequences.Lines;

namespace Station.Host.Stations;

/// <summary>What deserves attention but does not stop production. Reading them waits for nothing.</summary>
/// <param name="wireLogs">The wire log, if there is one.</param>
internal sealed class Notices(Heartbeats heartbeats, IEnumerable<WireLog> wireLogs, Upkeep upkeep)
{
    private readonly ConcurrentDictionary<string, Reason[]> byTopic = [];

    public IReadOnlyList<Reason> All =>
    [
        .. byTopic.OrderBy(topic => topic.Key, StringComparer.Ordinal).SelectMany(topic => topic.Value),
        .. upkeep.Warnings,
        .. wireLogs.Select(log => log.ProblemDetail).OfType<Reason>(),
        .. heartbeats.Loops.Where(loop => loop is { IsVital: false, IsStale: true }).Select(Stale),
    ];

    /// <summary>Replaces the notices about one topic. With none, or only nulls, it clears them.</summary>
    public void Set(string topic, params IEnumerable<Reason?> notices) =>
        byTopic[topic] = [.. notices.OfType<Reason>()];

    private static Reason Stale(SupervisedLoop loop) => loop.Problem is { } problem
        ? StationReasons.LoopFailing(loop.Name, problem)
        : StationReasons.LoopSilent(loop.Name);
}
