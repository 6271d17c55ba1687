using System.Globalization;
using System.IO.Ports;
using System.Net.Sockets;

namespace Station.Fixtures.Links;

/// <summary>Opens the byte stream to an instrument: a TCP socket, or a serial port at 8N1.</summary>
internal static class Transport
{
    public static async Task<Stream> OpenAsync(Endpoint instrument, CancellationToken cancel)
    {
        if (instrument.Baud is { } baud)
        {
            return OpenSerial(instrument.Address, baud);
        }

        // Without NoDelay, a query that follows a command waits for the command's acknowledgement.
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            var colon = instrument.Address.LastIndexOf(':');
            var port = int.Parse(instrument.Address.AsSpan(colon + 1), CultureInfo.InvariantCulture);
            await socket.ConnectAsync(instrument.Address[..colon].Trim('[', ']'), port, cancel);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static Stream OpenSerial(string name, int baud)
    {
        var port = new SerialPort(name, baud, Parity.None, 8, StopBits.One);
        try
        {
            port.Open();
            port.DiscardInBuffer();
            return port.BaseStream;
        }
        catch (Exception e) when (e is ArgumentException or UnauthorizedAccessException or IOException)
        {
            port.Dispose();
            throw new LinkException(LinkReasons.CannotOpen(e.InnerException?.Message ?? e.Message), e);
        }
    }
}
