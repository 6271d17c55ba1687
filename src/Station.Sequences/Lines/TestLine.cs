using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Supervision;
using Station.Rf.Files;
using Station.Sequences.Calibrations;
using Station.Sequences.Plans;
using Station.Sequences.Prompts;
using Station.Sequences.Qualification;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Sequences.Lines;

/// <summary>
/// A bench in production. It admits and stops units and gives the station's view, by passing each call to a part.
/// <see cref="View"/>, <see cref="Answer"/> and <see cref="StopAll(Reason)"/> wait for nothing.
/// </summary>
public sealed class TestLine
{
    private readonly Bench bench;
    private readonly IStationStore store;
    private readonly LineSettings settings;
    private readonly TimeProvider wallClock;
    private readonly ILogger log;
    private readonly ChangeSignal changes = new();
    private readonly Reservations reservations = new();
    private readonly SocketLockouts lockouts;
    private readonly SocketBoard sockets;
    private readonly Recorder recorder;
    private readonly Readiness readiness;
    private readonly RunLauncher launcher;
    private readonly Admission admission;
    private readonly ProcedureRunner procedures;

    public TestLine(
        Bench bench, PlanCatalog plans, Kit? kit, IStationStore store, LineSettings settings, TimeProvider wallClock)
        : this(bench, plans, kit, store, settings, wallClock, NullLogger<TestLine>.Instance)
    {
    }

    public TestLine(
        Bench bench,
        PlanCatalog plans,
        Kit? kit,
        IStationStore store,
        LineSettings settings,
        TimeProvider wallClock,
        ILogger<TestLine> log)
    {
        (this.bench, this.store) = (bench, store);
        PutInForce(plans);
        (this.settings, this.wallClock, this.log) = (settings, wallClock, log);
        var definition = bench.Definition;
        var calibrations = new CalibrationStatus(bench, plans.SweepOn(definition), kit, store, wallClock);
        var verification = new VerificationStatus(definition, calibrations, store);
        lockouts = new SocketLockouts(definition.Name, store, settings.StopSocketAfter);
        sockets = new SocketBoard(bench, lockouts, changes);
        recorder = new Recorder(store, bench.Wear, lockouts, settings.HoldAfterContactErrors, changes, log);
        var contexts = new StepContextFactory(definition, calibrations, recorder, changes, log);
        launcher = new RunLauncher(bench, sockets, contexts, new Sampler(store), recorder, changes, wallClock, log)
        {
            Identity = (settings.Station, settings.Software),
        };
        readiness = new Readiness(bench, recorder, calibrations, verification, lockouts);
        admission = new Admission(definition, reservations, readiness, sockets, launcher, store, settings);
        procedures = new ProcedureRunner(reservations, readiness, launcher, changes, log);
        Upkeep = new Upkeep(
            bench, () => Plans, procedures, calibrations, verification, launcher, sockets, lockouts, store, changes,
            wallClock);
    }

    /// <summary>Raised for each record once it is on disk, before its verdict shows.</summary>
    public event Action<UnitRecord> Recorded
    {
        add => recorder.Recorded += value;
        remove => recorder.Recorded -= value;
    }

    /// <summary>Often enough to tell an absence of 0.6 s from a blink, and not to miss a press of start.</summary>
    public static TimeSpan SensorPoll { get; } = TimeSpan.FromMilliseconds(50);

    public Upkeep Upkeep { get; }

    public PlanCatalog Plans { get; private set; }

    /// <summary>Completes when <see cref="View"/> may have changed. Take it before reading the view.</summary>
    public Task NextChange => changes.Next;

    public LineView View => new(
        settings.Station,
        bench.Definition.Name,
        bench.Definition.Simulated,
        [.. readiness.Blockers()],
        [.. bench.Sockets.Select(ViewOf)],
        [.. launcher.Active.Select(run => run.View).Where(run => !run.IsOver)],
        procedures.View,
        bench.Instruments)
    {
        Stages = settings.Stages,
    };

    /// <summary>Makes the bench safe, and then closes the tests that the last program left open.</summary>
    public async Task StartAsync(CancellationToken cancel)
    {
        await TendAsync(cancel);
        if (store.Interrupted() is { Count: > 0 } interrupted)
        {
            recorder.CloseInterrupted(interrupted, await TesterMayHaveTrippedAsync(cancel), wallClock.RecordTime());
        }

        sockets.RecallUnfinished(store);
    }

    /// <summary>
    /// For the units that are scanned from now on. The sweep stays as it is, so the calibration stays valid.
    /// </summary>
    [MemberNotNull(nameof(Plans))]
    public void PutInForce(PlanCatalog plans)
    {
        Plans = plans;
        bench.Recipes = [.. plans.All.SelectMany(plan => plan.Steps).SelectMany(step => step.Recipes)];
    }

    /// <summary>Stops admissions whenever this loop has no heartbeat.</summary>
    public void DependOn(SupervisedLoop loop) => readiness.DependOn(loop);

