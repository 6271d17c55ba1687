using Station.Fixtures.Benches;
using Station.Host.Simulation;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Host.Stations;

/// <summary>A station from start-up to shut-down, whichever command runs it.</summary>
internal sealed class RunningStation : IAsyncDisposable
{
    private static readonly TimeSpan TendEvery = TimeSpan.FromSeconds(2);

    private readonly StationParts parts;
    private readonly CancellationTokenSource closing = new();
    private readonly List<Task> background = [];

    private RunningStation(StationSetup setup, StationParts parts)
    {
        (Setup, this.parts) = (setup, parts);
        Line = new TestLine(parts.Bench, setup.Plans, setup.Kit, parts.Data.Store, setup.Settings.Line, setup.WallClock);
        Line.Upkeep.RequireVerificationAfter(setup.Settings.Shifts.StartOfShiftAt(setup.WallClock.GetUtcNow().UtcDateTime));
        Simulation = parts.Simulation is { } bench ? new StationSimulation(bench, new SimulatedOperator(Line, bench, setup)) : null;
    }

    public StationSetup Setup { get; }

    public TestLine Line { get; }

    public Bench Bench => parts.Bench;

    public DataFolder Data => parts.Data;

    /// <summary>Null on a real bench.</summary>
    public StationSimulation? Simulation { get; }

    /// <summary>What deserves attention but does not stop production.</summary>
    public IReadOnlyList<string> Notices { get; private set; } = [];

    public string? BackupProblem { get; set; }

    /// <summary>Returns with the bench made safe if it can be reached, and a simulated one ready for production.</summary>
    public static async Task<RunningStation> StartAsync(StationSetup setup, Action<string> say, CancellationToken cancel, SimulatedBench? simulation = null)
    {
        var parts = new StationParts(setup, simulation);
        RunningStation? station = null;
        try
        {
            station = new RunningStation(setup, parts);
            await station.StartAsync(say, cancel);
            return station;
        }
        catch
        {
            await (station?.DisposeAsync() ?? default);
            parts.Dispose();
            throw;
        }
    }

    /// <summary>Admits a scan. On a simulated bench it first sees that the simulator can make such a unit.</summary>
    public UnitRun Admit(Scan scan)
    {
        if (Simulation is not null && scan.Identify(Line.Plans) is var (serial, plan))
        {
            new UnitOrder(UnitOrder.DefectNamedIn(serial)).CheckedFor(plan);
        }

        return Line.Admit(scan);
    }

    public Task CloseAsync() => Line.CloseAsync("The station was shut down");

    public async ValueTask DisposeAsync()
    {
        await CloseAsync();
        await closing.CancelAsync();
        await Task.WhenAll(background).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        parts.Dispose();
    }

    private async Task StartAsync(Action<string> say, CancellationToken cancel)
    {
        if (Simulation is null)
        {
            await Line.StartAsync(cancel);
        }
        else
        {
            background.Add(Task.Run(() => Simulation.Operator.WorkAsync(closing.Token), CancellationToken.None));
            await Simulation.StartAsync(Line, Setup.Commissions, say, cancel);
        }

        background.Add(Task.Run(TendAsync, CancellationToken.None));
    }

    private async Task TendAsync()
    {
        while (true)
        {
            try
            {
                Notices = [.. PartWear.Of(Data, Setup.Bench).Select(part => part.Notice).Concat([parts.WireLog?.Problem, BackupProblem]).OfType<string>()];
                Line.Upkeep.Refresh();
            }
            catch (StoreException e)
            {
                Notices = [e.Message];
            }

            await Task.Delay(TendEvery, closing.Token);
            await Line.TendAsync(closing.Token);
        }
    }
}
