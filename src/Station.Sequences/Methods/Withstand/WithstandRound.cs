using Station.Fixtures.Benches;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// Tests the units of a started bank: side by side on a tester with several channels, and otherwise together where that
/// is allowed. A unit passes only by an unbroken whole dwell in a cycle that held, and fails only on a channel by
/// itself.
/// </summary>
internal sealed class WithstandRound(Cycles cycles, BenchDefinition bench)
{
    /// <summary>Gives each unit its <see cref="WithstandRequest.Result"/>. After an exception some have none.</summary>
    public async Task RunAsync(List<WithstandRequest> units)
    {
        var alone = new OwnChannelTest(cycles);
        while (units.FindAll(unit => unit.Result is null) is [var first, ..] left)
        {
            // The tester has one set of settings for all its channels.
            var alike = left.FindAll(unit => unit.Step.Profile == first.Step.Profile);
            await (MayShare(first)
                ? new GroupTest(cycles, alone, alike.FindAll(MayShare)).RunAsync()
                : alone.RunAsync([.. alike.Where(unit => !MayShare(unit)).DistinctBy(unit => unit.Socket.Channel)]));
        }
    }

    private bool MayShare(WithstandRequest unit) => unit.Step.AllowsGroups && bench.Withstand!.AllowsGroups;
}
