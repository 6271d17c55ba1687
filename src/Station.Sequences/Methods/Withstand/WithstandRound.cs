using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Withstand;
using Station.Sequences.Plans;
using Station.Sequences.Records;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// Tests the units of a started bank, together where that is allowed. A unit passes only by an unbroken whole dwell
/// in a cycle that held, and fails only in a cycle by itself. docs/throughput.md gives the argument.
/// </summary>
internal sealed class WithstandRound(HighVoltageLease lease, Bench bench, BusWatch bus, CancellationToken cancel)
{
    /// <summary>Gives each unit its <see cref="Candidate.Result"/>. After an exception some have none.</summary>
    public async Task RunAsync(List<Candidate> units)
    {
        foreach (var alike in units.GroupBy(ShareKey).Select(group => group.ToList()))
        {
            await (alike is [var only] ? TestAloneAsync(only) : TestTogetherAsync(await CheckContactsAsync(alike), mayRecheck: true));
        }
    }

    private object ShareKey(Candidate unit) => unit.Step.AllowsGroups && bench.Definition.Withstand!.AllowsGroups ? unit.Step.Profile : unit;

    private async Task TestAloneAsync(Candidate unit)
    {
        var profile = unit.Step.Profile;
        var stray = unit.StrayAmperes([unit], profile.Volts);
        await bus.ProveAsync(lease, unit, cancel);
        var run = await ApplyAsync([unit], stray + unit.Step.ContactAmperes);
        if (run.Tripped)
        {
            await FailAsync(unit, run);
            return;
        }

        await bus.ProveAsync(lease, unit, cancel);
        unit.Result = unit.Step.Judge(run, stray);
    }

    /// <returns>The units that are in contact, each with its predicted current.</returns>
    private Task<List<Candidate>> CheckContactsAsync(List<Candidate> units) =>
        PredictAsync(units, unit => lease.CheckAsync(unit.Socket, unit.Step.Profile, cancel));

    private async Task<List<Candidate>> PredictAsync(List<Candidate> units, Func<Candidate, Task<WithstandRun>> shortCycle)
    {
        foreach (var unit in units)
        {
            var run = await CycleAsync([unit], () => shortCycle(unit));
            if (run.Tripped)
            {
                await FailAsync(unit, run);
                continue;
            }

            unit.PredictedAmperes = (run.Amperes - unit.StrayAmperes([unit], run.Volts)) * unit.Step.Profile.Volts / run.Volts;
            unit.Context.Readings["predictedMilliamperes"] = Math.Round(unit.PredictedAmperes * 1e3, 4);
            unit.Result = unit.PredictedAmperes >= unit.Step.ContactAmperes ? null : unit.Step.NoContact(unit.PredictedAmperes);
        }

        return units.FindAll(unit => unit.Result is null);
    }

    private async Task TestTogetherAsync(List<Candidate> units, bool mayRecheck)
    {
        foreach (var group in Packing.Pack(units, PredictedAmperes, units.FirstOrDefault()?.Step.Profile.HighAmperes ?? 0))
        {
            await (group is [var only] ? TestAloneAsync(only) : TestGroupAsync(group, mayRecheck));
        }
    }

    private async Task TestGroupAsync(List<Candidate> group, bool mayRecheck)
    {
        var name = Guid.CreateVersion7().ToString();
        foreach (var unit in group)
        {
            unit.Context.Notes["group"] = name;
            unit.Context.Notes["groupSerials"] = string.Join(", ", group.Select(each => each.Context.Serial));
        }

        // Within half the smallest unit's current of the prediction, no unit is missing and none is extra. A welded
        // relay would have counted its unit into several checks, and so leaves the total short as well.
        var (predicted, halfUnit) = (PredictedAmperes(group), group.Min(unit => unit.PredictedAmperes) / 2);
        var run = await ApplyAsync(group, lowAmperes: predicted - halfUnit);
        switch (run.End)
        {
            case RunEnd.Held:
                if (run.Amperes > predicted + halfUnit)
                {
                    await bus.ProveAsync(lease, group[0], cancel);
                }

                group.ForEach(unit => unit.Result = unit.Step.Judge(run, 0, name));
                break;
            case RunEnd.Arc:
                Hold(group, $"a flashover in a group of {group.Count} cannot be pinned on one unit, and need not recur");
                break;
            case RunEnd.HighCurrent:
                await LocateAsync(group, mayRecheck);
                break;
            case RunEnd.LowCurrent when mayRecheck:
                await bus.ProveAsync(lease, group[0], cancel);
                await TestTogetherAsync(await CheckContactsAsync(group), mayRecheck: false);
                break;
            default:
                group.ForEach(unit => unit.Result = StepResult.Error("a unit of the group lost its high-voltage contact during the dwell"));
                break;
        }
    }

    /// <summary>Takes each unit alone to full voltage for a moment. If that shows the cause, the rest start again.</summary>
    private async Task LocateAsync(List<Candidate> group, bool mayRecheck)
    {
        var rest = group;
        try
        {
            rest = await PredictAsync(group, unit => lease.SampleAsync([unit.Socket], unit.Step.Profile, cancel));
        }
        finally
        {
            // Also where a stop or a fault cuts the search short. A flashover found now is not what tripped on current.
            if (!group.Exists(unit => unit.Result?.Measurements is [{ Quantity: "leakage", Outcome: Outcome.Fail }]))
            {
                Hold(group.FindAll(unit => unit.Result?.Verdict.Outcome != Outcome.Fail), $"a group of {group.Count} tripped on current, and no unit did so alone");
            }
        }

        await TestTogetherAsync(rest.FindAll(unit => unit.Result is null), mayRecheck);
    }

    /// <summary>The trip is the unit's own only if nothing else was on the bus.</summary>
    private async Task FailAsync(Candidate unit, WithstandRun run)
    {
        if (run.End == RunEnd.Arc)
        {
            Hold([unit], "a flashover came while the station could not prove that this unit was alone on the tester");
        }

        await bus.ProveAsync(lease, unit, cancel);
        unit.Result = unit.Step.Judge(run, 0);
    }

    private static void Hold(List<Candidate> units, string cause) => units.ForEach(unit =>
        unit.Result = StepResult.Error($"{cause}; the unit is held for an engineer") with { Holds = true });

    private static double PredictedAmperes(IEnumerable<Candidate> group) =>
        group.Sum(unit => unit.PredictedAmperes) + group.First().StrayAmperes(group, group.First().Step.Profile.Volts);

    private Task<WithstandRun> ApplyAsync(List<Candidate> units, double lowAmperes) => CycleAsync(
        units,
        () => lease.ApplyAsync(
            [.. units.Select(unit => unit.Socket)],
            units[0].Step.Profile with { LowAmperes = lowAmperes },
            left => units.ForEach(unit => unit.Context.ShowDwell(left)),
            cancel));

    private async Task<WithstandRun> CycleAsync(List<Candidate> units, Func<Task<WithstandRun>> cycle)
    {
        bus.IsKnownClear = false;
        var before = lease.TimeUnderVoltage;
        try
        {
            var run = await cycle();
            units.ForEach(unit => unit.Note(run, unit.StrayAmperes(units, run.Volts)));
            return run;
        }
        finally
        {
            foreach (var unit in units)
            {
                unit.CountTimeUnderVoltage(lease.TimeUnderVoltage - before);
                unit.Context.ShowDwell(null);
            }
        }
    }
}
