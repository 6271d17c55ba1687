using System.Text;
using System.Text.Json.Nodes;
using Station.Fixtures.Benches;
using Station.Fixtures.Links;

namespace Station.Fixtures.Tests.Links;

/// <summary>
/// Plays an instrument's side of a wire log back to its driver. A request gets the reply that the log holds for its
/// next occurrence, so polls that the driver no longer makes are passed over. One that the log lacks fails the test.
/// </summary>
internal sealed class Replay : MemoryStream
{
    private readonly Queue<(string Request, string Reply)> exchanges;

    private Replay(Queue<(string, string)> exchanges) => this.exchanges = exchanges;

    /// <summary>A driver whose link is the log.</summary>
    public static TDriver Of<TDriver>(string log, string instrument, string model)
        where TDriver : Driver
    {
        var exchanges = new List<(string Request, string Reply)>();
        var entries = log.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!);
        foreach (var entry in entries.Where(entry => (string?)entry["instrument"] == instrument))
        {
            var data = (string)entry["data"]!;
            if ((string?)entry["event"] == "sent")
            {
                exchanges.Add((data, ""));
            }
            else if (exchanges.Count > 0)
            {
                exchanges[^1] = (exchanges[^1].Request, exchanges[^1].Reply + data);
            }
        }

        var left = new Queue<(string, string)>(exchanges);
        var definition = new InstrumentDefinition(instrument, default, model, "replay");
        var link = new Link(definition.Endpoint, TimeProvider.System)
        {
            Open = (_, _) => Task.FromResult<Stream>(new Replay(left)),
        };
        return (TDriver)Drivers.Create(link);
    }

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        var request = Encoding.Latin1.GetString(buffer.Span);
        while (exchanges.TryDequeue(out var exchange))
        {
            if (exchange.Request == request)
            {
                var unread = Position;
                Seek(0, SeekOrigin.End);
                Write(Encoding.Latin1.GetBytes(exchange.Reply));
                Position = unread;
                return ValueTask.CompletedTask;
            }
        }

        throw new InvalidOperationException($"the rest of the log has no request {request.Trim()}");
    }
}
