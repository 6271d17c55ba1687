using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Station.Fixtures.Links;

/// <summary>
/// Everything said to and by the instruments, one JSON object a line. Each character of "data" is one byte.
/// </summary>
public sealed class WireLog(Stream file) : IDisposable
{
    internal const string Connected = "connected";
    internal const string Sent = "sent";
    internal const string Received = "received";

    private static readonly JsonSerializerOptions Json =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly Lock gate = new();

    /// <summary>Why the log ends early. A full disk must not keep a stop command from the tester.</summary>
    public string? Problem { get; private set; }

    public void Dispose() => file.Dispose();

    internal void Write(string instrument, string @event, ReadOnlySpan<byte> bytes)
    {
        var entry = new { at = DateTime.UtcNow, instrument, @event, data = Encoding.Latin1.GetString(bytes) };
        byte[] line = [.. JsonSerializer.SerializeToUtf8Bytes(entry, Json), (byte)'\n'];
        lock (gate)
        {
            try
            {
                file.Write(Problem is null ? line : []);
            }
            catch (IOException e)
            {
                Problem = $"The wire log ends early: {e.Message}";
            }
        }
    }
}
