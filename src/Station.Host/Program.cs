using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting.WindowsServices;
using Station.Host.Commands;
using Station.Host.Service;

if (OperatingSystem.IsWindows() && WindowsServiceHelpers.IsWindowsService())
{
    return WindowsService.Run(args);
}

// A signal only asks for the end. The command then makes the bench safe and stores its records before it returns.
using var ending = new CancellationTokenSource();
var handlers = Array.ConvertAll(
    [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
    signal => PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        _ = ending.CancelAsync();
    }));

var status = await CommandLine.RunAsync(args, Console.In, Console.Out, Console.Error, ending.Token);
Array.ForEach(handlers, handler => handler.Dispose());
return status;
