using System.Collections.Concurrent;
using Station.Fixtures.Benches;
using Station.Host.Stations;
using Station.Results.Formats;
using Station.Results.Queries;
using Station.Results.Storage;
using Station.Sequences.Lines;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Host.Simulation;

internal sealed record Batch(Plan Plan, int Units)
{
    public double DefectRate { get; init; }

    public double FaultRate { get; init; }

    /// <summary>The share of failed units that are repaired and come round again.</summary>
    public double RetestRate { get; init; }

    public double Farads { get; init; } = Outlets.NominalFarads;

    public TimeSpan OperatorTime { get; init; } = SimulatedOperatorOptions.UsualTimeForUnit;
}

/// <param name="Escapes">Passes of units that have a defect, or that did not get their whole dwell.</param>
/// <param name="FalseFails">Fails of units that have none.</param>
/// <param name="UnitsPerHour">In bench time, from the first bank's last verdict on.</param>
/// <param name="Busy">The share of that time for which each instrument, and the operator, was at work.</param>
/// <param name="Bottleneck">What sets the pace: "hipot", "rf", "operator" or "sockets".</param>
internal sealed record ProductionReport(
    int Units,
    int Passed,
    int Failed,
    int Errors,
    int GoodUnits,
    int Escapes,
    int FalseFails,
    int SafetyViolations,
    double UnitsPerHour,
    Dictionary<string, double> Busy,
    string Bottleneck);

internal delegate Production ProductionFactory(Batch batch, Action<string> say);

