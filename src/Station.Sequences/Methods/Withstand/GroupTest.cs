using Station.Fixtures.Leases;
using Station.Fixtures.Reasons;
using Station.Fixtures.Withstand;
using Station.Sequences.Records;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// Tests units that may share a cycle, in as few as it can. docs/throughput.md gives the argument. Each round either
/// gives a unit its result or makes its next try stricter, so the work ends.
/// </summary>
internal sealed class GroupTest(Cycles cycles, OwnChannelTest single, List<WithstandRequest> units)
{
    /// <summary>The share of the leakage limit that a group is predicted to draw at most.</summary>
    private const double ShareOfLimit = 0.9;

    private readonly WithstandProfile profile = units[0].Step.Profile;
    private readonly Dictionary<WithstandRequest, int> greatestGroup =
        units.ToDictionary(unit => unit, _ => units.Count);
    private readonly HashSet<WithstandRequest> needFullVoltage = [];
    private readonly HashSet<WithstandRequest> haveRepeated = [];

    public async Task RunAsync()
    {
        while (units.FindAll(unit => unit.Result is null) is [_, ..] left)
        {
            var size = left.Min(unit => greatestGroup[unit]);
            var group = left.Where(unit => greatestGroup[unit] == size).Take(size).ToList();
            if (group is [var only])
            {
                await single.RunAsync([only]);
            }
            else if (await PredictAsync(group, group.Exists(needFullVoltage.Contains), ShareOfLimit) is { } prediction)
            {
                await DwellAsync(prediction);
            }
        }
    }

    private static void Hold(IEnumerable<WithstandRequest> group, Reason cause)
    {
        foreach (var unit in group.Where(unit => unit.Result?.Verdict.Outcome != Outcome.Fail))
        {
            unit.Hold(cause);
        }
    }

    /// <summary>Joins units to the bus one by one, while their total stays under a share of the limit.</summary>
    /// <returns>Null where they cannot share a dwell as they are. What must be done instead has been noted.</returns>
    private async Task<Prediction?> PredictAsync(List<WithstandRequest> candidates, bool atFullVoltage, double share)
    {
        var settings = atFullVoltage ? profile : HighVoltageLease.CheckOf(profile);
        var room = share * profile.HighAmperes * settings.Volts / profile.Volts;
        var joined = new List<double>();

        // The next unit is likely to draw as much as the average so far.
        bool HasRoom() => joined is [] || joined[^1] * (joined.Count + 1) / joined.Count < room;
        while (joined.Count < candidates.Count && HasRoom())
        {
            if (await ReadAsync(candidates[..(joined.Count + 1)], settings) is not { } amperes)
            {
                return null;
            }

            if (joined.Count > 0 && amperes >= room)
            {
                break;
            }

            joined.Add(amperes);
        }

        var group = candidates[..joined.Count];
        if (group.Count == 1)
        {
            Limit(group, 1);
            return null;
        }

        return await ReadAsync(group[1..], settings) is { } withoutFirst
            ? await IfUsableAsync(new Prediction(group, joined, withoutFirst, settings.Volts), atFullVoltage)
            : null;
    }

    private async Task<Prediction?> IfUsableAsync(Prediction prediction, bool isAtFullVoltage)
    {
        var group = prediction.Units;
        foreach (var (unit, amperes) in group.Zip(prediction.Shares))
        {
            unit.Context.Readings["predictedMilliamperes"] = Math.Round(Math.Max(0, amperes) * 1e3, 4);
        }

        if (prediction.Doubtful is [_, ..] doubtful)
        {
            Limit(doubtful, 1);
            return null;
        }

        if (prediction.HasUnexplainedOffset)
        {
            await cycles.ProveBusAsync(group[0]);
        }

        if (prediction.CanShowMissingUnit && (isAtFullVoltage || !prediction.HasUnexplainedOffset))
        {
            return prediction;
        }

        needFullVoltage.UnionWith(group);
        Limit(isAtFullVoltage ? [group.Zip(prediction.Shares).MinBy(each => each.Second).First] : [], 1);
        return null;
    }

