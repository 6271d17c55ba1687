using System.Threading.Channels;
using Station.Results.Storage;
using Station.Sequences.Records;

namespace Station.Results.Delivery;

/// <summary>
/// Empties one destination's part of the outbox. Each has its own courier, so none waits for another.
/// </summary>
internal sealed class Courier(DestinationDefinition definition, IDestination destination, Outbox outbox)
{
    private const int Handful = 64;

    /// <summary>Rests end, and engineers resend from another process, without a call here.</summary>
    private static readonly TimeSpan LookEvery = TimeSpan.FromSeconds(1);

    private readonly PatientSender sender = new(destination, definition.Timeout);
    private readonly Channel<bool> calls = Channel.CreateBounded<bool>(1);
    private readonly Queue<Parcel> ready = [];
    private readonly List<(Parcel Parcel, Task<Reply?> Reply)> sending = [];
    private readonly List<(Parcel Parcel, Reply Reply)> answered = [];
    private string? storeProblem;
    private bool hasWoken;

    public string Name => definition.Name;

    public string? Problem => storeProblem ?? sender.Problem;

    /// <summary>Says that there may be something new to do.</summary>
    public void Call() => calls.Writer.TryWrite(true);

    /// <summary>Whether a record is due or on its way.</summary>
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
        using var reminder = TimeProvider.System.CreateTimer(_ => Call(), null, TimeSpan.Zero, LookEvery);
        try
        {
            while (await calls.Reader.ReadAsync(cancel))
            {
                CollectAnswers();
                if (ready.Count == 0 || sender.Quiet > TimeSpan.Zero)
                {
                    SettleAndFetch();
                }

                while (sending.Count < definition.Parallel
                    && sender.Quiet == TimeSpan.Zero
                    && ready.TryDequeue(out var next))
                {
                    var reply = Task.Run(() => sender.SendAsync(next, cancel), cancel);
                    sending.Add((next, reply));
                    _ = reply.ContinueWith(_ => Call(), TaskScheduler.Default);
                }
            }
        }
        catch (OperationCanceledException)
        {
            // What is on its way now stays in the outbox, and goes again under the same key.
            CollectAnswers();
            SettleAndFetch();
        }
    }

    private void CollectAnswers()
    {
        foreach (var done in sending.FindAll(each => each.Reply.IsCompleted))
        {
            sending.Remove(done);
            if (done.Reply is { IsCompletedSuccessfully: true, Result: { } reply })
            {
                answered.Add((done.Parcel, reply));
            }
        }
    }

    /// <summary>A serial's next record becomes due only here, once the answer to the one before is on disk.</summary>
    private void SettleAndFetch()
    {
        try
        {
            if (!hasWoken)
            {
                outbox.Wake(Name);
                hasWoken = true;
            }

            if (answered.Count > 0)
            {
                outbox.Settle(Name, answered);
                answered.Clear();
            }

            ready.Clear();
            outbox.Due(Name, Handful)
                .FindAll(parcel => !sending.Exists(each => each.Parcel.Sequence == parcel.Sequence))
                .ForEach(ready.Enqueue);
            storeProblem = null;
        }
        catch (StoreException e)
        {
            storeProblem = e.Message;
        }
    }
}
