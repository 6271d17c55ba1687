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
        foreach (var entry in log.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!))
        {
            var data = (string)entry["data"]!;
            if ((string?)entry["instrument"] == instrument && (string?)entry["event"] == "sent")
            {
                exchanges.Add((data, ""));
            }
            else if ((string?)entry["instrument"] == instrument && exchanges.Count > 0)
            {
                exchanges[^1] = (exchanges[^1].Request, exchanges[^1].Reply + data);
            }
        }

        var left = new Queue<(string, string)>(exchanges);
        var definition = new InstrumentDefinition(instrument, default, model, "replay");
        return (TDriver)Drivers.Create(new Link(definition, TimeProvider.System) { Open = (_, _) => Task.FromResult<Stream>(new Replay(left)) });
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
