using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Withstand;
using Station.Sequences.Prompts;
using Station.Sequences.Verifications;

namespace Station.Sequences.Procedures;

/// <summary>What a calibration learns of one socket's way to the withstand tester.</summary>
internal readonly record struct WithstandWiring(double BusFarads, double StrayFarads, bool KeepsTripThroughStop);

/// <summary>
/// Measures what the wiring of a bank draws by itself. On a tester with several channels it also proves which channel
/// feeds each socket: in a full bank, two crossed leads would give each unit the other's verdict.
/// </summary>
internal sealed class WithstandProcedure(
    Bench bench, Bank bank, IEnumerable<WithstandProfile> profiles, PromptSlot prompts, CancellationToken cancel)
{
    /// <summary>Wiring with more than this would hide whether a unit is there.</summary>
    private const double GreatestStrayFarads = 1e-9;

    /// <summary>At 500 V: more than any wiring or offset, and less than a dummy load for a limit of 1 mA.</summary>
    private const double LeastLoadAmperes = 0.2e-3;

    private static readonly WithstandProfile UsualProfile =
        new(2000, 50, TimeSpan.FromSeconds(2), TimeSpan.FromSeconds(60), 0.005);

    private readonly WithstandProfile profile = profiles.MaxBy(each => each.Volts) ?? UsualProfile;

    /// <summary>Told of a socket that another channel feeds, before the calibration ends for that cause.</summary>
    public required Action<TestSocket> FoundCrossed { get; init; }

    private WithstandProfile Check => HighVoltageLease.CheckOf(UsualProfile with { Volts = profile.Volts });

    public async Task<Dictionary<TestSocket, WithstandWiring>> RunAsync(List<TestSocket> sockets)
    {
        await EmptyBankAsync();
        var wiring = await MeasureStraysAsync(sockets);
        if (bench.Definition.Withstand!.Channels == 1 || bench.Sockets.Count == 1)
        {
            return wiring;
        }

        bool? keepsTrip = null;
        foreach (var socket in sockets)
        {
            var text = ProcedureReasons.PutAlone(Verification.DummyLoad, socket.Number);
            await prompts.AskAsync(
                new Prompt(PromptKind.DummyLoad, text) { Sockets = [socket.Number], Answers = [Answer.Ok] }, cancel);
            await using var lease = await LeaseAsync();
            var amperes = await ProveChannelAsync(lease, socket);
            keepsTrip ??= await KeepsTripThroughStopAsync(lease, socket, amperes);
            wiring[socket] = wiring[socket] with { KeepsTripThroughStop = keepsTrip.Value };
        }

        await EmptyBankAsync();
        return wiring;
    }

    /// <summary>Kept as a capacitance, so that it serves at every voltage and frequency.</summary>
    private double FaradsOf(WithstandRun cycle, TestSocket socket)
    {
        var run = Proved(cycle, socket.Channel);
        var farads = run.Amperes / (Math.Tau * profile.Hertz * run.Volts);
        var isClean = farads < GreatestStrayFarads && !run.Tripped;
        return isClean
            ? Math.Max(0, farads)
            : throw new StationFaultException(ProcedureReasons.StrayCurrent(run.Amperes * 1e3, run.Volts));
    }

    private static WithstandRun Proved(WithstandRun cycle, int channel) =>
        cycle.On(channel).Fault is { } fault ? throw new StationFaultException(fault) : cycle.On(channel);

    private Task<Answer> EmptyBankAsync()
    {
        var empty = new Prompt(PromptKind.EmptySockets, ProcedureReasons.EmptyBank(bank.Name))
        {
            Sockets = [.. bank.Sockets.Select(socket => socket.Number)],
            Answers = [Answer.Ok],
        };
        return prompts.AskAsync(empty, cancel);
    }

    private Task<HighVoltageLease> LeaseAsync() =>
        bank.LeaseHighVoltageAsync(awaiting => prompts.Show(awaiting ? Prompt.Start(bank) : null), cancel);

    private async Task<Dictionary<TestSocket, WithstandWiring>> MeasureStraysAsync(List<TestSocket> sockets)
    {
        await using var lease = await LeaseAsync();
        if ((await bench.OccupiedAsync(cancel)).FirstOrDefault(socket => socket.Bank == bank) is { } occupied)
        {
            throw new StationFaultException(ProcedureReasons.NotEmpty(occupied.Number));
        }

        var bare = await lease.SampleAsync([], profile, cancel);
        var wiring = sockets.ToDictionary(socket => socket, socket => new WithstandWiring
        {
            BusFarads = FaradsOf(bare, socket),
        });
        for (var left = sockets; left.DistinctBy(socket => socket.Channel).ToList() is [_, ..] sideBySide;)
        {
            // A tester that stands alone has no relay between its wiring and the socket.
            var cycle = bank.HasGuard ? await lease.SampleAsync(sideBySide, profile, cancel) : bare;
            sideBySide.ForEach(each => wiring[each] = wiring[each] with { StrayFarads = FaradsOf(cycle, each) });
            left = [.. left.Except(sideBySide)];
        }

        return wiring;
    }

    /// <summary>With every channel on and one relay closed, the load must show on its own channel alone.</summary>
    /// <returns>What the load draws.</returns>
    private async Task<double> ProveChannelAsync(HighVoltageLease lease, TestSocket socket)
    {
        var cycle = await lease.SampleAsync([socket], onChannelsOf: bench.Sockets, Check, cancel);
        var least = LeastLoadAmperes * Check.Volts / WithstandSetup.CheckVolts;
        var loaded = bench.Sockets.Select(each => each.Channel).Distinct()
            .Where(channel => Proved(cycle, channel) is { Tripped: true } || cycle.On(channel).Amperes > least)
            .ToList();
        if (loaded.Where(channel => channel != socket.Channel).ToList() is [var other, ..])
        {
            FoundCrossed(socket);
            throw new StationFaultException(ProcedureReasons.WrongChannel(socket.Number, socket.Channel, other));
        }

        return loaded is []
            ? throw new StationFaultException(ProcedureReasons.OpenChannel(socket.Number, socket.Channel))
            : cycle.On(socket.Channel).Amperes;
    }

    /// <summary>
    /// Has the load trip its channel, and stops the others. If the trip is then gone, a stop can hide a flashover.
    /// A tester with no live readings is not stopped in a short cycle, so it cannot show this.
    /// </summary>
    private async Task<bool> KeepsTripThroughStopAsync(HighVoltageLease lease, TestSocket socket, double amperes)
    {
        if (!bench.Definition.Withstand!.HasLiveReadings)
        {
            return false;
        }

        var tripping = Check with { HighAmperes = Math.Round(Math.Min(amperes, UsualProfile.HighAmperes) * 0.7, 5) };
        var cycle = await lease.SampleAsync([socket], onChannelsOf: bench.Sockets, tripping, cancel);
        return cycle.EndedByStation && cycle.On(socket.Channel).Tripped;
    }
}
