using Station.Fixtures.Analysers;
using Station.Fixtures.Auxiliaries;
using Station.Fixtures.Benches;
using Station.Fixtures.Signals;
using Station.Rf.Networks;

namespace Station.Fixtures.Leases;

/// <summary>
/// The only way from a socket to the RF instruments. While it lasts the socket's bank cannot be leased for high
/// voltage. Giving it back makes a further instrument safe, turns the generator off, cuts the socket off and parks the
/// matrix.
/// </summary>
public sealed class RfLease : IAsyncDisposable
{
    private readonly TestSocket socket;
    private readonly Rack rack;
    private string? storedCalibration;
    private bool? isConnected = false;
    private bool isSelected;
    private bool generatorMayBeOn;
    private Recipe? recipeInUse;
    private bool returned;

    internal RfLease(TestSocket socket, Rack rack) => (this.socket, this.rack) = (socket, rack);

    private BenchDefinition Bench => rack.Definition;

    /// <summary>Puts the analyser's ports 1 and 2 on two connectors, counted from 0.</summary>
    public Task RoutePairAsync(int first, int second, CancellationToken cancel)
    {
        storedCalibration = Bench.Network!.StoredCalibrationOf(socket.Number, first, second);
        return RouteAsync(Route.Pair(Bench, socket.Definition, first, second), cancel);
    }

    /// <summary>Keeps one port of the pair that is routed now, and gives the other connector its idle load.</summary>
    public Task RouteSingleAsync(int connector, ConnectorUse analyserPort, CancellationToken cancel) =>
        RouteAsync(Route.Single(Bench, socket.Definition, connector, analyserPort), cancel);

    public Task RouteThroughAsync(int feed, int output, CancellationToken cancel) =>
        RouteAsync(Route.Through(Bench, socket.Definition, feed, output), cancel);

    public Task RouteProbeAsync(int feed, int probe, CancellationToken cancel) =>
        RouteAsync(Route.Probe(Bench, socket.Definition, feed, probe), cancel);

    /// <summary>Puts a probe on the analyser's port 2, and port 1 on a connector or, with null, on none.</summary>
    public Task RouteSweptProbeAsync(int? feed, int probe, CancellationToken cancel)
    {
        storedCalibration = null;
        return RouteAsync(Route.SweptProbe(Bench, socket.Definition, feed, probe), cancel);
    }

    public Task RouteRadiationAsync(int feed, Pickup pickup, CancellationToken cancel) =>
        RouteAsync(Route.Radiation(Bench, socket.Definition, feed, pickup), cancel);

    /// <summary>Ends the generator in its screened load, and listens for what leaks all the same.</summary>
    public Task RouteOwnRadiationAsync(Pickup pickup, CancellationToken cancel) =>
        RouteAsync(Route.OwnRadiation(Bench, socket.Definition, pickup), cancel);

    /// <summary>Feeds the transmitting antenna, and listens to the receiving one.</summary>
    public Task RouteSubstitutionAsync(CancellationToken cancel) =>
        RouteAsync(Route.Substitution(Bench, socket.Definition), cancel);

    /// <summary>Turns the spectrum analyser to a transducer, and the generator to one of its ways, if any.</summary>
    public Task RouteReceiverAsync(Transducer transducer, GeneratorWay? generator, CancellationToken cancel) =>
        RouteAsync(Route.Receiver(Bench, socket.Definition, transducer, generator), cancel);

    /// <summary>Gives these connectors the leads of the further instruments, and the others their loads.</summary>
    public Task RouteAuxiliaryAsync(IEnumerable<int> connectors, CancellationToken cancel) =>
        RouteAsync(Route.Auxiliary(Bench, socket.Definition, connectors), cancel);

    /// <summary>Takes one reading from a further instrument, which is made safe when the lease ends.</summary>
    public async Task<double> ReadAsync(Recipe recipe, CancellationToken cancel)
    {
        var instrument = Held().AuxiliaryFor(recipe)!;
        await MakeAuxiliarySafeAsync();
        recipeInUse = recipe;
        return await instrument.ReadAsync(recipe, cancel);
    }

