using System.Numerics;
using System.Runtime.InteropServices;
using Station.Rf.Networks;

namespace Station.Results.Sqlite;

/// <summary>
/// Packs a network into a little-endian blob. Doubles: ports, points, ohms, then each frequency. Then floats: real and
/// imaginary of S11 at each frequency, of S12, and so on. Floats resolve a millionth of a dB at half the size.
/// </summary>
internal static class TraceBlob
{
    private const int HeaderDoubles = 3;

    public static byte[] Pack(Network network)
    {
        var (n, points) = (network.Ports, network.Points);
        double[] head = [n, points, network.ReferenceOhms[0], .. network.Hertz];
        var blob = new byte[(head.Length * sizeof(double)) + (n * n * points * 2 * sizeof(float))];
        MemoryMarshal.AsBytes(head.AsSpan()).CopyTo(blob);
        var floats = MemoryMarshal.Cast<byte, float>(blob.AsSpan(head.Length * sizeof(double)));
        var at = 0;
        for (var trace = 0; trace < n * n; trace++)
        {
            foreach (var s in network[trace / n, trace % n])
            {
                (floats[at++], floats[at++]) = ((float)s.Real, (float)s.Imaginary);
            }
        }

        return blob;
    }

    public static Network Unpack(byte[] blob)
    {
        var doubles = MemoryMarshal.Cast<byte, double>(blob);
        var (n, points) = ((int)doubles[0], (int)doubles[1]);
        var network = new Network(doubles.Slice(HeaderDoubles, points).ToArray(), n, doubles[2]);
        var floats = MemoryMarshal.Cast<double, float>(doubles[(HeaderDoubles + points)..]);
        var at = 0;
        for (var trace = 0; trace < n * n; trace++)
        {
            foreach (ref var s in network[trace / n, trace % n].AsSpan())
            {
                s = new Complex(floats[at++], floats[at++]);
            }
        }

        return network;
    }
}
