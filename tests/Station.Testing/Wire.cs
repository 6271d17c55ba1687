using System.Net.Sockets;
using System.Text;

namespace Station.Testing;

/// <summary>A bare socket to a simulated instrument, with none of the drivers' good manners.</summary>
internal sealed class Wire(int port) : IDisposable
{
    private readonly TcpClient client = new("127.0.0.1", port) { NoDelay = true, ReceiveTimeout = 60_000 };

    public void Send(params string[] lines) => Send(Encoding.Latin1.GetBytes(string.Join('\n', lines) + '\n'));

    public void Send(byte[] bytes) => client.GetStream().Write(bytes);

    /// <summary>Sends the lines, of which the last is a query, and reads one line.</summary>
    public string Ask(params string[] lines)
    {
        Send(lines);
        var text = new StringBuilder();
        for (var next = Read(1)[0]; next != '\n'; next = Read(1)[0])
        {
            text.Append((char)next);
        }

        return text.ToString().Trim();
    }

    public byte[] Read(int count)
    {
        var bytes = new byte[count];
        client.GetStream().ReadExactly(bytes);
        return bytes;
    }

    /// <returns>The function code and data of the reply.</returns>
    public byte[] Modbus(params byte[] request)
    {
        Send([0, 1, 0, 0, 0, (byte)(request.Length + 1), 1, .. request]);
        return Read(Read(6)[5])[1..];
    }

    public void Coil(byte address, bool on) => Modbus(5, 0, address, on ? (byte)0xFF : (byte)0, 0);

    public void Dispose() => client.Dispose();
}
