using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Reasons;
using Station.Fixtures.Withstand;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// Proves that no socket hangs on a channel of the tester unasked. Behind a welded relay, one unit's current would
/// prove another's contact, and its leakage would fail another. A bench with one socket has no such neighbour.
/// </summary>
internal sealed class BusWatch(BenchDefinition bench)
{
    /// <summary>The channels on which no relay has been closed since they were last found clear.</summary>
    private readonly HashSet<int> clear = [];

    public void NoteConnected(IEnumerable<WithstandRequest> units) =>
        clear.ExceptWith(units.Select(unit => unit.Socket.Channel));

    /// <param name="units">One for each channel, all with the same profile.</param>
    /// <returns>Those whose channel is not proved clear, and why. With one channel that is thrown instead.</returns>
    public async Task<Dictionary<WithstandRequest, Reason>> ProveAsync(
        HighVoltageLease lease, List<WithstandRequest> units, CancellationToken cancel)
    {
        if (units.TrueForAll(unit => clear.Contains(unit.Socket.Channel)) || bench.Sockets.Count() == 1)
        {
            return [];
        }

        // All are read, because a cycle on a dead channel alone would fail as a whole, and take the others with it.
        clear.ExceptWith(units.Select(unit => unit.Socket.Channel));
        Task<WithstandRun> ReadAsync(WithstandProfile settings) =>
            lease.SampleAsync([], [.. units.Select(unit => unit.Socket)], settings, cancel);

        // Low voltage magnifies the meter's offset, so what looks like a unit there is confirmed at full voltage.
        var profile = units[0].Step.Profile;
        var check = HighVoltageLease.CheckOf(profile);
        var cycle = await ReadAsync(check);
        if (units.Exists(unit => LooksLikeUnit(unit, unit.Own(cycle))))
        {
            cycle = await ReadAsync(check with { Volts = profile.Volts });
        }

        var doubts = units.Where(unit => DoubtOf(unit, unit.Own(cycle)) is not null)
            .ToDictionary(unit => unit, unit => DoubtOf(unit, unit.Own(cycle))!);
        clear.UnionWith(units.Except(doubts.Keys).Select(unit => unit.Socket.Channel));
        return doubts.Count > 0 && bench.Withstand!.Channels == 1
            ? throw new StationFaultException(doubts.Values.First())
            : doubts;
    }

    private static double Extra(WithstandRequest unit, WithstandRun bare) =>
        bare.Amperes - unit.StrayAmperes([], bare.Volts);

    private static bool LooksLikeUnit(WithstandRequest unit, WithstandRun bare) =>
        bare.End == RunEnd.Completed
        && Extra(unit, bare) * unit.Step.Profile.Volts / bare.Volts > unit.Step.ContactAmperes / 2;

    private static Reason? DoubtOf(WithstandRequest unit, WithstandRun bare)
    {
        // The calibration had an offset of its own.
        var offsets = 2 * (Prediction.GreatestOffsetAmperes + unit.Step.Profile.MeterStepAmperes);
        var allowed = Math.Max(unit.Step.ContactAmperes / 2, offsets);
        var isClear = bare.End == RunEnd.Completed && Extra(unit, bare) <= allowed;
        return isClear ? null : bare.Fault ?? WithstandReasons.RelayWelded(Extra(unit, bare) * 1e3);
    }
}
