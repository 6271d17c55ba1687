using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Sequences.Lines;

/// <summary>Applies the station's own rules to a scan, and starts its run.</summary>
internal sealed class Admission(
    BenchDefinition bench,
    Reservations reservations,
    Readiness readiness,
    SocketBoard sockets,
    RunLauncher launcher,
    IStationStore store,
    LineSettings settings)
{
    /// <summary>It waits for the disk, with the line reserved and no lock held.</summary>
    /// <exception cref="RefusalException">The station cannot take the unit now.</exception>
    public UnitRun Admit(Scan scan, Plan plan)
    {
        plan = plan.At(settings.Stages);
        Refuse(plan.RefusalOn(bench) ?? readiness.RefusalOf(plan));
        var reservation = new Reservation { Serial = scan.Code };
        reservations.Take(reservation);
        try
        {
            var retest = RequireRoom(scan.Code);
            var stages = plan.Stage is null ? null : new StageRule(scan, plan, retest.History);
            Refuse(stages?.Refusal);
            var draft = launcher.Draft(scan.Code, plan) with
            {
                Attempt = retest.NextAttempt,
                Stage = plan.Stage,
                Stages = stages?.Stages,
                Operator = scan.Operator,
                WorkOrder = scan.WorkOrder,
                Product = scan.Product,
                RouteCheck = scan.RouteCheck,
            };
            var warning = Joined(
                LengthWarning(draft),
                scan.RouteCheck == Clearance.Unchecked ? LineReasons.Unchecked : null,
                stages is null ? retest.Warning : stages.Warning);
            return launcher.Start(plan, draft, () => reservation.StoppedBecause, warning, retest.Attempts);
        }
        catch (StoreException e)
        {
            throw new RefusalException(LineReasons.StoreDown(e.Reason));
        }
        finally
        {
            reservations.Release(reservation);
        }
    }

    /// <summary>The same rules, without admitting the serial.</summary>
    public void Check(string serial)
    {
        Refuse(reservations.Current?.RefusalOf(new Reservation { Serial = serial }));
        RequireRoom(serial);
    }

    private static void Refuse(Reason? because)
    {
        if (because is not null)
        {
            throw new RefusalException(because);
        }
    }

    private static Reason? Joined(params Reason?[] warnings) => warnings.Aggregate(
        (first, next) => first is null || next is null ? first ?? next : LineReasons.BothWarnings(first, next));

    private Reason? LengthWarning(UnitRecord draft)
    {
        var order = draft.WorkOrder;
        var underTest = launcher.Active.Where(run => run.WorkOrder == order && run.Plan.Id == draft.Plan.Id);
        var earlier = underTest.Select(run => run.Serial).Reverse().Concat(store.RecentSerials(order, draft.Plan.Id));
        return SerialLengths.Warning(draft.Serial, order, earlier);
    }

    private RetestRule RequireRoom(string serial)
    {
        var running = launcher.Active.Where(run => !run.IsOver).ToList();
        Refuse(readiness.Blockers().FirstOrDefault()?.Detail);
        Refuse(running.Exists(run => run.Serial == serial) ? LineReasons.UnderTest(serial) : null);

        // The history is read only now, so that it includes a run of this serial that has just ended.
        var retest = new RetestRule(serial, store, settings);
        Refuse(retest.Refusal());
        var loading = running.Find(run => run.State == UnitState.Admitted);
        Refuse(loading is null ? null : LineReasons.LoadFirst(loading.Serial));
        Refuse(sockets.Suggest([]) is null ? LineReasons.NoSocket : null);
        return retest;
    }
}