    /// <summary>
    /// Connects the unit to the matrix. Cut off, each path ends in a known reflection and the feed in the pilot loop.
    /// A socket with no RF relay is always connected.
    /// </summary>
    public async Task ConnectAsync(bool connected, CancellationToken cancel)
    {
        if (isConnected == connected || socket.Definition.RfCoil is not { } coil)
        {
            return;
        }

        ObjectDisposedException.ThrowIf(returned && connected, this);
        await GeneratorOffAsync();
        isConnected = null;
        await rack.MoveRelaysAsync([coil], connected, cancel);
        isConnected = connected;
        if (connected)
        {
            rack.Wear.Count($"socket-{socket.Number}/rf-relay");
        }
    }

    public Task<Network> SweepAsync(Sweep sweep, CancellationToken cancel) =>
        Held().Analyser!.SweepAsync(sweep, storedCalibration, cancel);

    public Task GeneratorOnAsync(double hertz, double dbm, CancellationToken cancel)
    {
        var generator = Held().Generator!;
        generatorMayBeOn = true;
        return generator.TuneAsync(hertz, Math.Round(dbm, 2), on: true, cancel);
    }

    public async Task GeneratorOffAsync()
    {
        if (generatorMayBeOn)
        {
            await rack.Generator!.OffAsync();
            generatorMayBeOn = false;
        }
    }

    /// <summary>
    /// The highest level at the spectrum analyser in dBm: of one sweep, or of all while a search runs.
    /// </summary>
    public Task<double> PeakAsync(double hertz, double referenceDbm, Func<Task>? search, CancellationToken cancel) =>
        PeakAsync(new Tuning(hertz), referenceDbm, search, cancel);

    /// <summary>The same, with a bandwidth and a span of the caller's choosing.</summary>
    public Task<double> PeakAsync(Tuning tuning, double referenceDbm, Func<Task>? search, CancellationToken cancel) =>
        search is null
            ? Held().Spectrum!.PeakAsync(tuning, referenceDbm, cancel)
            : Held().Spectrum!.HoldPeakAsync(tuning, referenceDbm, search, cancel);

    /// <summary>The filter and the detectors that the spectrum analyser has for this bandwidth.</summary>
    public Task<ReceiverGrant> GrantAsync(double bandwidthHertz, CancellationToken cancel) =>
        Held().Spectrum!.GrantAsync(bandwidthHertz, cancel);

    /// <summary>A whole trace in dBm: of one sweep, or the highest of all while a search runs.</summary>
    public Task<double[]> ReceiveAsync(Reception reception, Func<Task>? search, CancellationToken cancel) =>
        Held().Spectrum!.ReceiveAsync(reception, search, cancel);

    /// <summary>
    /// Throws if the generator or the spectrum analyser has refused any command since this was last asked.
    /// </summary>
    public Task ConfirmSignalsAsync(CancellationToken cancel) =>
        Task.WhenAll(Held().Generator?.PingAsync(cancel) ?? Task.CompletedTask, Held().Spectrum!.PingAsync(cancel));

    public async ValueTask DisposeAsync()
    {
        if (returned)
        {
            return;
        }

        returned = true;
        try
        {
            await rack.GuardedAsync(
                MakeAuxiliarySafeAsync,
                GeneratorOffAsync,
                CutOffAsync,
                () => rack.RouteAsync(Route.Parked(Bench), CancellationToken.None));
        }
        finally
        {
            rack.RfLock.Leave();
            socket.Bank.SocketsLock.Leave();
        }
    }

    /// <summary>Relays are switched cold, which is what their rated life assumes.</summary>
    private async Task RouteAsync(Route route, CancellationToken cancel)
    {
        await GeneratorOffAsync();
        if (!isSelected)
        {
            // The selectors still point at the last socket, whose bank may be live by now.
            // They move first, while parked.
            await Held().RouteAsync(Route.Selecting(socket.Definition), cancel);
            isSelected = true;
        }

        await Held().RouteAsync(route, cancel);
    }

    private Task MakeAuxiliarySafeAsync() =>
        recipeInUse is { } recipe ? rack.AuxiliaryFor(recipe)!.MakeSafeAsync(recipe) : Task.CompletedTask;

    private async Task CutOffAsync()
    {
        if (isConnected != false)
        {
            await rack.MoveRelaysAsync([socket.Definition.RfCoil!.Value], on: false, CancellationToken.None);
        }
    }

    private Rack Held() => returned ? throw new ObjectDisposedException(nameof(RfLease)) : rack;
}
