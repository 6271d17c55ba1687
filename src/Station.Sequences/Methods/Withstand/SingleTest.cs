using Station.Fixtures.Withstand;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Withstand;

/// <summary>Tests a unit that has the tester to itself.</summary>
internal sealed class SingleTest(Cycles cycles)
{
    public async Task RunAsync(WithstandRequest unit)
    {
        var profile = unit.Step.Profile;
        await cycles.ProveBusAsync(unit);
        if (!await HasContinuityAsync(unit))
        {
            return;
        }

        // With its outputs open a unit draws next to nothing, so its current proves no contact.
        var stray = unit.StrayAmperes([unit], profile.Volts);
        var run = await cycles.ApplyAsync([unit], profile.OutputsOpen ? 0 : stray + unit.Step.ContactAmperes);
        if (run.Tripped)
        {
            await FailAsync(unit, run);
        }
        else if (await HasContinuityAsync(unit))
        {
            await cycles.ProveBusAsync(unit);
            unit.Result = unit.Step.Judge(run, stray);
        }
    }

    /// <summary>The trip is the unit's own only if nothing else was on the bus.</summary>
    public async Task FailAsync(WithstandRequest unit, WithstandRun run)
    {
        if (run.End == RunEnd.Arc)
        {
            unit.Hold(WithstandReasons.FlashoverNotAlone);
        }

        await cycles.ProveBusAsync(unit);
        unit.Result = unit.Step.Judge(run, strayAmperes: 0);
    }

    /// <summary>Proves the contact of a unit whose outputs are left open, where its socket can.</summary>
    /// <returns>False where that was tried and failed. The unit then has its result.</returns>
    private async Task<bool> HasContinuityAsync(WithstandRequest unit)
    {
        if (!unit.Step.Profile.OutputsOpen)
        {
            return true;
        }

        if (!unit.Socket.SwitchesOutputs)
        {
            unit.Context.Notes["contact"] = "not proved";
            return true;
        }

        if (!await cycles.FindsContinuityAsync(unit))
        {
            unit.Context.Notes.Remove("contact");
            unit.Result = StepResult.Error(WithstandReasons.NoContinuity);
            return false;
        }

        unit.Context.Notes["contact"] = "continuity";
        return true;
    }
}
