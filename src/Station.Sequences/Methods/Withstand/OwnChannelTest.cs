using Station.Fixtures.Withstand;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// Tests units that each have a channel of the tester to themselves, in one cycle. Most testers have one channel, and
/// so take one unit.
/// </summary>
internal sealed class OwnChannelTest(Cycles cycles)
{
    /// <summary>A unit is left without a result only where another's trip has ended its cycle.</summary>
    public async Task RunAsync(List<WithstandRequest> units)
    {
        await cycles.ProveChannelsAsync(units);
        units = await WithContinuityAsync(units.FindAll(unit => unit.Result is null));
        if (units is [])
        {
            return;
        }

        // With its outputs open a unit draws next to nothing, so its current proves no contact.
        var profile = units[0].Step.Profile;
        var cycle = await cycles.ApplyAsync(
            units, unit => profile.OutputsOpen ? 0 : Stray(unit) + unit.Step.ContactAmperes);
        var ends = units.Where(unit => unit.Result is null).ToDictionary(unit => unit, unit => unit.Own(cycle));
        var tripped = ends.Keys.Where(unit => ends[unit].Tripped).ToList();
        tripped.ForEach(unit => HoldIfArced(unit, ends[unit]));
        var held = await WithContinuityAsync(
            [.. ends.Keys.Where(unit => ends[unit] is { Tripped: false, End: not RunEnd.Stopped })]);

        // A current or a trip is the unit's own only if nothing else was on its channel.
        var proved = tripped.Count + held.Count > 0 ? await cycles.ProveChannelsAsync(units) : [];
        foreach (var unit in proved.Intersect([.. tripped, .. held]))
        {
            unit.Result = unit.Step.Judge(ends[unit], ends[unit].Tripped ? 0 : Stray(unit));
        }
    }

    /// <summary>Fails a unit that has tripped the tester by itself in a short reading.</summary>
    public async Task FailAsync(WithstandRequest unit, WithstandRun run)
    {
        HoldIfArced(unit, run);
        await cycles.ProveBusAsync(unit);
        unit.Result = unit.Step.Judge(run, strayAmperes: 0);
    }

    private static double Stray(WithstandRequest unit) => unit.StrayAmperes([unit], unit.Step.Profile.Volts);

    /// <summary>This stands unless the unit is then proved to have been alone.</summary>
    private static void HoldIfArced(WithstandRequest unit, WithstandRun run)
    {
        if (run.End == RunEnd.Arc)
        {
            unit.Hold(WithstandReasons.FlashoverNotAlone);
        }
    }

    /// <summary>Proves the contact of units whose outputs are left open, where their sockets can.</summary>
    /// <returns>All but those for which that was tried and failed, and which now have their result.</returns>
    private async Task<List<WithstandRequest>> WithContinuityAsync(List<WithstandRequest> units)
    {
        var open = units.FindAll(unit => unit.Step.Profile.OutputsOpen);
        var tried = open.FindAll(unit => unit.Socket.SwitchesOutputs);
        var broken = tried is [] ? [] : tried.Except(await cycles.FindContinuityAsync(tried)).ToList();
        foreach (var unit in open)
        {
            unit.Context.Notes["contact"] = tried.Contains(unit) ? "continuity" : "not proved";
        }

        foreach (var unit in broken)
        {
            unit.Context.Notes.Remove("contact");
            unit.Result = StepResult.Error(WithstandReasons.NoContinuity);
        }

        return [.. units.Except(broken)];
    }
}
