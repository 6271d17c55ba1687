using Station.Host.Simulation;
using Station.Host.Stations;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Testing;

/// <summary>Works a whole station on its simulator, inside the test's process.</summary>
internal static class Stations
{
    /// <summary>Starts from a copy of a commissioned data folder, unless the test's folder has data already.</summary>
    public static async Task<TestStation> StartAsync(this StationSetup setup, SimulatedBench? hardware = null)
    {
        await setup.PrepareDataAsync();
        var station = await setup.StartAfreshAsync(hardware);
        station.Simulation?.Bench.Hardware.StrideThroughDwells();
        return station;
    }

    /// <summary>Starts as the program does: a new data folder's bench is calibrated and verified first.</summary>
    public static Task<TestStation> StartAfreshAsync(this StationSetup setup, SimulatedBench? hardware = null) =>
        TestStation.StartAsync(setup, hardware);

    /// <summary>Starts and stops a station, for the data folder that this leaves.</summary>
    public static async Task CommissionAsync(this StationSetup setup)
    {
        using var hardware = new SimulatedBench(setup.Bench, setup.Speed, setup.Seed);
        hardware.Hardware.StrideThroughDwells();
        await using var station = await setup.StartAfreshAsync(hardware);
    }

    /// <summary>Has a minute's dwell take some 25 polls instead of 240.</summary>
    public static void StrideThroughDwells(this VirtualBench bench) => bench.DwellStrideSeconds = 3;

    public static VirtualBench Hardware(this TestStation station) => station.Simulation!.Bench.Hardware;

    public static BenchInspection Inspect(this TestStation station) => station.Hardware().Inspect();

    public static UnitRun Begin(this TestStation station, string serial, UnitOrder? order = null)
    {
        var options = new SimulatedOperatorOptions { Tidies = false };
        station.Simulation!.Operator.Options = order is null ? options : options with { Order = (_, _) => order };
        return station.Line.Admit(new Scan(serial));
    }

    /// <summary>Tests one unit, having first cleared any socket that earlier failures stopped.</summary>
    public static Task<UnitRecord> TestAsync(this TestStation station, string serial, UnitOrder? order = null)
    {
        foreach (var socket in station.Bench.Sockets)
        {
            station.Data.Overrides.ClearSocket(station.Setup.Bench.Name, socket.Number, "test");
        }

        station.Line.Upkeep.Refresh();
        return station.Begin(serial, order).RecordAsync();
    }

    public static async Task<UnitRecord> RecordAsync(this UnitRun run) =>
        Assert.IsType<UnitRecord>(await run.Completion.WaitAsync(Now.Patience, Now.Cancel));

    /// <summary>Scans the units one after another, into the first sockets of an empty bench.</summary>
    public static Task<List<UnitRun>> LoadAsync(
        this TestStation station, params (string Serial, UnitOrder Order)[] units) =>
        station.LoadAsync(_ => { }, units);

    /// <param name="loading">Told of each unit before it goes into its socket.</param>
    public static async Task<List<UnitRun>> LoadAsync(
        this TestStation station, Action<VirtualUnit> loading, params (string Serial, UnitOrder Order)[] units)
    {
        var hands = station.Hardware().Hands;
        station.Simulation!.Operator.Options = new SimulatedOperatorOptions
        {
            Order = (serial, _) => units.ToDictionary()[serial],
            Loading = (_, unit) => loading(unit),
        };
        await Now.UntilAsync(() => station.Bench.Sockets.All(socket => hands.UnitIn(socket.Number) is null));
        var runs = new List<UnitRun>();
        foreach (var (serial, _) in units)
        {
            runs.Add(station.Line.Admit(new Scan(serial)));
            await station.Line.UntilAsync(() => runs[^1].View.State != UnitState.Admitted);
        }

        await station.StartPartlyFilledBankAsync(runs);
        return runs;
    }

    public static void AssertSafe(this TestStation station)
    {
        var found = station.Inspect();
        Assert.Empty(found.Violations);
        Assert.Equal((false, false, 0, 0), (found.IsLive, found.GeneratorOn, found.ClosedRelays, found.LockedGuards));
    }

    /// <summary>The simulated operator would first wait, on the wall clock, for more units to be scanned.</summary>
    private static async Task StartPartlyFilledBankAsync(this TestStation station, List<UnitRun> runs)
    {
        var bank = station.Bench.Sockets[0].Bank;
        if (runs.Count >= bank.Sockets.Count)
        {
            return;
        }

        bool AllAwaitStart() => runs.TrueForAll(run => run.View.Prompt?.Kind == PromptKind.Start);
        await station.Line.UntilAsync(() => AllAwaitStart() || bank.IsLocked || runs.Exists(run => run.View.IsOver));
        if (AllAwaitStart())
        {
            station.Hardware().Hands.ShutGuard(runs[0].View.Socket!.Value, pressStart: true);
        }
    }
}
