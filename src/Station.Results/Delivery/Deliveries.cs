using System.Diagnostics;
using Station.Results.Destinations;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Records;

namespace Station.Results.Delivery;

/// <param name="Problem">Why records are not getting through, or null.</param>
public sealed record DeliveryState(string Destination, long Waiting, long Parked, double AgeSeconds, string? Problem);

/// <summary>Delivers a line's records in the background, at least once and in order for each serial.</summary>
public sealed class Deliveries : IAsyncDisposable
{
    private readonly CancellationTokenSource closing = new();
    private readonly List<IDestination> destinations = [];
    private readonly List<OutboxDispatcher> dispatchers = [];
    private readonly List<Task> working = [];
    private readonly Outbox outbox;

    /// <summary>
    /// From now on each record that is stored gets its outbox rows, so make this before the line starts.
    /// </summary>
    public Deliveries(Outbox outbox, IReadOnlyList<DestinationDefinition> definitions, TestLine line)
    {
        this.outbox = outbox;
        destinations.AddRange(definitions.Select(definition => definition.Open()));
        outbox.Subscriptions = [.. definitions.Select(definition => definition.Subscription)];
        foreach (var (definition, destination) in definitions.Zip(destinations))
        {
            var dispatcher = new OutboxDispatcher(definition, destination, outbox);
            dispatchers.Add(dispatcher);
            working.Add(Task.Run(() => dispatcher.WorkAsync(closing.Token)));
            working.Add(Task.Run(() => destination.FollowAsync(line, closing.Token)));
        }

        line.Recorded += NotifyDispatchers;
    }

    public IReadOnlyList<DeliveryState> States() =>
    [
        .. outbox.Backlogs().Select(each => new DeliveryState(
            each.Destination, each.Waiting, each.Parked, each.AgeSeconds, ProblemOf(each.Destination))),
    ];

    /// <summary>
    /// Waits up to the given time for reachable destinations to take what is due. For a command that is about to end.
    /// </summary>
    public async Task FlushAsync(TimeSpan patience)
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < patience && dispatchers.Exists(each => each.Problem is null && each.HasWork()))
        {
            await Task.Delay(20);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();
        await Task.WhenAll(working).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        foreach (var destination in destinations)
        {
            await destination.DisposeAsync();
        }

        destinations.Clear();
        dispatchers.Clear();
    }

    private void NotifyDispatchers(UnitRecord record) => dispatchers.ForEach(dispatcher => dispatcher.Notify());

    private string? ProblemOf(string destination) => dispatchers.Find(each => each.Name == destination) is { } known
        ? known.Problem
        : "this destination is not in use now, so its records wait";
}
