using Microsoft.Extensions.Logging;
using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Leases;
using Station.Fixtures.Reasons;
using Station.Fixtures.Withstand;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// Tests the units of a started bank, together where that is allowed. A unit passes only by an unbroken whole dwell
/// in a cycle that held, and fails only in a cycle by itself. docs/throughput.md gives the argument.
/// </summary>
internal sealed partial class WithstandRound(
    HighVoltageLease lease, BenchDefinition bench, BusWatch bus, CancellationToken cancel)
{
    private static readonly Func<ILogger, string, string, string, IDisposable?> Fields =
        LoggerMessage.DefineScope<string, string, string>("{Serial} in socket {Socket}, run {Run}");

    /// <summary>Gives each unit its <see cref="WithstandRequest.Result"/>. After an exception some have none.</summary>
    public async Task RunAsync(List<WithstandRequest> units)
    {
        foreach (var alike in units.GroupBy(ShareKey).Select(group => group.ToList()))
        {
            if (alike is [var only])
            {
                await TestAloneAsync(only);
            }
            else
            {
                var inContact = await CheckContactsAsync(alike);
                await TestTogetherAsync(inContact, mayRecheck: true);
            }
        }
    }

    /// <summary>Units with equal keys may share a cycle. One that may not share is its own key.</summary>
    private object ShareKey(WithstandRequest unit)
    {
        var mayShare = unit.Step.AllowsGroups && bench.Withstand!.AllowsGroups;
        return mayShare ? unit.Step.Profile : unit;
    }

    private async Task TestAloneAsync(WithstandRequest unit)
    {
        var profile = unit.Step.Profile;
        var stray = unit.StrayAmperes([unit], profile.Volts);
        await bus.ProveAsync(lease, unit, cancel);
        var run = await ApplyAsync([unit], lowAmperes: stray + unit.Step.ContactAmperes);
        if (run.Tripped)
        {
            await FailAsync(unit, run);
            return;
        }

        await bus.ProveAsync(lease, unit, cancel);
        unit.Result = unit.Step.Judge(run, stray);
    }

    /// <returns>The units that are in contact, each with its predicted current.</returns>
    private Task<List<WithstandRequest>> CheckContactsAsync(List<WithstandRequest> units) =>
        PredictAsync(units, unit => lease.CheckAsync(unit.Socket, unit.Step.Profile, cancel));

    private async Task<List<WithstandRequest>> PredictAsync(
        List<WithstandRequest> units, Func<WithstandRequest, Task<WithstandRun>> shortCycle)
    {
        foreach (var unit in units)
        {
            var run = await CycleAsync([unit], () => shortCycle(unit));
            if (run.Tripped)
            {
                await FailAsync(unit, run);
                continue;
            }

            var ownAmperes = run.Amperes - unit.StrayAmperes([unit], run.Volts);
            unit.PredictedAmperes = ownAmperes * unit.Step.Profile.Volts / run.Volts;
            unit.Context.Readings["predictedMilliamperes"] = Math.Round(unit.PredictedAmperes * 1e3, 4);
            var isInContact = unit.PredictedAmperes >= unit.Step.ContactAmperes;
            unit.Result = isInContact ? null : unit.Step.NoContact(unit.PredictedAmperes);
        }

        return units.FindAll(unit => unit.Result is null);
    }

    private async Task TestTogetherAsync(List<WithstandRequest> units, bool mayRecheck)
    {
        if (units.Count == 0)
        {
            return;
        }

        foreach (var group in Packing.Pack(units, PredictedAmperes, units[0].Step.Profile.HighAmperes))
        {
            if (group is [var only])
            {
                await TestAloneAsync(only);
            }
            else
            {
                await TestGroupAsync(group, mayRecheck);
            }
        }
    }

    private async Task TestGroupAsync(List<WithstandRequest> group, bool mayRecheck)
    {
        var name = Guid.CreateVersion7().ToString();
        foreach (var unit in group)
        {
            unit.Context.Notes["group"] = name;
            unit.Context.Notes["groupSerials"] = string.Join(", ", group.Select(each => each.Context.Serial));
        }

        var run = await ApplyAsync(group, lowAmperes: WholeGroupAmperes(group));
        switch (run.End)
        {
            case RunEnd.Completed when run.Amperes <= PredictedAmperes(group) + HalfUnitAmperes(group):
                Settle(group, unit => unit.Step.Judge(run, strayAmperes: 0, name));
                break;
            case RunEnd.Completed:
                await ExplainExcessAsync(group, run, name, mayRecheck);
                break;
            case RunEnd.Arc:
                Hold(group, WithstandReasons.GroupFlashover(group.Count));
                break;
            case RunEnd.HighCurrent:
                await LocateAsync(group, mayRecheck);
                break;
            default:
                await ExplainShortfallAsync(group, run, mayRecheck);
                break;
        }
    }

    /// <summary>
    /// The group drew more than predicted, which could hide a missing unit. Measures each unit at full voltage, and
    /// checks the cycle against those readings.
    /// </summary>
    private async Task ExplainExcessAsync(List<WithstandRequest> group, WithstandRun run, string name, bool mayRecheck)
    {
        await bus.ProveAsync(lease, group[0], cancel);
        var inContact = await SampleEachAsync(group);
        if (inContact.Count == group.Count && run.LeastAmperes >= WholeGroupAmperes(group))
        {
            group.ForEach(unit => unit.Note(run, unit.StrayAmperes(group, run.Volts)));
            Settle(group, unit => unit.Step.Judge(run, strayAmperes: 0, name));
            return;
        }

        await TestAgainAsync(inContact, mayRecheck);
    }

    /// <summary>
    /// The group drew less than predicted. Unless a unit is out of contact or the prediction was too high, the cause
    /// may be an arc, and the units are held.
    /// </summary>
    private async Task ExplainShortfallAsync(List<WithstandRequest> group, WithstandRun run, bool mayRecheck)
    {
        await bus.ProveAsync(lease, group[0], cancel);
        var (inContact, isExplained) = (group, false);
        try
        {
            inContact = await SampleEachAsync(group);
            isExplained = inContact.Count < group.Count || run.Amperes >= WholeGroupAmperes(group);
        }
        finally
        {
            if (!isExplained)
            {
                Hold(NotFailed(group), WithstandReasons.GroupShortfall(group.Count));
            }
        }

        await TestAgainAsync(inContact.FindAll(unit => unit.Result is null), mayRecheck);
    }

    private async Task TestAgainAsync(List<WithstandRequest> units, bool mayRecheck)
    {
        if (mayRecheck)
        {
            await TestTogetherAsync(units, mayRecheck: false);
        }
        else
        {
            Settle(units, _ => StepResult.Error(WithstandReasons.ContactLostInGroup));
        }
    }

    /// <summary>Takes each unit alone to full voltage for a moment.</summary>
    private Task<List<WithstandRequest>> SampleEachAsync(List<WithstandRequest> group) =>
        PredictAsync(group, unit => lease.SampleAsync([unit.Socket], unit.Step.Profile, cancel));

    /// <summary>If a unit trips alone as well, it was the cause, and the rest start again.</summary>
    private async Task LocateAsync(List<WithstandRequest> group, bool mayRecheck)
    {
        var rest = group;
        try
        {
            rest = await SampleEachAsync(group);
        }
        finally
        {
            // Also where a stop or a fault cuts the search short.
            if (!group.Exists(HasFailedOnLeakage))
            {
                Hold(NotFailed(group), WithstandReasons.GroupTrip(group.Count));
            }
        }

        await TestTogetherAsync(rest.FindAll(unit => unit.Result is null), mayRecheck);
    }

    private static List<WithstandRequest> NotFailed(List<WithstandRequest> group) =>
        group.FindAll(unit => unit.Result?.Verdict.Outcome != Outcome.Fail);

    /// <summary>A flashover does not count: it is not what made the group trip on current.</summary>
    private static bool HasFailedOnLeakage(WithstandRequest unit) =>
        unit.Result?.Measurements is [{ Quantity: "leakage", Outcome: Outcome.Fail }];

    /// <summary>The trip is the unit's own only if nothing else was on the bus.</summary>
    private async Task FailAsync(WithstandRequest unit, WithstandRun run)
    {
        if (run.End == RunEnd.Arc)
        {
            Hold([unit], WithstandReasons.FlashoverNotAlone);
        }

        await bus.ProveAsync(lease, unit, cancel);
        unit.Result = unit.Step.Judge(run, strayAmperes: 0);
    }

    private static void Hold(List<WithstandRequest> units, Reason cause) =>
        Settle(units, _ => StepResult.Error(WithstandReasons.Held(cause)) with { Holds = true });

    private static Task HoldIfInterruptedAsync(List<WithstandRequest> units, Reason reason) =>
        Task.WhenAll(units.Select(unit => unit.Context.HoldIfInterruptedAsync(reason)));

    private static void Settle(List<WithstandRequest> units, Func<WithstandRequest, StepResult> result)
    {
        foreach (var unit in units)
        {
            unit.Result = result(unit);
        }
    }

    private static double PredictedAmperes(IEnumerable<WithstandRequest> group)
    {
        var first = group.First();
        return group.Sum(unit => unit.PredictedAmperes) + first.StrayAmperes(group, first.Step.Profile.Volts);
    }

    private static double HalfUnitAmperes(List<WithstandRequest> group) => group.Min(unit => unit.PredictedAmperes) / 2;

    /// <summary>
    /// The least that the group draws with every unit in it. A welded relay would have counted its unit into several
    /// predictions, and so leaves the total short of this too.
    /// </summary>
    private static double WholeGroupAmperes(List<WithstandRequest> group) => PredictedAmperes(group) - HalfUnitAmperes(group);

    private Task<WithstandRun> ApplyAsync(List<WithstandRequest> units, double lowAmperes)
    {
        var profile = units[0].Step.Profile with { LowAmperes = lowAmperes };
        TestSocket[] sockets = [.. units.Select(unit => unit.Socket)];
        void ShowDwell(TimeSpan left) => units.ForEach(unit => unit.Context.ShowDwell(left));
        return CycleAsync(units, () => lease.ApplyAsync(sockets, profile, ShowDwell, cancel));
    }

    private async Task<WithstandRun> CycleAsync(List<WithstandRequest> units, Func<Task<WithstandRun>> cycle)
    {
        var log = units[0].Context.Log;
        using var fields = Fields(
            log,
            string.Join(", ", units.Select(unit => unit.Context.Serial)),
            string.Join(", ", units.Select(unit => unit.Socket.Number)),
            string.Join(", ", units.Select(unit => unit.Context.Run)));
        bus.IsKnownClear = false;
        var before = lease.TimeUnderVoltage;
        try
        {
            var run = await cycle();
            Ended(log, run.End, run.Volts, run.Amperes, run.Dwell.TotalSeconds, run.Code);
            units.ForEach(unit => unit.Note(run, unit.StrayAmperes(units, run.Volts)));
            if (run.Tripped || (run.End == RunEnd.LowCurrent && units.Count > 1))
            {
                // The next cycle wipes the tester's result, and the records may be minutes away.
                await HoldIfInterruptedAsync(units, WithstandReasons.TrippedBeforeCrash);
            }

            return run;
        }
        catch (Exception e) when (lease.LastEndIsUnknown)
        {
            EndUnknown(log, e);
            var cause = e is OperationCanceledException ? WithstandReasons.StoppedUnread : Failure.Of(e).Reason;
            Hold(units, WithstandReasons.FlashoverPossible(cause));
            await HoldIfInterruptedAsync(units, WithstandReasons.EndUnread);
            throw;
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

    [LoggerMessage(LogLevel.Information, "Withstand cycle {End}: {Volts} V, {Amperes} A, {Seconds} s, result {Result}")]
    private static partial void Ended(
        ILogger log, RunEnd end, double volts, double amperes, double seconds, string result);

    [LoggerMessage(LogLevel.Warning, "The end of a withstand cycle could not be read")]
    private static partial void EndUnknown(ILogger log, Exception exception);
}
