using System.Security.Cryptography;
using System.Text;
using Station.Fixtures.Benches;
using Station.Rf.Files;

namespace Station.Host.Stations;

/// <summary>Keeps two programs on one computer from driving one real bench, whatever their data folders.</summary>
internal static class BenchClaim
{
    /// <returns>A lock that the operating system lets go of when the program ends.</returns>
    public static FileStream Take(BenchDefinition bench)
    {
        var io = bench.Instruments.Single(instrument => instrument.Role == InstrumentRole.Io);
        var key = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{io.Address} {io.ModbusUnit}")))[..16];

        // A service and an engineer are different users, so the folder must be one that all share.
        var folder = OperatingSystem.IsWindows()
            ? Environment.GetFolderPath(Environment.SpecialFolder.CommonApplicationData)
            : Directory.Exists("/run/lock") ? "/run/lock" : "/tmp";
        var path = Path.Combine(folder, $"station-bench-{key}.lock");
        var isThere = File.Exists(path);
        try
        {
            return new FileStream(path, isThere ? FileMode.Open : FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException) when (isThere)
        {
            throw new InputException($"Another program on this computer is driving the fixture at {io.Address}. Stop it first.");
        }
    }
}
