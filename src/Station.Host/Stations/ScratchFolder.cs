namespace Station.Host.Stations;

/// <summary>
/// A data folder that lasts for one command, so that a trial on a simulated bench leaves nothing behind.
/// </summary>
internal sealed class ScratchFolder : IDisposable
{
    private DirectoryInfo? folder;

    public StationSetup UnlessNamed(StationSetup setup) => setup is { Bench.Simulated: true, NamedDataPath: null }
        ? setup with { NamedDataPath = (folder = Directory.CreateTempSubdirectory("station-")).FullName }
        : setup;

    public void Dispose() => folder?.Delete(recursive: true);
}