/// <summary>Feeds a batch to the simulated operator, and checks each verdict against the simulator's truth.</summary>
internal sealed class Production(
    TestLine line,
    Bench bench,
    SimulatedBench simulated,
    SimulatedOperator worker,
    Overrides overrides,
    ResultQueries results,
    Batch batch,
    Action<string> say,
    int seed)
{
    private const string Engineer = "station line";

    private readonly Random random = new(seed + 2);
    private readonly ConcurrentDictionary<Guid, VirtualUnit> truth = [];
    private readonly ConcurrentDictionary<string, Fault?> faultsBySerial = [];
    private readonly ConcurrentQueue<string> repaired = [];
    private readonly Dictionary<Outcome, int> outcomes = [];
    private readonly LinePace pace = new(bench, worker);
    private readonly TaskCompletionSource finished = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly Lock gate = new();
    private long nextSerial = results.LastSequence + 1;
    private bool isHalted;
    private int scanned;
    private int good;
    private int escapes;
    private int falseFails;

    /// <summary>How many tests there are to be, and how many have their record.</summary>
    public int Wanted { get; private set; } = batch.Units;

    public int Done => pace.Verdicts;

    public bool HasMore => scanned < Wanted;

    public async Task<ProductionReport> RunAsync(Action<int> progress, CancellationToken cancel)
    {
        var optionsBefore = worker.Options;
        void OnRecord(UnitRecord record)
        {
            // A fault lasts from its unit's loading to its verdict, so the neighbours see it come and go.
            if (record.Socket is { } socket)
            {
                simulated.Hardware.Hands.Repair(socket);
            }

            if (record.Operator == Engineer)
            {
                progress(Count(record));
            }
        }

        line.Recorded += OnRecord;
        worker.Options = new SimulatedOperatorOptions
        {
            Supply = this,
            TimeForUnit = batch.OperatorTime,
            Order = (serial, _) => NextOrder(serial),
            Loading = (run, unit) => truth[run] = unit,
        };
        try
        {
            await finished.Task.WaitAsync(cancel);
        }
        catch (OperationCanceledException)
        {
            await line.CloseAsync(StationReasons.Shutdown);
        }
        finally
        {
            worker.Options = optionsBefore;
            line.Recorded -= OnRecord;
        }

        var violations = simulated.Hardware.Inspect().Violations;
        foreach (var violation in violations.Distinct())
        {
            say($"Safety violation: {violation}");
        }

        var passed = outcomes.GetValueOrDefault(Outcome.Pass);
        var failed = outcomes.GetValueOrDefault(Outcome.Fail);
        return new ProductionReport(
            Units: pace.Verdicts,
            Passed: passed,
            Failed: failed,
            Errors: pace.Verdicts - passed - failed,
            GoodUnits: good,
            Escapes: escapes,
            FalseFails: falseFails,
            SafetyViolations: violations.Count,
            UnitsPerHour: pace.UnitsPerHour,
            Busy: pace.Busy,
            Bottleneck: pace.Bottleneck);
    }

    /// <summary>Whether a scan would be taken now. Stopped sockets are cleared first, as an engineer would.</summary>
    public bool CanScan(LineView view)
    {
        foreach (var socket in view.Sockets.Where(socket => socket.Stopped is not null && HasMore))
        {
            overrides.ClearSocket(view.Bench, socket.Number, Engineer);
            line.Upkeep.Refresh();
        }

        var lasting = view.Blockers.FirstOrDefault(
            blocker => blocker.Kind is BlockerKind.Calibration or BlockerKind.Verification or BlockerKind.Storage);
        if ((lasting?.Detail ?? batch.Plan.RefusalOn(bench.Definition)) is { } refusal)
        {
            finished.TrySetException(new RefusalException(refusal));
            return false;
        }

        return HasMore
            && view.Blockers.Count == 0
            && view.Sockets.Any(socket => socket.CouldTakeAUnit());
    }

    /// <summary>Ends the batch with the units that are under test.</summary>
    public void Halt()
    {
        lock (gate)
        {
            (Wanted, isHalted) = (scanned, true);
            FinishIfDone();
        }
    }

    public async Task ScanAsync()
    {
        lock (gate)
        {
            if (!HasMore)
            {
                return;
            }

            scanned++;
        }

        try
        {
            var serial = repaired.TryDequeue(out var again) ? again : $"{batch.Plan.SerialPrefix}SIM{nextSerial++:D6}";
            await line.AdmitAsync(new Scan(serial, Engineer, Plan: batch.Plan.Id));
        }
        catch (RefusalException)
        {
            // Something changed since the operator looked. The next look will show what.
            lock (gate)
            {
                scanned--;
                Wanted = isHalted ? scanned : Wanted;
                FinishIfDone();
            }
        }
    }

    /// <summary>
    /// A full bench answers for every defect, even under a plan that leaves a test out. A smaller one answers for those
    /// that its plan has a limit for.
    /// </summary>
    private UnitOrder NextOrder(string serial)
    {
        var isFull = bench.Definition is { Withstand: not null, Network: not null, Shielding: not null };
        var defects = isFull ? UnitOrder.DefectsOf(batch.Plan) : UnitOrder.DefectsFoundBy(batch.Plan);
        var faults = BenchFaults.Of(bench.Definition);
        var order = new UnitOrder(
            random.NextDouble() < batch.DefectRate && defects.Count > 0 ? defects[random.Next(defects.Count)] : null,
            random.NextDouble() < batch.FaultRate ? faults[random.Next(faults.Length)] : null,
            Farads: batch.Farads)
        {
            IsAnywhere = isFull,
        };
        faultsBySerial[serial] = order.Fault;
        return order;
    }

    private int Count(UnitRecord record)
    {
        lock (gate)
        {
            truth.TryRemove(record.Id, out var unit);
            faultsBySerial.TryRemove(record.Serial, out var fault);
            var isGood = unit is { Defect: null };
            var hadItsDwell = unit is not null && batch.Plan.WithstandProfiles.All(
                profile => unit.LongestDwell.Time >= profile.Dwell && unit.LongestDwell.Volts >= profile.Volts);
            var neededNoDwell = record.NotMeasured?.Contains("withstand") == true;
            if (record.Outcome == Outcome.Pass && !(isGood && (hadItsDwell || neededNoDwell)))
            {
                escapes++;
                say($"Escape: {record.Serial} passed with {(object?)unit?.Defect ?? "less than its whole dwell"}"
                    + (fault is { } cause ? $", under the fault {StationJson.Word(cause)}" : "")
                    + (record.Unproved is [_, ..] unproved ? $" (unproved: {string.Join(", ", unproved)})" : ""));
            }

            if (record.Outcome == Outcome.Fail && isGood)
            {
                falseFails++;
                say($"False fail: {record.Serial}: {record.Reason}");
            }

            if (record is { Outcome: Outcome.Fail, Hold: null } && Random.Shared.NextDouble() < batch.RetestRate)
            {
                repaired.Enqueue(record.Serial);
            }

            good += isGood ? 1 : 0;
            outcomes[record.Outcome] = outcomes.GetValueOrDefault(record.Outcome) + 1;
            pace.NoteVerdict();
            FinishIfDone();
            return Done;
        }
    }

    private void FinishIfDone()
    {
        if (Done == Wanted)
        {
            finished.TrySetResult();
        }
    }
}
