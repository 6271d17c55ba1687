using Station.Fixtures.Benches;
using Station.Fixtures.Links;
using Station.Host.Simulation;
using Station.Results.Storage;

namespace Station.Host.Stations;

/// <summary>The things that a station owns, opened in order and closed in reverse. Nothing is connected yet.</summary>
internal sealed class StationParts : IDisposable
{
    private readonly Stack<IDisposable> owned = [];

    /// <param name="simulation">A virtual bench that outlives this station, as hardware outlives a program.</param>
    public StationParts(StationSetup setup, SimulatedBench? simulation = null)
    {
        try
        {
            Data = Own(DataFolder.Own(setup.DataPath, setup.Bench.Simulated));
            if (!setup.Bench.Simulated)
            {
                Own(BenchClaim.Take(setup.Bench));
            }

            if (setup.WireLogPath is { } path)
            {
                var file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read, bufferSize: 0);
                WireLog = Own(new WireLog(file));
            }

            Simulation = simulation;
            if (Simulation is null && setup.Bench.Simulated)
            {
                Simulation = Own(new SimulatedBench(setup.Bench, setup.Speed, setup.Seed));
            }

            var clock = Simulation?.Clock ?? TimeProvider.System;
            Bench = Own(new Bench(Simulation?.Definition ?? setup.Bench, clock, WireLog));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public DataFolder Data { get; }

    public WireLog? WireLog { get; }

    public SimulatedBench? Simulation { get; }

    public Bench Bench { get; }

    public void Dispose()
    {
        while (owned.TryPop(out var part))
        {
            part.Dispose();
        }
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        owned.Push(part);
        return part;
    }
}