    /// <returns>The current at the profile's own voltage, or null after a trip.</returns>
    private async Task<double?> ReadAsync(List<WithstandRequest> connected, WithstandProfile settings)
    {
        var run = await cycles.SampleAsync(connected, settings);
        if (!run.Tripped)
        {
            return run.Amperes * settings.Volts / run.Volts;
        }

        await ExplainTripAsync(connected, run);
        return null;
    }

    private async Task DwellAsync(Prediction prediction)
    {
        var (group, name) = (prediction.Units, Guid.CreateVersion7().ToString());
        var run = await cycles.ApplyAsync(group, _ => prediction.LowAmperes);
        if (run.Tripped)
        {
            Name(group, name);
            await ExplainTripAsync(group, run);
        }
        else if (run.End == RunEnd.LowCurrent)
        {
            await ExplainShortfallAsync(group, run, prediction);
        }
        else if (!prediction.IsExceededBy(run) || run.LeastAmperes >= (await MeasureAgainAsync(group))?.LowAmperes)
        {
            Name(group, name);
            foreach (var unit in group)
            {
                unit.Note(run, unit.StrayAmperes(group, run.Volts));
                unit.Result = unit.Step.Judge(run, strayAmperes: 0, name);
            }
        }
        else
        {
            Repeat(group);
        }
    }

    /// <summary>
    /// A tester that ends a dwell on low current may have seen an arc. Unless a unit is out of contact or the
    /// prediction was too high, the units are held.
    /// </summary>
    private async Task ExplainShortfallAsync(List<WithstandRequest> group, WithstandRun run, Prediction prediction)
    {
        var isExplained = run.EndedByStation;
        try
        {
            if (!isExplained)
            {
                var again = await MeasureAgainAsync(group);
                isExplained = again is null || run.Amperes >= again.LowAmperes;
            }
        }
        finally
        {
            Hold(isExplained ? [] : group, WithstandReasons.GroupShortfall(group.Count));
        }

        // A fall of less than a whole unit may be the prediction's own fault.
        needFullVoltage.UnionWith(run.Amperes > prediction.Amperes - (0.8 * prediction.Shares.Min()) ? group : []);
        Repeat(group);
    }

    /// <summary>The same units at full voltage, where nothing is scaled.</summary>
    private async Task<Prediction?> MeasureAgainAsync(List<WithstandRequest> group)
    {
        needFullVoltage.UnionWith(group);
        await cycles.ProveBusAsync(group[0]);
        return await PredictAsync(group, atFullVoltage: true, share: double.PositiveInfinity);
    }

    /// <summary>If a unit trips alone as well, it was the cause, and the rest start again.</summary>
    private async Task ExplainTripAsync(List<WithstandRequest> group, WithstandRun run)
    {
        if (group is [var only])
        {
            await single.FailAsync(only, run);
            return;
        }

        if (run.End == RunEnd.Arc)
        {
            Hold(group, WithstandReasons.GroupFlashover(group.Count));
            return;
        }

        var isFound = false;
        var cause = WithstandReasons.GroupTripUnsearched(group.Count);
        try
        {
            // The unit that joined last is the likeliest.
            for (var i = group.Count - 1; i >= 0 && !isFound; i--)
            {
                if (await cycles.SampleAsync([group[i]], profile) is { Tripped: true } alone)
                {
                    await single.FailAsync(group[i], alone);

                    // A flashover is not what made the group trip on current.
                    isFound = alone.End == RunEnd.HighCurrent;
                }
            }

            cause = WithstandReasons.GroupTrip(group.Count);
        }
        finally
        {
            // Also where a stop or a fault cuts the search short.
            Hold(isFound ? [] : group, cause);
        }
    }

    /// <summary>A dwell that proved nothing is repeated once, and then by halves until its cause is alone.</summary>
    private void Repeat(List<WithstandRequest> group)
    {
        Limit(group.TrueForAll(haveRepeated.Contains) ? group : [], (group.Count + 1) / 2);
        haveRepeated.UnionWith(group);
    }

    private void Limit(List<WithstandRequest> group, int size) =>
        group.ForEach(unit => greatestGroup[unit] = Math.Min(greatestGroup[unit], size));

    private static void Name(List<WithstandRequest> group, string name)
    {
        foreach (var unit in group)
        {
            unit.Context.Notes["group"] = name;
            unit.Context.Notes["groupSerials"] = string.Join(", ", group.Select(each => each.Context.Serial));
        }
    }
}
