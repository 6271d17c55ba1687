namespace Station.Sequences.Tests.Safety;

/// <summary>Reads and changes the Modbus TCP frames that pass a <see cref="WireTap"/>.</summary>
internal static class Modbus
{
    public static bool ReadsInput(string request, int input) =>
        request is [.., '\x02', '\0', var first, '\0', var count] && input >= first && input < first + count;

    /// <returns>What the coil is set to, or null for any other request.</returns>
    public static bool? WritesCoil(string request, int coil) =>
        request is [.., '\x05', '\0', var address, var value, '\0'] && address == coil ? value != 0 : null;

    /// <summary>The reply, with one input changed if the request reads it.</summary>
    public static string WithInput(string request, string reply, int input, bool on)
    {
        if (!ReadsInput(request, input))
        {
            return reply;
        }

        var (frame, bit) = (reply.ToCharArray(), input - request[9]);
        var (index, mask) = (9 + (bit / 8), 1 << (bit % 8));
        frame[index] = (char)(on ? frame[index] | mask : frame[index] & ~mask);
        return new string(frame);
    }

    /// <summary>The answer "device failure" to a request.</summary>
    public static string Failure(string request) => $"{request[..5]}\x03{request[6]}{(char)(request[7] | 0x80)}\x04";
}
