using Microsoft.Extensions.Logging;
using Station.Fixtures.Analysers;
using Station.Fixtures.Auxiliaries;
using Station.Fixtures.Io;
using Station.Fixtures.Leases;
using Station.Fixtures.Links;
using Station.Fixtures.Reasons;
using Station.Fixtures.Signals;
using Station.Fixtures.Switching;
using Station.Fixtures.Withstand;

namespace Station.Fixtures.Benches;

/// <summary>The drivers that all sockets share. Outside this assembly only a lease reaches them.</summary>
internal sealed partial class Rack : IDisposable
{
    private const int MaxForeignStarts = 3;

    private readonly ILogger log;
    private readonly SharedLinks shared;

    public Rack(BenchDefinition definition, TimeProvider clock, WireLog? wireLog, ILoggerFactory logs)
    {
        log = logs.CreateLogger<Rack>();
        Definition = definition;
        Clock = clock;
        shared = new SharedLinks(clock);
        All =
        [
            .. from instrument in definition.Instruments
               let link = new Link(instrument.Endpoint, clock, wireLog)
               {
                   Logger = logs.CreateLogger<Link>(),
                   Open = shared.OpenAsync,
               }
               select Drivers.Create(link, instrument.Profile),
        ];
        Analyser?.Ohms = definition.Network!.Ohms;
        Tester?.HasLiveReadings = definition.Withstand!.HasLiveReadings;
        Tester?.Channels = [.. definition.Sockets.Select(socket => socket.Channel).Distinct().Order()];
        Io = All.OfType<ModbusIo>().ToList() is [_, ..] boards
            ? new IoBoards(boards, [.. definition.Inputs], [.. definition.Coils], definition.InvertedInputs)
            : null;
        TesterLock = new FairLock(clock);
        RfLock = new FairLock(clock);
        Inputs = new FixtureInputs(this);
    }

    public BenchDefinition Definition { get; }

    public TimeProvider Clock { get; }

    public IReadOnlyList<Driver> All { get; }

    /// <summary>Null on a bench with no inputs and no coils.</summary>
    public IoBoards? Io { get; }

    public HipotTester? Tester => All.OfType<HipotTester>().FirstOrDefault();

    public NetworkAnalyser? Analyser => All.OfType<NetworkAnalyser>().FirstOrDefault();

    public Generator? Generator => All.OfType<Generator>().FirstOrDefault();

    public SpectrumAnalyser? Spectrum => All.OfType<SpectrumAnalyser>().FirstOrDefault();

    /// <summary>Those of all plans in force. A program that died may have been in the middle of any.</summary>
    public IReadOnlyList<Recipe> Recipes { get; set; } = [];

    public FairLock TesterLock { get; }

    public FairLock RfLock { get; }

    public FixtureInputs Inputs { get; }

    public WearCounter Wear { get; } = new();

    /// <summary>
    /// Why the bench is not known to be safe. While this is set, nothing is leased and no guard is unlocked.
    /// </summary>
    public Reason? Hazard { get; set; } = BenchReasons.NotMadeSafeYet;

    public Auxiliary? AuxiliaryFor(Recipe recipe) =>
        All.OfType<Auxiliary>().FirstOrDefault(each => each.Link.Instrument.Name == recipe.Instrument);

    public void RequireSafe()
    {
        if (Hazard is { } hazard)
        {
            throw new StationFaultException(BenchReasons.NotKnownSafe(hazard));
        }
    }

    /// <summary>
    /// Does each part of making safe even if one before it fails. A failure is a <see cref="Hazard"/>.
    /// </summary>
    public async Task GuardedAsync(params Func<Task>[] parts)
    {
        Reason? first = null;
        foreach (var part in parts)
        {
            try
            {
                await part();
            }
            catch (Exception e)
            {
                first ??= Failure.Of(e).Reason;
                if (first != Hazard)
                {
                    NotMadeSafe(log, e);
                }

                Hazard = first;
            }
        }

        if (first is not null)
        {
            throw new StationFaultException(BenchReasons.NotMadeSafe(first));
        }
    }

    /// <summary>Sets a lamp or a lock, where the bench has it.</summary>
    public Task SetCoilAsync(int? coil, bool on, CancellationToken cancel) =>
        coil is { } address ? Io!.WriteCoilsAsync([address], on, cancel) : Task.CompletedTask;

    public async Task MoveRelaysAsync(IReadOnlyList<int> coils, bool on, CancellationToken cancel)
    {
        if (coils.Count > 0)
        {
            await Io!.WriteCoilsAsync(coils, on, cancel);
            await Clock.WaitAsync(Definition.RelayTime, cancel);
        }
    }

    /// <summary>
    /// Returns when the tester has just been seen stopped. A cycle that someone else started is stopped, and its
    /// discharge is waited for.
    /// </summary>
    /// <returns>Whether there was such a cycle.</returns>
    public async Task<bool> EndForeignCycleAsync(CancellationToken cancel)
    {
        if (Tester!.StoppedUnasked is { } stopped)
        {
            await Clock.WaitAsync(stopped, Definition.Withstand!.Discharge, cancel);
        }

        for (var stops = 0; ; stops++)
        {
            if (await Tester.IsStoppedAsync(cancel))
            {
                return stops > 0;
            }

            if (stops == MaxForeignStarts)
            {
                throw new StationFaultException(HipotReasons.IgnoresStop);
            }

            ForeignCycle(log);
            await GuardedAsync(Tester.StopAsync);
            await Clock.WaitAsync(Definition.Withstand!.Discharge, CancellationToken.None);
        }
    }

    public Task RouteAsync(Route route, CancellationToken cancel) => Task.WhenAll(
        route.Relays.GroupBy(relay => relay.Matrix).Select(relays => SetMatrixAsync(relays.Key, [.. relays], cancel)));

    public void Dispose()
    {
        foreach (var driver in All)
        {
            driver.Link.Dispose();
        }

        shared.Dispose();
    }

    [LoggerMessage(LogLevel.Error, "The bench could not be made safe")]
    private static partial void NotMadeSafe(ILogger log, Exception exception);

    [LoggerMessage(LogLevel.Warning, "The withstand tester was running without a start from the station")]
    private static partial void ForeignCycle(ILogger log);

    private async Task SetMatrixAsync(string name, Relay[] relays, CancellationToken cancel)
    {
        var matrix = All.OfType<IMatrix>().Single(each => each.Link.Instrument.Name == name);
        foreach (var moved in await matrix.SetAsync(relays, cancel))
        {
            Wear.Count($"{moved.Matrix}/{moved.Switch}");
        }
    }
}
