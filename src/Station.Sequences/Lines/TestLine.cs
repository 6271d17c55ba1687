using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Rf.Files;
using Station.Sequences.Calibrations;
using Station.Sequences.Plans;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Sequences.Lines;

/// <summary>A bench in production: it admits scanned units, and knows every run on it.</summary>
public sealed class TestLine
{
    private readonly Lock gate = new();
    private readonly List<UnitRun> active = [];
    private string? closedBecause;

    public TestLine(
        Bench bench, PlanCatalog plans, Kit? kit, IStationStore store, LineSettings settings, TimeProvider wallClock)
    {
        Cell = new Cell(bench, plans, kit, store, settings, wallClock);
        Upkeep = new Upkeep(this);
    }

    /// <summary>Raised for each record once it is on disk, before its verdict shows.</summary>
    public event Action<UnitRecord> Recorded
    {
        add => Cell.Recorded += value;
        remove => Cell.Recorded -= value;
    }

    public Upkeep Upkeep { get; }

    public PlanCatalog Plans => Cell.Plans;

    /// <summary>Completes when <see cref="View"/> may have changed. Take it before reading the view.</summary>
    public Task NextChange => Cell.NextChange;

    public LineView View => new(
        Cell.Settings.Station,
        Cell.Bench.Definition.Name,
        Cell.Bench.Definition.Simulated,
        [.. Cell.Readiness.Blockers()],
        [.. Cell.Bench.Sockets.Select(Cell.Sockets.ViewOf)],
        [.. Active.Select(run => run.View).Where(run => !run.IsOver)],
        Upkeep.View,
        Cell.Bench.Instruments);

    internal Cell Cell { get; }

    private List<UnitRun> Active
    {
        get
        {
            lock (gate)
            {
                active.RemoveAll(run => run.Completion.IsCompleted);
                return [.. active];
            }
        }
    }

    /// <summary>Makes the bench safe, and then closes the tests that the last program left open.</summary>
    public async Task StartAsync(CancellationToken cancel)
    {
        await TendAsync(cancel);
        if (Cell.Store.Interrupted() is { Count: > 0 } interrupted)
        {
            Cell.Recorder.CloseInterrupted(interrupted, await TesterMayHaveTrippedAsync(cancel));
        }
    }

    /// <summary>
    /// For the units that are scanned from now on. The sweep stays as it is, so the calibration stays valid.
    /// </summary>
    public void PutInForce(PlanCatalog plans) => Cell.Plans = plans;

    /// <summary>Reconnects idle instruments, and makes the bench safe if it is not known to be.</summary>
    public async Task TendAsync(CancellationToken cancel)
    {
        await Cell.Bench.TendAsync(cancel);
        Cell.Recorder.Tend();
        Cell.Changed();
    }

