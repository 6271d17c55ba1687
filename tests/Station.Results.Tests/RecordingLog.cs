using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace Station.Results.Tests;

/// <summary>Keeps what is logged, at every level.</summary>
internal sealed class RecordingLog : ILogger
{
    public ConcurrentQueue<Entry> Entries { get; } = [];

    public List<Entry> Warnings => [.. Entries.Where(entry => entry.Level >= LogLevel.Warning)];

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => true;

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        var fields = ((IEnumerable<KeyValuePair<string, object?>>)state!).ToDictionary();
        Entries.Enqueue(new Entry(logLevel, $"{formatter(state, exception)}\n{exception}", fields));
    }

    /// <param name="Text">The message and the whole exception, as a log file shows them.</param>
    internal sealed record Entry(LogLevel Level, string Text, Dictionary<string, object?> Fields);
}
