using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Fixtures.Inputs;
using Station.Fixtures.Reasons;
using Station.Sequences.Prompts;
using Station.Sequences.Records;

namespace Station.Sequences.Runs;

/// <summary>Knows which run has which socket, and guides each scanned unit into one.</summary>
internal sealed class SocketBoard(Bench bench, SocketLockouts lockouts, ChangeSignal changes)
{
    private static readonly TimeSpan SensorPoll = TimeSpan.FromMilliseconds(100);

    private readonly UnitRun?[] runs = new UnitRun?[bench.Sockets.Count];
    private readonly UnitRun?[] takenOut = new UnitRun?[bench.Sockets.Count];
    private readonly RunView?[] fromBeforeStart = new RunView?[bench.Sockets.Count];

    /// <summary>The run in a socket. A finished one stays until its socket is wanted for the next unit.</summary>
    public UnitRun? RunIn(TestSocket socket) => runs[socket.Number - 1];

    public RunView? ViewIn(TestSocket socket) => RunIn(socket)?.View ?? fromBeforeStart[socket.Number - 1];

    /// <summary>
    /// Shows the units that the last program left without a verdict, or held. They may still be in their sockets.
    /// </summary>
    public void RecallUnfinished(IStationStore store)
    {
        foreach (var record in store.LastInEachSocket(bench.Definition.Name))
        {
            var isHeld = store.HoldOn(record.Serial) is not null;
            var wasCutShort = record.Outcome == Outcome.Aborted || record.ReasonCode == RunReasons.Interrupted.Code;
            if (record.Socket <= runs.Length
                && record.Outcome != Outcome.Pass
                && (isHeld || wasCutShort)
                && store.History(record.Serial)[^1].Id == record.Id)
            {
                fromBeforeStart[record.Socket.Value - 1] = RunView.Of(record, isHeld);
            }
        }
    }

    /// <summary>
    /// Where the next unit should go: the bank that is being filled, and in it a socket that is empty already.
    /// </summary>
    public TestSocket? Suggest(IReadOnlyCollection<TestSocket> occupied) => bench.Sockets
        .Where(socket => IsFree(socket) && !socket.Bank.IsLocked && lockouts.WhyStopped(socket) is null)
        .OrderByDescending(
            socket => socket.Bank.Sockets.Count(each => RunIn(each)?.State == UnitState.WaitingForOperator))
        .ThenBy(occupied.Contains)
        .FirstOrDefault();

    /// <summary>Waits until a sensor or the operator says that the unit is in a socket.</summary>
    public Task<TestSocket> AwaitLoadAsync(UnitRun run, PromptSlot prompts, CancellationToken cancel) =>
        bench.Sockets[0].HasSensor ? AwaitSensorAsync(run, prompts, cancel) : AskToLoadAsync(run, prompts, cancel);

    /// <summary>A unit that is cabled by hand is asked for with its first connection.</summary>
    private async Task<TestSocket> AskToLoadAsync(UnitRun run, PromptSlot prompts, CancellationToken cancel)
    {
        var socket = run.RequiredSocket is { } number ? bench.Sockets[number - 1] : Suggest([]) ?? bench.Sockets[0];
        await ForgetVerdictAsync(socket.Number);
        if (!bench.Definition.IsCabledByHand)
        {
            var load = new Prompt(PromptKind.Load, RunReasons.LoadAndConfirm(run.Serial, socket.Number));
            await prompts.AskAsync(load with { Sockets = [socket.Number], Answers = [Answer.Ok] }, cancel);
        }

        return Take(run, [socket], socket.Occupancy);
    }

    /// <summary>
    /// Waits until a unit arrives in a socket that was seen empty since the scan. It need not be the one suggested.
    /// </summary>
    private async Task<TestSocket> AwaitSensorAsync(UnitRun run, PromptSlot prompts, CancellationToken cancel)
    {
        var seenEmpty = new HashSet<TestSocket>();
        (TestSocket? Socket, bool IsOccupied)? shown = null;
        for (; ; await bench.Clock.WaitAsync(SensorPoll, cancel))
        {
            var free = bench.Sockets.Where(IsFree).ToList();
            var occupied = await bench.OccupiedAsync(cancel);
            if (seenEmpty.Intersect(occupied).ToList() is { Count: > 0 } arrived)
            {
                var seat = arrived[0].Occupancy;
                prompts.Show(null);
                foreach (var socket in arrived)
                {
                    await ForgetVerdictAsync(socket.Number);
                }

                return Take(run, arrived, seat);
            }

            seenEmpty.UnionWith(free.Except(occupied));
            var target = run.RequiredSocket is { } number ? bench.Sockets[number - 1]
                : shown?.Socket is { Bank.IsLocked: false } same ? same
                : Suggest(occupied);
            if (shown != (target, occupied.Contains(target)))
            {
                shown = (target, occupied.Contains(target));
                prompts.Show(target is null ? null : await PromptAsync(run, target, shown.Value.IsOccupied));
            }
        }
    }

