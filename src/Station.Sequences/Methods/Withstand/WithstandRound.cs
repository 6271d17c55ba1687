using Station.Fixtures.Benches;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// Tests the units of a started bank, together where that is allowed. A unit passes only by an unbroken whole dwell
/// in a cycle that held, and fails only in a cycle by itself.
/// </summary>
internal sealed class WithstandRound(Cycles cycles, BenchDefinition bench)
{
    /// <summary>Gives each unit its <see cref="WithstandRequest.Result"/>. After an exception some have none.</summary>
    public async Task RunAsync(List<WithstandRequest> units)
    {
        var single = new SingleTest(cycles);
        foreach (var alike in units.GroupBy(ShareKey))
        {
            await new GroupTest(cycles, single, [.. alike]).RunAsync();
        }
    }

    /// <summary>Units with equal keys may share a cycle. One that may not share is its own key.</summary>
    private object ShareKey(WithstandRequest unit)
    {
        var mayShare = unit.Step.AllowsGroups && bench.Withstand!.AllowsGroups;
        return mayShare ? unit.Step.Profile : unit;
    }
}
