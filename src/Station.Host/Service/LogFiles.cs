using System.Globalization;
using Serilog;
using Serilog.Events;
using Serilog.Extensions.Logging;

namespace Station.Host.Service;

internal static class LogFiles
{
    private const int Kept = 60;
    private const long MostBytes = 20_000_000;

    /// <summary>Values are written as JSON, so that no scanned text can pass for a line of the log.</summary>
    private const string Line = "{UtcTimestamp:yyyy-MM-ddTHH:mm:ss.fffZ} {Level:u3} {Message:j}{NewLine}{Exception}";

    /// <summary>Warnings go to standard error. The files, one a day, have the station's own diary too.</summary>
    public static void AddStationLogs(this ILoggingBuilder logging, string dataFolder)
    {
        var files = new LoggerConfiguration()
            .WriteTo.File(
                Path.Combine(dataFolder, "logs", "station-.log"),
                LogEventLevel.Information,
                Line,
                CultureInfo.InvariantCulture,
                MostBytes,
                rollingInterval: RollingInterval.Day,
                rollOnFileSizeLimit: true,
                retainedFileCountLimit: Kept)
            .CreateLogger();
        logging.ClearProviders().SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter<SerilogLoggerProvider>("Station", LogLevel.Information)
            .AddSimpleConsole(console => console.SingleLine = true)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        logging.Services.AddSingleton<ILoggerProvider>(_ => new SerilogLoggerProvider(files, dispose: true));
    }
}
