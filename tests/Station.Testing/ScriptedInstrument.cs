using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Station.Testing;

/// <summary>A loopback server that answers each line as a test tells it to, however wrongly.</summary>
internal sealed class ScriptedInstrument : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource ended = new();

    /// <param name="answer">Given each line and a way to write. It may write anything, at any time, or nothing.</param>
    public ScriptedInstrument(Func<string, Func<string, Task>, Task> answer)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = ServeAsync(await listener.AcceptTcpClientAsync(ended.Token), answer);
            }
        });
    }

    /// <summary>Answers with whole lines. Null is no answer.</summary>
    public ScriptedInstrument(Func<string, string?> answer)
        : this((line, write) => answer(line) is { } reply ? write(reply + "\n") : Task.CompletedTask)
    {
    }

    public string Address => listener.LocalEndpoint.ToString()!;

    public ConcurrentQueue<string> Heard { get; } = [];

    public void Dispose()
    {
        ended.Cancel();
        listener.Dispose();
    }

    private async Task ServeAsync(TcpClient client, Func<string, Func<string, Task>, Task> answer)
    {
        using var stream = client.GetStream();
        using var reader = new StreamReader(stream, Encoding.Latin1);
        client.NoDelay = true;
        while (await reader.ReadLineAsync(ended.Token) is { } line)
        {
            Heard.Enqueue(line);
            await answer(line, text => stream.WriteAsync(Encoding.Latin1.GetBytes(text), ended.Token).AsTask());
        }
    }
}
