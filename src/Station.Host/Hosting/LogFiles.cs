using System.Globalization;
using Microsoft.Extensions.Logging.Console;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Extensions.Logging;

namespace Station.Host.Hosting;

/// <summary>
/// The log: a file for each day, and standard error for the gravest. Both are written in the background and drop
/// entries rather than wait, so that a stalled disk or terminal delays no stop.
/// </summary>
internal static class LogFiles
{
    private const int Kept = 60;
    private const long MostBytes = 20_000_000;

    /// <summary>Kept out even where the environment asks for more detail: the wall's address may hold a key.</summary>
    private const string RequestLines = "Microsoft.AspNetCore.Hosting.Diagnostics";

    /// <summary>Values are written as JSON, so that no scanned text can pass for a line of the log.</summary>
    private const string Line =
        "{UtcTimestamp:yyyy-MM-ddTHH:mm:ss.fffZ} {Level:u3} {Message:j}{RunFields}{NewLine}{Exception}";

    public static void AddStationLogs(this ILoggingBuilder logging, string dataFolder, LogLevel consoleLevel)
    {
        logging.ClearProviders().SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter(RequestLines, LogLevel.Warning)
            .AddFilter<ConsoleLoggerProvider>(RequestLines, LogLevel.Warning)
            .AddFilter<SerilogLoggerProvider>("Station", LogLevel.Information)
            .AddFilter<ConsoleLoggerProvider>("Station", consoleLevel)
            .AddSimpleConsole(console => console.SingleLine = true)
            .AddConsole(console =>
            {
                console.LogToStandardErrorThreshold = LogLevel.Trace;
                console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
            });
        logging.Services.AddSingleton<ILoggerProvider>(
            _ => new SerilogLoggerProvider(Files(dataFolder), dispose: true));
    }

    private static Logger Files(string dataFolder) => new LoggerConfiguration()
        .Enrich.With<RunFields>()
        .WriteTo.Async(sink => sink.File(
            Path.Combine(dataFolder, "logs", "station-.log"),
            LogEventLevel.Information,
            Line,
            CultureInfo.InvariantCulture,
            MostBytes,
            rollingInterval: RollingInterval.Day,
            rollOnFileSizeLimit: true,
            retainedFileCountLimit: Kept))
        .CreateLogger();

    /// <summary>Names the test that an entry belongs to, where its own message does not.</summary>
    private sealed class RunFields : ILogEventEnricher
    {
        public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
        {
            var fields = logEvent.Properties;
            if (fields.TryGetValue("Run", out var run) && !logEvent.MessageTemplate.Text.Contains("{Run}"))
            {
                var (serial, socket) = (fields.GetValueOrDefault("Serial"), fields.GetValueOrDefault("Socket"));
                var text = $" [{serial} in socket {socket}, run {run}]";
                logEvent.AddOrUpdateProperty(propertyFactory.CreateProperty(nameof(RunFields), text));
            }
        }
    }
}