    /// <summary>
    /// Looks at the sensors once. A unit that is taken out, or could not be watched, ends its test, so that another
    /// cannot inherit its results. An empty socket's lamps go out, and its verdict leaves the page when anything is put
    /// in.
    /// </summary>
    public async Task WatchAsync(CancellationToken cancel)
    {
        await bench.WatchAsync(cancel);
        var disturbed = (
            from socket in bench.Sockets
            let run = RunIn(socket)
            let now = socket.Occupancy
            where run is not null && run.Seat != now
            select (socket, run, now, isOver: run.IsOver)).ToList();
        foreach (var (socket, run, now, _) in disturbed.Where(each => !each.isOver))
        {
            run.Interrupt(Verdict.Error(WhyLost(socket, run.Seat, now)));
        }

        foreach (var (socket, run, now, _) in disturbed.Where(each => each.isOver))
        {
            await WithdrawVerdictAsync(socket, run, now);
        }
    }

    /// <summary>Throws unless the socket is known to hold the unit that was loaded for this run.</summary>
    public static async Task RequireSameUnitAsync(TestSocket socket, UnitRun run, CancellationToken cancel)
    {
        if (await socket.ReadOccupancyAsync(cancel) is var now && now != run.Seat)
        {
            throw new StationFaultException(WhyLost(socket, run.Seat, now));
        }
    }

    private static Reason WhyLost(TestSocket socket, Occupancy seat, Occupancy now) =>
        now.Changes == seat.Changes ? RunReasons.Unwatched(socket.Number) : RunReasons.TakenOut(socket.Number);

    /// <summary>A pass must not stand beside a unit that may be another. Any other verdict may.</summary>
    private async Task WithdrawVerdictAsync(TestSocket socket, UnitRun run, Occupancy now)
    {
        var (slot, moves) = (socket.Number - 1, now.Changes - run.Seat.Changes);
        var isDoubtfulPass = moves == 0 && run.View.Outcome == Outcome.Pass;
        if ((moves > 0 || isDoubtfulPass) && takenOut[slot] != run)
        {
            await socket.ShowAsync(pass: false, fail: false);
            takenOut[slot] = run;
        }

        if ((moves > 1 || isDoubtfulPass) && Interlocked.CompareExchange(ref runs[slot], null, run) == run)
        {
            changes.Raise();
        }
    }

    private bool IsFree(TestSocket socket) => RunIn(socket)?.IsOver != false;

    private async Task<Prompt> PromptAsync(UnitRun run, TestSocket socket, bool isOccupied)
    {
        if (isOccupied)
        {
            var old = ViewIn(socket);
            var what = old switch
            {
                { Held: true, Purpose: Purpose.Production } => RunReasons.UnloadHeld(old.Serial, socket.Number),
                { Outcome: Outcome.Pass } or { Purpose: not Purpose.Production } =>
                    RunReasons.Unload(old.Serial, socket.Number),
                { Outcome: Outcome.Fail } => RunReasons.UnloadFailed(old.Serial, socket.Number),
                _ => RunReasons.UnloadUnjudged(socket.Number),
            };
            return new Prompt(PromptKind.Unload, what) { Sockets = [socket.Number] };
        }

        await ForgetVerdictAsync(socket.Number);
        return new Prompt(PromptKind.Load, RunReasons.Load(run.Serial, socket.Number))
        {
            Sockets = [socket.Number],
        };
    }

    /// <summary>An old verdict must not stand beside a new unit, on the page or on the lamps.</summary>
    public Task ForgetVerdictAsync(int socket)
    {
        (runs[socket - 1], fromBeforeStart[socket - 1]) = (null, null);
        return bench.Sockets[socket - 1].ShowAsync(pass: false, fail: false);
    }

    private TestSocket Take(UnitRun run, List<TestSocket> arrived, Occupancy seat)
    {
        if (arrived is not [var socket])
        {
            var numbers = string.Join(" and ", arrived.Select(each => each.Number));
            throw new StationFaultException(RunReasons.TwoArrived(numbers));
        }

        // Whatever has happened to the socket since the unit arrived is a change.
        run.Seat = seat;
        runs[socket.Number - 1] = run;
        bench.Wear.CountMating(socket.Number);
        return WhyNotIn(socket, run) is { } refusal ? throw new StationFaultException(refusal) : socket;
    }

    private Reason? WhyNotIn(TestSocket socket, UnitRun run)
    {
        if (run.RequiredSocket is not { } required)
        {
            return lockouts.WhyStopped(socket);
        }

        return required == socket.Number ? null : RunReasons.WrongSocket(run.Serial, required, socket.Number);
    }
}
