using System.Diagnostics;
using System.Runtime.Versioning;
using System.ServiceProcess;
using Station.Host.Commands;

namespace Station.Host;

/// <summary>
/// The command line under Windows' service manager. That wants an answer within 30 s, and a bench may take longer to
/// start, so the service stands around the whole command and not around its web host.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsService(string[] commandLine) : ServiceBase
{
    private const int LongestEntry = 30_000;

    private static readonly TimeSpan StopTime = TimeSpan.FromSeconds(90);

    private readonly CancellationTokenSource ending = new();
    private Task running = Task.CompletedTask;

    public static int Run(string[] commandLine)
    {
        using var service = new WindowsService(commandLine) { ServiceName = "StationTest", CanShutdown = true };
        Run(service);
        return service.ExitCode;
    }

    protected override void OnStart(string[] args) => running = Task.Run(ServeAsync);

    protected override void OnStop()
    {
        RequestAdditionalTime(StopTime);
        OnShutdown();
    }

    protected override void OnShutdown()
    {
        ending.Cancel();
        running.Wait(StopTime);
    }

    protected override void Dispose(bool disposing)
    {
        ending.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>Windows restarts a service whose process ends without having reported a stop.</summary>
    private async Task ServeAsync()
    {
        var said = new StringWriter();
        try
        {
            var errors = TextWriter.Synchronized(said);
            await CommandLine.RunAsync(commandLine, TextReader.Null, TextWriter.Null, errors, ending.Token);
        }
        catch (Exception e)
        {
            said.WriteLine(e);
        }

        if (!ending.IsCancellationRequested)
        {
            try
            {
                // What keeps it from starting comes before it has a log file.
                EventLog.WriteEntry(string.Concat(said.ToString().TakeLast(LongestEntry)), EventLogEntryType.Error);
            }
            finally
            {
                Environment.Exit(ExitStatus.Error);
            }
        }
    }
}
