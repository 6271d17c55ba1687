using Station.Sequences.Lines;

namespace Station.Host.Stations;

/// <summary>Takes the line from power-on to where production can begin, as far as that needs no person.</summary>
internal interface ILineStarter
{
    Task StartAsync(CancellationToken cancel);
}

/// <summary>Makes the bench safe. Calibration and verification are left to people.</summary>
internal sealed class LineStarter(TestLine line) : ILineStarter
{
    public Task StartAsync(CancellationToken cancel) => line.StartAsync(cancel);
}
