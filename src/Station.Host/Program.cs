using System.Runtime.InteropServices;
using Microsoft.Extensions.Hosting.WindowsServices;
using Station.Host;
using Station.Host.Commands;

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

// A file that reaches its size limit must fail its write, and not end the program with 2 kV on.
const PosixSignal FileTooLarge = (PosixSignal)25;
using var fileTooLarge = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true);

var status = await CommandLine.RunAsync(args, Console.In, Console.Out, Console.Error, ending.Token);
Array.ForEach(handlers, handler => handler.Dispose());
return status;
