using System.Net.Sockets;
using Polly;
using Polly.Retry;
using Station.Fixtures.Benches;

namespace Station.Fixtures.Links;

/// <summary>
/// The connection to one instrument, used by one exchange at a time. An exchange that does not finish cleanly takes
/// the connection with it, so a late reply is never read as the answer to another question.
/// </summary>
internal sealed class Link(InstrumentDefinition instrument, TimeProvider clock, WireLog? log = null) : IDisposable
{
    private static readonly ResiliencePipeline Reconnecting = new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<LinkException>(),
            MaxRetryAttempts = 2,
            Delay = TimeSpan.FromMilliseconds(50),
            BackoffType = DelayBackoffType.Exponential,
        })
        .Build();

    private readonly SemaphoreSlim turn = new(1);
    private CancellationTokenSource interruption = new();
    private Connection? connection;

    public InstrumentDefinition Instrument => instrument;

    public TimeProvider Clock => clock;

    /// <summary>Why the instrument cannot be reached, or null when it can.</summary>
    public string? Problem { get; private set; } = $"{instrument.Name} is not connected yet";

    public TimeSpan BusyTime { get; private set; }

    /// <summary>Runs first on every new connection, so an instrument that was switched off is set up again.</summary>
    public Func<Connection, Task> SetUp { get; set; } = _ => Task.CompletedTask;

    public Func<InstrumentDefinition, CancellationToken, Task<Stream>> Open { get; init; } = Transport.OpenAsync;

    /// <summary>
    /// For exchanges that do no harm when repeated: connects as needed, and tries again if the link breaks.
    /// </summary>
    public async Task<T> RepeatAsync<T>(Func<Connection, Task<T>> exchange, CancellationToken cancel)
    {
        var interrupted = interruption.Token;
        return await Reconnecting.ExecuteAsync(
            async _ => await RunAsync(exchange, mayConnect: true, interrupted, cancel), cancel);
    }

    public Task RepeatAsync(Func<Connection, Task> exchange, CancellationToken cancel) =>
        RepeatAsync(Valued(exchange), cancel);

    /// <summary>
    /// For exchanges that rely on the connection's past, such as starting high voltage: one try, no reconnection.
    /// </summary>
    public Task<T> OnceAsync<T>(Func<Connection, Task<T>> exchange, CancellationToken cancel) =>
        RunAsync(exchange, mayConnect: false, interruption.Token, cancel);

    public Task OnceAsync(Func<Connection, Task> exchange, CancellationToken cancel) =>
        OnceAsync(Valued(exchange), cancel);

    /// <summary>Breaks off the running exchange and all that wait, so that the caller goes next.</summary>
    public void Interrupt() => Interlocked.Exchange(ref interruption, new CancellationTokenSource()).Cancel();

    public void Dispose() => Disconnect();

    private static bool IsBreakdown(Exception e) =>
        e is IOException or SocketException or TimeoutException or InvalidDataException or ObjectDisposedException;

    private static Func<Connection, Task<bool>> Valued(Func<Connection, Task> exchange) => async connection =>
    {
        await exchange(connection);
        return true;
    };

    private async Task<T> RunAsync<T>(
        Func<Connection, Task<T>> exchange, bool mayConnect, CancellationToken interrupted, CancellationToken cancel)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(interrupted, cancel);
        try
        {
            await turn.WaitAsync(either.Token);
            var began = clock.GetTimestamp();
            try
            {
                return await ExchangeAsync(exchange, mayConnect, either.Token);
            }
            finally
            {
                BusyTime += clock.GetElapsedTime(began);
                turn.Release();
            }
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new StationFaultException(Describe("a stop went ahead of this command"));
        }
    }

    private async Task<T> ExchangeAsync<T>(
        Func<Connection, Task<T>> exchange, bool mayConnect, CancellationToken cancel)
    {
        var isReady = connection is not null;
        try
        {
            if (connection is null)
            {
                if (!mayConnect)
                {
                    throw new IOException("the connection was lost");
                }

                connection = await ConnectAsync(cancel);
                connection.Cancel = cancel;
                await SetUp(connection);
                isReady = true;
                Problem = null;
            }

            connection.Cancel = cancel;
            return await exchange(connection);
        }
        catch (Exception e) when (IsBreakdown(e))
        {
            Disconnect();
            var cause = e is SocketException { SocketErrorCode: SocketError.ConnectionRefused }
                ? "the connection was refused; see that it is switched on and its remote port is enabled"
                : (e.InnerException ?? e).Message;
            var problem = Describe(cause);
            Problem = problem;
            throw new LinkException(problem, e);
        }
        catch (StationFaultException e) when (isReady)
        {
            throw new StationFaultException(Describe(e.Message), e);
        }
        catch (StationFaultException e)
        {
            Disconnect();
            var problem = Describe(e.Message);
            Problem = problem;
            throw new StationFaultException(problem, e);
        }
        catch when (!isReady || connection?.IsBetweenCommands != true)
        {
            Disconnect();
            throw;
        }
    }

    private async Task<Connection> ConnectAsync(CancellationToken cancel)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        deadline.CancelAfter(instrument.Timeout);
        try
        {
            var stream = await Open(instrument, deadline.Token);
            log?.Write(instrument.Name, WireLog.Connected, []);
            return new Connection(stream, instrument, clock, log);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new TimeoutException("nothing answers at this address");
        }
    }

    private void Disconnect() => Interlocked.Exchange(ref connection, null)?.Dispose();

    private string Describe(string cause) => $"{instrument.Name} ({instrument.Model} at {instrument.Address}): {cause}";
}
