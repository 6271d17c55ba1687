using System.Net.Sockets;
using Station.Fixtures.Benches;
using Station.Fixtures.Switching;
using Station.Rf.Files;
using Station.Simulator;

namespace Station.Host.Simulation;

/// <summary>Virtual hardware, built as a bench file describes it.</summary>
internal sealed class SimulatedBench : IDisposable
{
    public const string Host = "127.0.0.1";

    /// <summary>A simulation that runs flat out keeps the computer so busy that a poll can be a second late.</summary>
    private static readonly TimeSpan LongestUnwatchedAtSpeed = TimeSpan.FromSeconds(3);

    public SimulatedBench(BenchDefinition bench, double speed, int seed, PortChoice? ports = null)
    {
        bench = speed > 1 ? bench with { LongestUnwatched = LongestUnwatchedAtSpeed } : bench;
        Clock = new BenchClock(speed);
        try
        {
            Hardware = new VirtualBench(WiringOf(bench, ports ?? PortChoice.Any), Clock, seed);
        }
        catch (SocketException e)
        {
            Clock.Dispose();
            throw new InputException($"The simulator cannot listen on its ports: {e.Message}");
        }

        var instruments = bench.Instruments
            .Select(each => each with { Address = SimulatedLinks.AddressOf(each, Hardware.PortOf(each.Name)) });
        Definition = bench with { Instruments = [.. instruments] };
    }

    public BenchClock Clock { get; }

    public VirtualBench Hardware { get; }

    /// <summary>The bench with the addresses at which the drivers find the virtual instruments.</summary>
    public BenchDefinition Definition { get; }

    public void Dispose()
    {
        Hardware.Dispose();
        Clock.Dispose();
    }

    private static Wiring WiringOf(BenchDefinition bench, PortChoice ports) => new(
        [.. SimulatedLinks.Of(bench, ports)],
        [
            .. bench.Connectors.Select(uses => uses.ToDictionary(
                use => Enum.Parse<Destination>(use.Key.ToString()),
                use => Contacts(use.Value))),
        ],
        [.. bench.Banks.Select(WiringOf)],
        bench.Shielding is { } shielding ? WiringOf(shielding) with { Screening = WiringOf(bench.Screening) } : null,
        StoredCalibrations(bench).DistinctBy(each => each.Key).ToDictionary())
    {
        LongestUnwatched = bench.LongestUnwatched,
        IsCabledByHand = bench.IsCabledByHand,
        IsOneWay = bench.Network?.IsOneWay == true,
        OutputsAlwaysOpen = bench.Withstand?.OutputsAlwaysOpen == true,
        InvertedInputs = bench.InvertedInputs,
        Receiver = LiveWork.WiringOf(bench.Receiver, Contacts),
    };

    private static BankWiring WiringOf(BankDefinition bank)
    {
        var guard = bank.Guard is var (closed, contactor, start, @lock)
            ? new GuardWiring(closed, contactor, start, @lock)
            : null;
        var sockets = bank.Sockets.Select(each => new SocketWiring(
            each.PresenceInput,
            each.WithstandCoil,
            each.RfCoil,
            each.PassCoil,
            each.FailCoil,
            [.. each.Connectors.Select(Contacts)],
            [.. each.Probes.Select(Contacts)])
        {
            OpenOutputsCoil = each.OpenOutputsCoil,
            Channel = each.Channel,
        });
        return new BankWiring(guard, [.. sockets]);
    }

    private static SignalWiring WiringOf(ShieldingSetup setup) =>
        SignalParts.Probes(setup.Probes.Select(probe => (Contacts(probe.Relays), probe.IsMoved))) with
        {
            Swept = setup.Swept is { } swept ? Contacts(swept.Relays) : null,
        };

    private static ScreeningWiring? WiringOf(ScreeningSetup? setup) => setup is null
        ? null
        : new(
            Contacts(setup.ToUnit),
            Contacts(setup.ToLoad),
            setup.Clamp is { } clamp ? SignalParts.Clamp(Contacts(clamp.Relays)) : null,
            setup.Antenna is { } antenna ? SignalParts.Antenna(Contacts(antenna.Relays)) : null,
            setup.Transmitter is { } transmitter ? SignalParts.Transmitter(Contacts(transmitter.Relays)) : null);

    private static IEnumerable<KeyValuePair<string, (int, int, int)>> StoredCalibrations(BenchDefinition bench) =>
        from socket in bench.Sockets
        from second in Enumerable.Range(0, bench.Connectors.Count)
        from first in Enumerable.Range(0, second)
        let file = bench.Network?.StoredCalibrationOf(socket.Number, first, second)
        where file is not null
        select KeyValuePair.Create(file, (socket.Number, first, second));

    private static Contact[] Contacts(Relay[] relays) =>
        Array.ConvertAll(relays, relay => new Contact(relay.Matrix, relay.Switch, relay.Position));
}
