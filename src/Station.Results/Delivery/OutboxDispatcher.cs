using System.Threading.Channels;
using Station.Results.Destinations;
using Station.Results.Storage;
using Station.Sequences.Records;

namespace Station.Results.Delivery;

/// <summary>
/// Sends one destination's outbox entries. Each destination has its own dispatcher, so none waits for another.
/// </summary>
internal sealed class OutboxDispatcher(DestinationDefinition definition, IDestination destination, Outbox outbox)
{
    private const int BatchSize = 64;

    /// <summary>
    /// How often the outbox is read unprompted. Retry delays end, and other processes resend, without a notification.
    /// </summary>
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(1);

    private readonly RetryingSender sender = new(destination, definition.Timeout);
    private readonly Channel<bool> notifications = Channel.CreateBounded<bool>(1);
    private readonly Queue<OutboxEntry> ready = [];
    private readonly List<(OutboxEntry Entry, Task<Reply?> Reply)> sending = [];
    private readonly List<(OutboxEntry Entry, Reply Reply)> answered = [];
    private string? storeProblem;
    private bool hasResetDelays;

    public string Name => definition.Name;

    public string? Problem => storeProblem ?? sender.Problem;

    /// <summary>Makes the dispatcher look for work now.</summary>
    public void Notify() => notifications.Writer.TryWrite(true);

    /// <summary>Whether a record is due or being sent.</summary>
    public bool HasWork()
    {
        try
        {
            return outbox.Due(Name, limit: 1).Count > 0;
        }
        catch (StoreException)
        {
            return false;
        }
    }

    public async Task WorkAsync(CancellationToken cancel)
    {
        using var reminder = TimeProvider.System.CreateTimer(_ => Notify(), null, TimeSpan.Zero, PollInterval);
        try
        {
            while (await notifications.Reader.ReadAsync(cancel))
            {
                CollectReplies();
                if (ready.Count == 0 || sender.RemainingPause > TimeSpan.Zero)
                {
                    SaveRepliesAndFetch();
                }

                while (sending.Count < definition.Parallel
                    && sender.RemainingPause == TimeSpan.Zero
                    && ready.TryDequeue(out var next))
                {
                    var reply = Task.Run(() => sender.SendAsync(next, cancel), cancel);
                    sending.Add((next, reply));
                    _ = reply.ContinueWith(_ => Notify(), TaskScheduler.Default);
                }
            }
        }
        catch (OperationCanceledException)
        {
            // What is on its way now stays in the outbox, and goes again under the same key.
            CollectReplies();
            SaveRepliesAndFetch();
        }
    }

    private void CollectReplies()
    {
        foreach (var done in sending.FindAll(each => each.Reply.IsCompleted))
        {
            sending.Remove(done);
            if (done.Reply is { IsCompletedSuccessfully: true, Result: { } reply })
            {
                answered.Add((done.Entry, reply));
            }
        }
    }

    /// <summary>
    /// Stores the replies so far and reads the next batch. A serial's next record is fetched only after the reply to
    /// the one before is on disk.
    /// </summary>
    private void SaveRepliesAndFetch()
    {
        try
        {
            if (!hasResetDelays)
            {
                outbox.MakeAllDue(Name);
                hasResetDelays = true;
            }

            if (answered.Count > 0)
            {
                outbox.SaveReplies(Name, answered);
                answered.Clear();
            }

            ready.Clear();
            outbox.Due(Name, BatchSize)
                .FindAll(entry => !sending.Exists(each => each.Entry.Sequence == entry.Sequence))
                .ForEach(ready.Enqueue);
            storeProblem = null;
        }
        catch (StoreException e)
        {
            storeProblem = e.Message;
        }
    }
}
