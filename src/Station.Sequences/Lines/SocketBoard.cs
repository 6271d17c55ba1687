using Station.Fixtures;
using Station.Fixtures.Benches;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Sequences.Runs;

namespace Station.Sequences.Lines;

/// <summary>Knows which run has which socket, and sees each scanned unit into one.</summary>
internal sealed class SocketBoard(Cell cell)
{
    private static readonly TimeSpan SensorPoll = TimeSpan.FromMilliseconds(100);

    private readonly UnitRun?[] runs = new UnitRun?[cell.Bench.Sockets.Count];
    private readonly UnitRun?[] takenOut = new UnitRun?[cell.Bench.Sockets.Count];
    private IReadOnlyDictionary<int, int> streaks = cell.Store.Streaks(cell.Bench.Definition.Name);

    /// <summary>The run in a socket. A finished one stays until its socket is wanted for the next unit.</summary>
    public UnitRun? RunIn(TestSocket socket) => runs[socket.Number - 1];

    public SocketView ViewOf(TestSocket socket) =>
        new(socket.Number, socket.Bank.Name, socket.Bank.IsLocked, WhyStopped(socket), RunIn(socket)?.View);

    public void ReloadStreaks() => streaks = cell.Store.Streaks(cell.Bench.Definition.Name);

    /// <returns>Why the socket takes no production units, or null.</returns>
    public string? WhyStopped(TestSocket socket)
    {
        var streak = streaks.GetValueOrDefault(socket.Number);
        if (streak < cell.Settings.StopSocketAfter)
        {
            return null;
        }

        return $"Socket {socket.Number} is stopped after {streak} failures or errors in a row. "
            + "An engineer must check it and clear it.";
    }

    /// <summary>
    /// Where the next unit should go: the bank that is being filled, and in it a socket that is empty already.
    /// </summary>
    public TestSocket? Suggest(IReadOnlyCollection<TestSocket> occupied) => cell.Bench.Sockets
        .Where(socket => IsFree(socket) && !socket.Bank.IsLocked && WhyStopped(socket) is null)
        .OrderByDescending(
            socket => socket.Bank.Sockets.Count(each => RunIn(each)?.State == UnitState.WaitingForOperator))
        .ThenBy(occupied.Contains)
        .FirstOrDefault();

    /// <summary>
    /// Waits until a unit arrives in a socket that was seen empty since the scan. It need not be the one suggested.
    /// </summary>
    public async Task<TestSocket> AwaitLoadAsync(UnitRun run, PromptSlot prompts, CancellationToken cancel)
    {
        var seenEmpty = new HashSet<TestSocket>();
        (TestSocket? Socket, bool IsOccupied)? shown = null;
        for (; ; await cell.Bench.Clock.WaitAsync(SensorPoll, cancel))
        {
            var free = cell.Bench.Sockets.Where(IsFree).ToList();
            var occupied = await cell.Bench.OccupiedAsync(cancel);
            if (seenEmpty.Intersect(occupied).ToList() is { Count: > 0 } arrived)
            {
                prompts.Show(null);
                foreach (var socket in arrived)
                {
                    await ForgetVerdictAsync(socket);
                }

                return Take(run, arrived);
            }

            seenEmpty.UnionWith(free.Except(occupied));
            var target = run.RequiredSocket is { } number ? cell.Bench.Sockets[number - 1]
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
    /// Looks at the sensors once. A unit that is taken out ends its test, so that another cannot inherit its results.
    /// An empty socket's lamps go out, and its verdict leaves the page when anything is put in.
    /// </summary>
    public async Task WatchAsync(CancellationToken cancel)
    {
        var watched = cell.Bench.Sockets
            .Select(socket => (Socket: socket, Run: RunIn(socket)!))
            .Where(each => each.Run is not null)
            .ToList();
        if (watched.Count == 0)
        {
            return;
        }

        var occupied = await cell.Bench.OccupiedAsync(cancel);
        foreach (var (socket, run) in watched)
        {
            var slot = socket.Number - 1;
            if (occupied.Contains(socket))
            {
                if (takenOut[slot] == run && Interlocked.CompareExchange(ref runs[slot], null, run) == run)
                {
                    cell.Changed();
                }
            }
            else if (!run.IsOver)
            {
                run.Interrupt(Verdict.Error($"the unit was taken out of socket {socket.Number} during its test"));
            }
            else if (takenOut[slot] != run)
            {
                await socket.ShowAsync(pass: false, fail: false);
                takenOut[slot] = run;
            }
        }
    }

    private bool IsFree(TestSocket socket) => RunIn(socket)?.IsOver != false;

    private async Task<Prompt> PromptAsync(UnitRun run, TestSocket socket, bool isOccupied)
    {
        if (isOccupied)
        {
            var old = RunIn(socket)?.View;
            var what = old?.Outcome switch
            {
                Outcome.Pass => $"Take {old.Serial} out of socket {socket.Number}",
                Outcome.Fail => $"Take {old.Serial} out of socket {socket.Number} and reject it",
                _ => $"Take the unit out of socket {socket.Number}: it has not passed",
            };
            return new Prompt(PromptKind.Unload, what) { Sockets = [socket.Number] };
        }

        await ForgetVerdictAsync(socket);
        return new Prompt(PromptKind.Load, $"Put {run.Serial} into socket {socket.Number}")
        {
            Sockets = [socket.Number],
        };
    }

    /// <summary>An old verdict must not stand beside a new unit, on the page or on the lamps.</summary>
    public Task ForgetVerdictAsync(TestSocket socket)
    {
        runs[socket.Number - 1] = null;
        return socket.ShowAsync(pass: false, fail: false);
    }

    private TestSocket Take(UnitRun run, List<TestSocket> arrived)
    {
        if (arrived is not [var socket])
        {
            var numbers = string.Join(" and ", arrived.Select(each => each.Number));
            throw new StationFaultException(
                $"units arrived in sockets {numbers} at once; take them out and scan one at a time");
        }

        runs[socket.Number - 1] = run;
        cell.Bench.Wear.CountMating(socket.Number);
        return WhyNotIn(socket, run) is { } refusal ? throw new StationFaultException(refusal) : socket;
    }

    private string? WhyNotIn(TestSocket socket, UnitRun run)
    {
        if (run.RequiredSocket is not { } required)
        {
            return WhyStopped(socket);
        }

        return required == socket.Number ? null : $"{run.Serial} belongs in socket {required}, not {socket.Number}";
    }
}
