using Amqp;
using Amqp.Framing;
using Station.Fixtures.Supervision;
using Station.Fixtures.Yaml;
using Station.Results.Destinations;
using Station.Sequences.Lines;

namespace Station.Results.Cfx;

/// <summary>Publishes IPC-CFX over AMQP 1.0. Only the broker's "accepted" counts as sent.</summary>
internal sealed class CfxDestination(
    SecretText broker, string address, string handle, TimeSpan heartbeat, DestinationLog log) : IDestination
{
    private static readonly TimeSpan StateTimeout = TimeSpan.FromSeconds(5);

    private readonly SemaphoreSlim connecting = new(1);
    private SenderLink? link;

    public static OpenDestination Read(YamlValue value)
    {
        var map = value.Map("broker", "address", "handle", "heartbeat");
        var broker = new SecretText(map["broker"]);
        if (!Uri.TryCreate(broker.Masked(), UriKind.Absolute, out var uri) || uri.Scheme is not ("amqp" or "amqps"))
        {
            throw map["broker"].Error("a broker is amqp://user:password@host:port, or the same with amqps");
        }

        var heartbeat = map.Find("heartbeat")?.Duration() ?? TimeSpan.FromMinutes(1);
        if (heartbeat > TimeSpan.FromMinutes(5))
        {
            throw map["heartbeat"].Error("CFX allows 5 min between heartbeats at most");
        }

        var (address, handle) = (map["address"].Text(), map["handle"].Text());
        return log =>
        {
            _ = broker.Reveal();
            return new CfxDestination(broker, address, handle, heartbeat, log);
        };
    }

    public async Task<Reply> SendAsync(OutboxEntry entry, CancellationToken cancel)
    {
        foreach (var message in new UnitMessages(entry.Record).All)
        {
            if (await PublishAsync(message, cancel) is { Kind: not ReplyKind.Accepted } reply)
            {
                return reply;
            }
        }

        return Reply.Accepted;
    }

    public string HideSecrets(string text) => broker.HideIn(text);

    public SupervisedLoop StateLoop(TestLine line)
    {
        var reporter = new StateReporter(line, handle, heartbeat, TryPublishStateAsync);
        return new SupervisedLoop($"cfx-state.{log.Name}", StateReporter.PollInterval, reporter.ReportAsync);
    }

    public ValueTask DisposeAsync()
    {
        Disconnect(link);
        connecting.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>Closes the connection without waiting, because the broker may be gone.</summary>
    private static void Disconnect(SenderLink? sender) => sender?.Session.Connection.Close(TimeSpan.Zero);

    /// <returns>False when the message should be sent again. A broker that is down is no fault of the loop.</returns>
    private async Task<bool> TryPublishStateAsync(CfxMessage message, CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(StateTimeout);
        try
        {
            var reply = await PublishAsync(message, deadline.Token).WaitAsync(deadline.Token);
            if (reply.Kind != ReplyKind.Accepted)
            {
                log.StateNotSent(HideSecrets(reply.Text), cause: null);
            }

            return reply.Kind != ReplyKind.Unknown;
        }
        catch (Exception e) when (!cancel.IsCancellationRequested)
        {
            var cause = RedactedException.Of(e, HideSecrets);
            log.StateNotSent(deadline.IsCancellationRequested ? "no answer in time" : cause.Message, cause);
            return false;
        }
    }

    private async Task<Reply> PublishAsync(CfxMessage message, CancellationToken cancel)
    {
        var sender = await ConnectAsync(cancel);
        try
        {
            var settled = new TaskCompletionSource<Amqp.Framing.Outcome?>(
                TaskCreationOptions.RunContinuationsAsynchronously);
            sender.Send(message.ToAmqp(handle), (_, _, outcome, _) => settled.TrySetResult(outcome), state: null);
            return await settled.Task.WaitAsync(cancel) switch
            {
                Accepted => Reply.Accepted,

                // The library also rejects what was on its way when a link closed.
                // A missing exchange is no refusal either.
                Rejected { Error: var error }
                    when sender.LinkState == LinkState.Attached && error?.Condition != ErrorCode.NotFound =>
                    Reply.Refused($"the broker rejected it: {error?.Condition} {error?.Description}"),
                Rejected { Error: var error } => Reply.Unknown($"{error?.Condition} {error?.Description}"),
                _ => Reply.Unknown("the broker released it: nothing can receive it"),
            };
        }
        catch
        {
            Disconnect(sender);
            throw;
        }
    }

    private async Task<SenderLink> ConnectAsync(CancellationToken cancel)
    {
        await connecting.WaitAsync(cancel);
        try
        {
            if (link is not { IsClosed: false, Session.Connection.IsClosed: false })
            {
                Disconnect(link);
                var connection = await Connection.Factory.CreateAsync(new Address(broker.RevealAsAddress()), cancel);
                link = new SenderLink(new Session(connection), handle, address);
            }

            return link;
        }
        finally
        {
            connecting.Release();
        }
    }
}
