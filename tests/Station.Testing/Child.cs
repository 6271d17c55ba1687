using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace Station.Testing;

/// <summary>A process that a test has started, and that ends with the test at the latest.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process process;
    private readonly ConcurrentQueue<string> output = [];
    private readonly ConcurrentQueue<string> errors = [];

    public Child(
        string program, IEnumerable<string> args, string? folder = null, Dictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, args)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? AppContext.BaseDirectory,
        };

        // Mapping compiled code twice, to write and to run it, is an eighth of the station's start-up.
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0";
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Keep(output, line.Data);
        process.ErrorDataReceived += (_, line) => Keep(errors, line.Data);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>The built program, in the same configuration as the tests.</summary>
    public static string StationProgram { get; } = Path.Combine(
        Outside.Repository,
        "src/Station.Host/bin",
        new DirectoryInfo(AppContext.BaseDirectory).Parent!.Name,
        "net10.0",
        OperatingSystem.IsWindows() ? "station.exe" : "station");

    public int Id => process.Id;

    public string Output => string.Join('\n', output);

    public string Errors => string.Join('\n', errors);

    public static Child Station(params string[] args) => new(StationProgram, args);

    /// <summary>A loopback port that nothing listens on, for a server that cannot pick its own.</summary>
    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Types one line and ends the input. A process that has ended already takes none.</summary>
    public void Type(string line)
    {
        try
        {
            process.StandardInput.WriteLine(line);
            process.StandardInput.Close();
        }
        catch (IOException) when (process.WaitForExit(Now.Patience))
        {
        }
    }

    /// <returns>The first line, of either stream, that holds the text.</returns>
    public async Task<string> SaysAsync(string text)
    {
        string? Found() => output.Concat(errors).FirstOrDefault(line => line.Contains(text));
        await Now.UntilAsync(() => Found() is not null || process.HasExited);
        if (Found() is null)
        {
            await process.WaitForExitAsync(Now.Cancel);
        }

        return Found()
            ?? throw new InvalidOperationException($"it ended without saying \"{text}\":\n{Output}\n{Errors}");
    }

    public async Task<Cli> EndsAsync(TimeSpan? patience = null)
    {
        await process.WaitForExitAsync(Now.Cancel).WaitAsync(patience ?? Now.Patience, Now.Cancel);
        return new Cli(process.ExitCode, Output, Errors);
    }

    public void Signal(string name)
    {
        Outside.Require(!OperatingSystem.IsWindows(), "POSIX signals");
        using var kill = Process.Start("sh", ["-c", $"kill -{name} {process.Id}"]);
        kill.WaitForExit();
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private static void Keep(ConcurrentQueue<string> lines, string? line)
    {
        if (line is not null)
        {
            lines.Enqueue(line);
        }
    }
}
