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

    public TestLine(Bench bench, PlanCatalog plans, Kit? kit, IStationStore store, LineSettings settings, TimeProvider wallClock)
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
        [
            .. Cell.Bench.Sockets.Select(socket => new SocketView(
                socket.Number, socket.Bank.Name, socket.Bank.IsLocked, Cell.Sockets.WhyStopped(socket), Cell.Sockets.RunIn(socket)?.View)),
        ],
        [.. Active.Select(run => run.View).Where(run => !run.IsOver)],
        Upkeep.View,
        Cell.Bench.Instruments);

    internal Cell Cell { get; }

    internal List<UnitRun> Active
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
        var interrupted = Cell.Store.Interrupted();
        Cell.Recorder.CloseInterrupted(interrupted, interrupted.Count > 0 && await TesterShowsTripAsync(cancel));
    }

    /// <summary>Reconnects idle instruments, and makes the bench safe if it is not known to be.</summary>
    public async Task TendAsync(CancellationToken cancel)
    {
        await Cell.Bench.TendAsync(cancel);
        Cell.Recorder.Tend();
        Cell.Changed();
    }

    /// <summary>Starts the test of a scanned unit.</summary>
    /// <exception cref="InputException">No plan accepts the code.</exception>
    /// <exception cref="RefusalException">The station cannot take the unit now.</exception>
    public UnitRun Admit(Scan scan)
    {
        var (serial, plan) = scan.Identify(Plans);
        return Admit(serial, plan, Scan.Text(scan.Operator, "operator"), Scan.Text(scan.WorkOrder, "work order"));
    }

    internal UnitRun Admit(string serial, Plan plan, string? who = null, string? workOrder = null)
    {
        try
        {
            lock (gate)
            {
                var history = Cell.Store.History(serial);
                return WhyNot(serial, plan) is { } refusal
                    ? throw new RefusalException(refusal)
                    : Start(new UnitRun(Cell, plan, Draft(serial, plan) with { Attempt = history.Count + 1, Operator = who, WorkOrder = workOrder }));
            }
        }
        catch (StoreException e)
        {
            Cell.Recorder.NoteRefusal(e.Message);
            throw new RefusalException($"A record cannot be written: {e.Message}");
        }
    }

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
        await Task.WhenAll(Active.Select(run => (Task)run.Completion).Append(Upkeep.Completion)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    internal UnitRecord Draft(string serial, Plan plan) => new()
    {
        Id = Guid.CreateVersion7(),
        Serial = serial,
        Attempt = 1,
        Plan = plan.Reference,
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
            Cell.Store.Begin(closedBecause is null ? run.Draft : throw new RefusalException(closedBecause));
            active.Add(run);
        }

        _ = Task.Run(run.RunAsync);
        Cell.Changed();
        return run;
    }

    /// <summary>Lets a procedure take the bench, with no unit being admitted at the same moment.</summary>
    internal void WhileIdle(Action take)
    {
        lock (gate)
        {
            if ((closedBecause ?? (Active.Exists(run => !run.IsOver) ? "Units are still under test" : null)) is { } refusal)
            {
                throw new RefusalException(refusal);
            }

            take();
        }
    }

    private string? WhyNot(string serial, Plan plan)
    {
        var running = Active.FindAll(run => !run.IsOver);
        return (plan.WhyNotOn(Cell.Bench.Definition) is { } lack ? $"The {lack}" : null)
            ?? (Upkeep.View is { } procedure ? $"A {procedure.Name} is in progress" : null)
            ?? Cell.Readiness.Blockers().FirstOrDefault()?.Message
            ?? (running.Exists(run => run.Serial == serial) ? $"{serial} is already under test" : null)
            ?? (Cell.Store.HoldOn(serial) is { } hold ? $"{serial} is held until an engineer releases it. {hold}" : null)
            ?? (running.Find(run => run.State == UnitState.Admitted) is { } loading ? $"Load {loading.Serial} before scanning another unit" : null)
            ?? (Cell.Sockets.Suggest([]) is null ? "No socket is free" : null);
    }

    private async Task<bool> TesterShowsTripAsync(CancellationToken cancel)
    {
        try
        {
            return await Cell.Bench.TesterShowsTripAsync(cancel);
        }
        catch (StationFaultException)
        {
            // A tester that cannot be asked might.
            return true;
        }
    }
}