    /// <summary>Reconnects idle instruments, and makes the bench safe if it is not known to be.</summary>
    public async Task CheckInstrumentsAsync(CancellationToken cancel)
    {
        await bench.TendAsync(cancel);
        changes.Raise();
    }

    /// <summary>Sees whether a store that refused a write takes one again, and reads the sockets' lock-outs.</summary>
    public Task CheckStoreAsync() => OwnThread.RunAsync(() =>
    {
        recorder.RetryStore();
        Upkeep.Refresh();
    });

    /// <summary>Reads the guards and sockets once. It should be called every <see cref="SensorPoll"/>.</summary>
    /// <exception cref="StationFaultException">The I/O module answers, but refuses a sensor or a lamp.</exception>
    public async Task CheckSocketsAsync(CancellationToken cancel)
    {
        var hazard = bench.HazardDetail;
        try
        {
            await sockets.WatchAsync(cancel);
        }
        catch (StationFaultException) when (bench.Instruments.Any(instrument => instrument.Problem is not null))
        {
            // The broken link shows among the instruments, and each step checks for its unit as it ends.
        }

        if (bench.HazardDetail != hazard)
        {
            changes.Raise();
        }
    }

    /// <summary>Checks the instruments, and retries a store that refused a write.</summary>
    public async Task TendAsync(CancellationToken cancel)
    {
        await CheckInstrumentsAsync(cancel);
        await OwnThread.RunAsync(recorder.RetryStore);
        changes.Raise();
    }

    /// <summary>Calls <see cref="CheckSocketsAsync"/> until it is cancelled, for a program without a host.</summary>
    public async Task WatchSocketsAsync(CancellationToken cancel)
    {
        await new SupervisedLoop("presence", SensorPoll, CheckSocketsAsync).RunAsync(log, cancel);
        cancel.ThrowIfCancellationRequested();
    }

    /// <summary>Applies the station's own rules to a serial, without admitting it.</summary>
    /// <exception cref="RefusalException">The station cannot take the unit now.</exception>
    public void RequireRoomFor(string serial) => admission.Check(serial);

    /// <summary>Starts the test of a scanned unit. The calling thread waits for the disk.</summary>
    /// <exception cref="InputException">No plan accepts the code.</exception>
    /// <exception cref="RefusalException">The station cannot take the unit now.</exception>
    public UnitRun Admit(Scan scan) => Admit(scan, scan.PlanAmong(Plans));

    /// <summary>The same, without blocking the caller.</summary>
    public Task<UnitRun> AdmitAsync(Scan scan) => OwnThread.RunAsync(() => Admit(scan));

    public UnitRun? Find(Guid id) => launcher.Active.FirstOrDefault(run => run.Id == id);

    /// <summary>Answers the open question of a run or a procedure.</summary>
    /// <returns>False when it has no such question.</returns>
    public bool Answer(Guid id, Answer answer) => Find(id)?.Answer(answer) ?? procedures.Answer(id, answer);

    /// <summary>Ends the test of a unit that was scanned by mistake, and disturbs no other.</summary>
    /// <exception cref="RefusalException">Its test has ended, or its bank is under voltage.</exception>
    public void Cancel(UnitRun? run)
    {
        if (run?.View is not { IsOver: false } view)
        {
            throw new RefusalException(LineReasons.NothingToCancel);
        }

        if (view.Socket is { } socket && ViewOf(bench.Sockets[socket - 1]).HighVoltage)
        {
            throw new RefusalException(LineReasons.UnderVoltage(run.Serial));
        }

        run.Stop(RecordReasons.ScanCancelled);
    }

    public void StopAll(string because) => StopAll(Uncoded.Stop(because));

    /// <summary>Stops every run, the procedure, and a unit that is just being admitted.</summary>
    public void StopAll(Reason because)
    {
        // In this order, a unit that is passing from its reservation to its run is found in one of them.
        reservations.Current?.Stop(because);
        foreach (var run in launcher.Active)
        {
            run.Stop(because);
        }
    }

    public Task CloseAsync(string because) => CloseAsync(Uncoded.Stop(because));

    /// <summary>Stops everything, and returns when the bench is safe and each run has its record.</summary>
    public async Task CloseAsync(Reason because)
    {
        reservations.Close(because);
        recorder.Close();
        StopAll(because);
        await (reservations.Current?.Ended ?? Task.CompletedTask);
        await Task.WhenAll(launcher.Active.Select(run => run.Completion));
    }

    internal UnitRun Admit(Scan scan, Plan plan) => admission.Admit(scan, plan);

    private SocketView ViewOf(TestSocket socket)
    {
        var (stopped, run) = (lockouts.WhyStopped(socket), sockets.ViewIn(socket));
        return new SocketView(socket.Number, socket.Bank.Name, socket.Bank.IsLocked, stopped?.Text, run)
        {
            StoppedDetail = stopped,
        };
    }

    private async Task<bool> TesterMayHaveTrippedAsync(CancellationToken cancel)
    {
        try
        {
            return await bench.TesterMayHaveTrippedAsync(cancel);
        }
        catch (StationFaultException)
        {
            // A tester that cannot be asked may have.
            return true;
        }
    }
}
