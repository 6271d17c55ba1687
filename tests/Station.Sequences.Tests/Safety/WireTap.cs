using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Station.Sequences.Tests.Safety;

/// <summary>
/// A loopback relay in front of a simulated instrument, through which a test hears each request and changes replies.
/// Each character is one byte. A short reply arrives in one piece, which is all that the tests change.
/// </summary>
internal sealed class WireTap : IDisposable
{
    /// <summary>In place of a reply, closes the connection.</summary>
    public const string HangUp = "hang up";

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public WireTap(int port)
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = RelayAsync(await listener.AcceptTcpClientAsync(), port);
            }
        });
    }

    public string Address => listener.LocalEndpoint.ToString()!;

    /// <summary>Told of each request before the instrument gets it.</summary>
    public Action<string>? Hear { get; set; }

    /// <summary>Given a request and its reply. Null leaves the reply as it is.</summary>
    public Func<string, string, string?>? Change { get; set; }

    public void Dispose() => listener.Dispose();

    private static async Task PumpAsync(Stream from, Stream to, Func<string, string> change)
    {
        var buffer = new byte[256 * 1024];
        while (await from.ReadAsync(buffer) is > 0 and var count
            && change(Encoding.Latin1.GetString(buffer, 0, count)) is not HangUp and var text)
        {
            await to.WriteAsync(Encoding.Latin1.GetBytes(text));
        }
    }

    private async Task RelayAsync(TcpClient accepted, int port)
    {
        using var station = accepted;
        using var instrument = new TcpClient("127.0.0.1", port);
        station.NoDelay = instrument.NoDelay = true;
        var asked = "";
        string Note(string request)
        {
            asked = request;
            Hear?.Invoke(request);
            return request;
        }

        await Task.WhenAny(
            PumpAsync(station.GetStream(), instrument.GetStream(), Note),
            PumpAsync(instrument.GetStream(), station.GetStream(), reply => Change?.Invoke(asked, reply) ?? reply));
    }
}
