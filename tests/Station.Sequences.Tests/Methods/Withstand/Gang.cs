using Station.Host.Stations;

namespace Station.Sequences.Tests.Methods.Withstand;

/// <summary>One sim-gang for all the tests of a class, because twelve sockets take a while to calibrate.</summary>
public sealed class Gang : IAsyncLifetime
{
    private Scratch scratch = null!;

    internal TestStation Station { get; private set; } = null!;

    public async ValueTask InitializeAsync()
    {
        scratch = new Scratch().Cut("benches/sim-gang.yaml", "verification:", "banks:");
        scratch.Edit("station.yaml", "stopSocketAfter: 5", "stopSocketAfter: 1000");
        scratch.Edit("plans/gdj094-tv-fm.yaml", "group: true", "group: false");
        Station = await scratch.Setup("sim-gang").StartAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await Station.DisposeAsync();
        scratch.Dispose();
    }
}
