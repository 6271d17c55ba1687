using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Station.Fixtures.Reasons;

namespace Station.Fixtures.Links;

/// <summary>
/// Everything said to and by the instruments, one JSON object a line. Each character of "data" is one byte. A thread
/// of its own writes the file, so that a full or stalled disk costs entries and never delays a command.
/// </summary>
public sealed partial class WireLog : IDisposable
{
    internal const string Connected = "connected";
    internal const string Sent = "sent";
    internal const string Received = "received";

    private const long MostQueuedBytes = 32_000_000;
    private const int BytesAnEntry = 100;
    private const long NotWriting = 0;
    private static readonly TimeSpan SlowestWrite = TimeSpan.FromSeconds(2);

    private static readonly JsonSerializerOptions Json =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly BlockingCollection<Entry> queue = [];
    private readonly Stream file;
    private readonly ILogger log;
    private readonly Thread writer;
    private volatile Reason? gap;
    private long queuedBytes;
    private long writingSince = NotWriting;

    public WireLog(Stream file)
        : this(file, NullLogger.Instance)
    {
    }

    public WireLog(Stream file, ILogger log)
    {
        (this.file, this.log) = (file, log);
        writer = new Thread(WriteQueued) { IsBackground = true, Name = "Wire log" };
        writer.Start();
    }

    /// <summary>Why the log is incomplete, or null. A gap is reported until the program ends.</summary>
    public Reason? ProblemDetail => gap ?? (IsStalled ? LinkReasons.WireLogBehind : null);

    public string? Problem => ProblemDetail?.Text;

    private bool IsStalled =>
        Volatile.Read(ref writingSince) is not NotWriting and var since
        && Stopwatch.GetElapsedTime(since) > SlowestWrite;

    /// <summary>Writes what is queued and closes the file, unless the disk has stalled.</summary>
    public void Dispose()
    {
        queue.CompleteAdding();
        while (!writer.Join(millisecondsTimeout: 100) && !IsStalled)
        {
        }
    }

    /// <summary>Waits until all that is queued has been written, unless the disk has stalled.</summary>
    internal void Flush() => SpinWait.SpinUntil(() => Volatile.Read(ref queuedBytes) == 0 || IsStalled);

    internal void Write(string instrument, string @event, ReadOnlySpan<byte> bytes)
    {
        if (Volatile.Read(ref queuedBytes) > MostQueuedBytes)
        {
            gap ??= LinkReasons.WireLogGap("its disk did not keep up");
            return;
        }

        try
        {
            queue.Add(new Entry(DateTime.UtcNow, instrument, @event, bytes.ToArray()));
            Interlocked.Add(ref queuedBytes, bytes.Length + BytesAnEntry);
        }
        catch (InvalidOperationException)
        {
            // The log has been closed. The command goes to its instrument all the same.
        }
    }

    [LoggerMessage(LogLevel.Error, "The wire log cannot be written")]
    private static partial void Failed(ILogger log, Exception exception);

    private void WriteQueued()
    {
        var isWhole = true;
        foreach (var (at, instrument, @event, bytes) in queue.GetConsumingEnumerable())
        {
            var entry = new { at, instrument, @event, data = Encoding.Latin1.GetString(bytes) };

            // A write that failed may have left half a line.
            var lineEnd = isWhole ? ""u8 : "\n"u8;
            byte[] line = [.. lineEnd, .. JsonSerializer.SerializeToUtf8Bytes(entry, Json), (byte)'\n'];
            isWhole = Try(() => file.Write(line));
            Interlocked.Add(ref queuedBytes, -bytes.Length - BytesAnEntry);
        }

        Try(file.Dispose);
    }

    /// <summary>Streams report a file that cannot grow with exceptions of many types.</summary>
    private bool Try(Action write)
    {
        Volatile.Write(ref writingSince, Stopwatch.GetTimestamp());
        try
        {
            write();
            return true;
        }
        catch (Exception e)
        {
            if (gap is null)
            {
                gap = LinkReasons.WireLogGap(e.Message);
                Failed(log, e);
            }

            return false;
        }
        finally
        {
            Volatile.Write(ref writingSince, NotWriting);
        }
    }

    private sealed record Entry(DateTime At, string Instrument, string Event, byte[] Bytes);
}
