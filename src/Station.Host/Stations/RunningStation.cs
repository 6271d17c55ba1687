using System.Collections.Concurrent;
using Station.Fixtures.Benches;
using Station.Host.Simulation;
using Station.Results.Delivery;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Host.Stations;

/// <summary>A station from start-up to shut-down, whichever command runs it.</summary>
internal sealed class RunningStation : IAsyncDisposable
{
    private static readonly TimeSpan TendEvery = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan LastDeliveries = TimeSpan.FromSeconds(3);

    private readonly StationParts parts;
    private readonly CancellationTokenSource closing = new();
    private readonly CancellationTokenSource closed = new();
    private readonly List<Task> background = [];

    private RunningStation(StationSetup setup, StationParts parts)
    {
        (Setup, this.parts) = (setup, parts);
        setup.Mes.RouteCheck?.Open();
        Line = new TestLine(
            parts.Bench, setup.Plans, setup.Kit, parts.Data.Store, setup.Settings.Line, setup.WallClock);
        PutInForce(setup.Plans);
        Line.Upkeep.RequireVerificationAfter(setup.Settings.Shifts.StartOfShiftAt(Now));
        Deliveries = new Deliveries(parts.Data.Outbox, setup.Mes.Destinations, Line);
        if (parts.Simulation is { } bench)
        {
            Simulation = new StationSimulation(bench, new SimulatedOperator(Line, bench, setup));
        }
    }

    public StationSetup Setup { get; }

    public TestLine Line { get; }

    public Deliveries Deliveries { get; }

    public Bench Bench => parts.Bench;

    public DataFolder Data => parts.Data;

    /// <summary>Null on a real bench.</summary>
    public StationSimulation? Simulation { get; }

    /// <summary>What deserves attention but does not stop production. It is at most a few seconds old.</summary>
    public IReadOnlyList<string> Notices { get; private set; } = [];

    /// <summary>The state of each destination, as old as <see cref="Notices"/>.</summary>
    public IReadOnlyList<DeliveryState> Outbox { get; private set; } = [];

    /// <summary>The plans in force that this bench can run.</summary>
    public IEnumerable<Plan> PlansOnBench => Line.Plans.RunnableOn(Setup.Bench);

    /// <summary>What work in the background has to report, by the work's name. It joins the notices.</summary>
    public ConcurrentDictionary<string, string> Troubles { get; } = [];

    public DateTime Now => Setup.WallClock.GetUtcNow().UtcDateTime;

    /// <summary>Cancelled as the station begins to shut down.</summary>
    public CancellationToken Closing => closing.Token;

    /// <summary>
    /// Returns with the bench made safe if it can be reached, and a simulated one ready for production.
    /// </summary>
    /// <param name="simulation">A virtual bench that outlives this station, as hardware outlives a program.</param>
    public static async Task<RunningStation> StartAsync(
        StationSetup setup, Action<string> say, CancellationToken cancel, SimulatedBench? simulation = null)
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
            if (station is not null)
            {
                await station.DisposeAsync();
            }

            parts.Dispose();
            throw;
        }
    }

    /// <summary>Takes a scan through the station's own rules and the MES's route check, and starts its test.</summary>
    /// <param name="order">What the simulator is to make. Null goes by the serial.</param>
    public async Task<UnitRun> AdmitAsync(Scan scan, CancellationToken cancel, UnitOrder? order = null)
    {
        if (Setup.Mes.RouteCheck is { } routeCheck)
        {
            // Some MES lock a unit when asked about it, so they are not asked about one that cannot be taken.
            Line.RequireRoomFor(scan.Code);
            scan = await routeCheck.AskAsync(scan, Setup.Settings.Line.Station, Line.Plans, cancel);
        }

        if (Simulation is not null)
        {
            (order ?? new UnitOrder(UnitOrder.DefectNamedIn(scan.Code))).CheckedFor(scan.PlanAmong(Line.Plans));
        }

        return Line.Admit(scan);
    }

    /// <summary>A plan is on disk before it can judge a unit.</summary>
    public void PutInForce(PlanCatalog plans)
    {
        Data.PlanVersions.Keep(plans.RunnableOn(Setup.Bench));
        Line.PutInForce(plans);
    }

    public Task CloseAsync() => Task.WhenAll(Line.CloseAsync("The station was shut down"), closing.CancelAsync());

    public async ValueTask DisposeAsync()
    {
        await CloseAsync();
        await Deliveries.FlushAsync(LastDeliveries);
        await Deliveries.DisposeAsync();
        await closed.CancelAsync();
        await Task.WhenAll(background).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        parts.Dispose();
    }

    private async Task StartAsync(Action<string> say, CancellationToken cancel)
    {
        background.Add(Task.Run(() => Line.WatchSocketsAsync(closed.Token), CancellationToken.None));
        if (Simulation is null)
        {
            await Line.StartAsync(cancel);
        }
        else
        {
            background.Add(Task.Run(() => Simulation.Operator.WorkAsync(closed.Token), CancellationToken.None));
            await Simulation.StartAsync(Line, Setup.Commissions, say, cancel);
        }

        ReadStore();
        background.Add(Task.Run(TendAsync, CancellationToken.None));
    }

    private async Task TendAsync()
    {
        while (true)
        {
            await Task.Delay(TendEvery, closed.Token);
            await Line.TendAsync(closed.Token);
            ReadStore();
        }
    }

    /// <summary>A backup in the data folder takes the database's size at one stroke.</summary>
    private string? DiskWarning()
    {
        var backupBytes = Setup.Settings.Backup.Folder is null ? Data.Retention.UsedBytes : 0;
        return Data.Retention.FreeBytes is { } free && free - backupBytes < Setup.Settings.WarnUnderGigabytes * 1e9
            ? $"The disk has under {Math.Ceiling(free / 1e9)} GB left. Production stops when it is full."
            : null;
    }

    private void ReadStore()
    {
        try
        {
            var worn = PartWear.Of(Data, Setup.Bench).Select(part => part.Notice);
            Notices = [.. worn.Concat([DiskWarning(), parts.WireLog?.Problem]).OfType<string>(), .. Troubles.Values];
            Outbox = Deliveries.States();
            Line.Upkeep.Refresh();
        }
        catch (StoreException e)
        {
            Notices = [e.Message];
        }
    }
}