    /// <summary>Watches the presence sensors until it is cancelled.</summary>
    public async Task WatchSocketsAsync(CancellationToken cancel)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromMilliseconds(100));
        while (await timer.WaitForNextTickAsync(cancel))
        {
            try
            {
                await Cell.Sockets.WatchAsync(cancel);
            }
            catch (StationFaultException)
            {
                // The broken link shows among the instruments, and each step checks for its unit as it ends.
            }
        }
    }

    /// <summary>Applies the station's own rules to a serial, without admitting it.</summary>
    /// <exception cref="RefusalException">The station cannot take the unit now.</exception>
    public void RequireRoomFor(string serial) => RequireRoomFor(serial, RetestRuleOf(serial));

    /// <summary>Starts the test of a scanned unit.</summary>
    /// <exception cref="InputException">No plan accepts the code.</exception>
    /// <exception cref="RefusalException">The station cannot take the unit now.</exception>
    public UnitRun Admit(Scan scan) => Admit(scan, scan.PlanAmong(Plans));

    public UnitRun? Find(Guid id) => Active.Find(run => run.Id == id);

    /// <summary>Answers the open question of a run or a procedure.</summary>
    /// <returns>False when it has no such question.</returns>
    public bool Answer(Guid id, Answer answer) => Find(id)?.Answer(answer) ?? Upkeep.Answer(id, answer);

    public void StopAll(string because)
    {
        Upkeep.Stop();
        Active.ForEach(run => run.Stop(because));
    }

    /// <summary>Stops everything, and returns when the bench is safe and each run has its record.</summary>
    public async Task CloseAsync(string because)
    {
        lock (gate)
        {
            closedBecause ??= because;
        }

        Cell.Recorder.Close();
        StopAll(because);
        await Task.WhenAll([.. Active.Select(run => run.Completion), Upkeep.Completion])
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    internal UnitRun Admit(Scan scan, Plan plan)
    {
        if (plan.WhyNotOn(Cell.Bench.Definition) is { } lack)
        {
            throw new RefusalException($"The {lack}");
        }

        try
        {
            lock (gate)
            {
                var retest = RetestRuleOf(scan.Code);
                RequireRoomFor(scan.Code, retest);
                var draft = Draft(scan.Code, plan) with
                {
                    Attempt = retest.NextAttempt,
                    Operator = scan.Operator,
                    WorkOrder = scan.WorkOrder,
                    Product = scan.Product,
                    RouteCheck = scan.RouteCheck,
                };
                var warning = scan.RouteCheck == Clearance.Unchecked
                    ? $"The MES could not check this unit. {retest.Warning}".TrimEnd()
                    : retest.Warning;
                return Start(new UnitRun(Cell, plan, draft) { Warning = warning });
            }
        }
        catch (StoreException e)
        {
            Cell.Recorder.NoteRefusal(e.Message);
            throw new RefusalException($"A record cannot be written: {e.Message}");
        }
    }

    internal UnitRecord Draft(string serial, Plan plan) => new()
    {
        Id = Guid.CreateVersion7(),
        Serial = serial,
        Attempt = 1,
        Plan = plan.Reference,
        Ports = plan.Ports,
        Station = Cell.Settings.Station,
        Bench = Cell.Bench.Definition.Name,
        Simulated = Cell.Bench.Definition.Simulated,
        StartedAt = Cell.Now,
        Software = Cell.Settings.Software,
    };

    internal UnitRun Start(UnitRun run)
    {
        lock (gate)
        {
            Refuse(closedBecause);
            Cell.Store.Begin(run.Draft);
            active.Add(run);
        }

        _ = Task.Run(run.RunAsync);
        Cell.Changed();
        return run;
    }

    /// <summary>Tests a unit that a procedure asks for. Stopping the test stops the procedure.</summary>
    internal async Task<UnitRecord> TestInAsync(int socket, Plan plan, UnitRecord draft, CancellationToken cancel)
    {
        var run = Start(new UnitRun(Cell, plan, draft) { RequiredSocket = socket });
        await using var stopping = cancel.Register(() => run.Stop("The procedure was stopped"));
        var record = await run.Completion;
        return record is null || record.Outcome == Outcome.Aborted ? throw new OperationCanceledException() : record;
    }

    /// <summary>Lets a procedure take the bench, with no unit being admitted at the same moment.</summary>
    internal void WhileIdle(Action take)
    {
        lock (gate)
        {
            Refuse(closedBecause);
            Refuse(Active.Exists(run => !run.IsOver) ? "Units are still under test" : null);
            take();
        }
    }

    private static void Refuse(string? because)
    {
        if (because is not null)
        {
            throw new RefusalException(because);
        }
    }

    private RetestRule RetestRuleOf(string serial) => new(serial, Cell.Store, Cell.Settings.MaxAttempts);

    private void RequireRoomFor(string serial, RetestRule retest)
    {
        var running = Active.FindAll(run => !run.IsOver);
        var loading = running.Find(run => run.State == UnitState.Admitted);
        Refuse(Upkeep.View is { } procedure ? $"A {procedure.Name} is in progress" : null);
        Refuse(Cell.Readiness.Blockers().FirstOrDefault()?.Message);
        Refuse(running.Exists(run => run.Serial == serial) ? $"{serial} is already under test" : null);
        Refuse(retest.Refusal());
        Refuse(loading is null ? null : $"Load {loading.Serial} before scanning another unit");
        Refuse(Cell.Sockets.Suggest([]) is null ? "No socket is free" : null);
    }

    private async Task<bool> TesterMayHaveTrippedAsync(CancellationToken cancel)
    {
        try
        {
            return await Cell.Bench.TesterMayHaveTrippedAsync(cancel);
        }
        catch (StationFaultException)
        {
            // A tester that cannot be asked might.
            return true;
        }
    }
}
