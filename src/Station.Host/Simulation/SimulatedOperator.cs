using Station.Fixtures;
using Station.Host.Stations;
using Station.Sequences.Lines;
using Station.Sequences.Prompts;
using Station.Sequences.Records;
using Station.Sequences.Runs;
using Station.Sequences.Verifications;
using Station.Simulator;
using Station.Simulator.Units;

namespace Station.Host.Simulation;

/// <summary>
/// One person at the virtual bench, who reads the station's prompts and does one thing at a time. A unit takes 6 s:
/// unload, scan, load, inspect. Standards and reference units are handled at once.
/// </summary>
internal sealed class SimulatedOperator(TestLine line, SimulatedBench bench, StationSetup setup)
{
    private const int GoldenSeed = 1;

    private static readonly TimeSpan UnloadTime = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan ScanTime = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan LoadTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan InspectTime = TimeSpan.FromSeconds(1.5);
    private static readonly TimeSpan SearchTime = TimeSpan.FromSeconds(5);

    /// <summary>How long, on the wall clock, a bank that is not full waits for someone to scan another unit.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.5);

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private readonly Hands hands = bench.Hardware.Hands;
    private readonly Random random = new(setup.Seed);
    private readonly Dictionary<int, Guid> loadedFor = [];
    private readonly Dictionary<int, long> pressedAt = [];
    private HashSet<Guid> obeyed = [];
    private long lastLoadAt;

    /// <summary>Raised for each prompt before it is obeyed, which may be sooner than anyone else could see it.</summary>
    public event Action<Prompt>? Reading;

    public Manner Manner { get; set; } = new();

    public async Task WorkAsync(CancellationToken cancel)
    {
        while (true)
        {
            var change = line.NextChange;
            if (!await ActAsync(line.View, cancel))
            {
                await change.WaitAsync(Glance, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            }

            cancel.ThrowIfCancellationRequested();
        }
    }

    /// <returns>Whether there was anything to do.</returns>
    private async Task<bool> ActAsync(LineView view, CancellationToken cancel)
    {
        var prompts = view.OpenPrompts().ToList();
        obeyed = [.. prompts.Select(each => each.Prompt.Id).Where(obeyed.Contains)];
        StartBanks(view);
        if (prompts.Find(each => IsMine(each.Prompt) && !obeyed.Contains(each.Prompt.Id)) is (var owner, { } prompt))
        {
            obeyed.Add(prompt.Id);
            Reading?.Invoke(prompt);
            await ObeyAsync(owner, prompt, view.Runs.FirstOrDefault(run => run.Id == owner), cancel);
            return true;
        }

        // The next prompt of a unit that is being loaded is a moment away.
        if (view.Procedure is not null || view.Runs.Any(IsBeingLoaded))
        {
            return false;
        }

        if (Manner.Supply is { } supply && supply.CanScan(view))
        {
            await bench.Clock.WaitAsync(ScanTime, cancel);
            supply.Scan();
            return true;
        }

        var finished = view.Sockets.FirstOrDefault(
            socket => !socket.HighVoltage && loadedFor.TryGetValue(socket.Number, out var id) && view.Runs.All(run => run.Id != id));
        return finished is not null && await UnloadAsync(finished.Number, UnloadTime, cancel);
    }

    private static bool IsBeingLoaded(RunView run) => run is { State: UnitState.Admitted } or { State: UnitState.Loaded or UnitState.Measuring, Steps: [{ Outcome: null, Name: "appearance" }, ..] };

    private bool IsMine(Prompt prompt) => prompt.Kind != PromptKind.Start && (Manner.Answers || prompt.Kind != PromptKind.Appearance);

    private async Task ObeyAsync(Guid owner, Prompt prompt, RunView? run, CancellationToken cancel)
    {
        var socket = prompt.Sockets[0];
        TimeSpan Taking(TimeSpan time) => run?.Purpose == Purpose.Production ? time : TimeSpan.Zero;
        switch (prompt.Kind)
        {
            case PromptKind.Unload:
                await UnloadAsync(socket, Taking(UnloadTime), cancel);
                return;
            case PromptKind.Load:
                await bench.Clock.WaitAsync(Taking(LoadTime), cancel);
                Load(socket, run!);
                return;
            case PromptKind.Appearance:
                await bench.Clock.WaitAsync(InspectTime, cancel);
                break;
            case PromptKind.MoveProbe:
                await bench.Clock.WaitAsync(Taking(SearchTime), cancel);
                hands.SearchWithProbe();
                break;
            case PromptKind.ConnectStandards:
                hands.Place(socket, Standards.OnePorts(prompt.Standards));
                break;
            case PromptKind.ConnectThru:
                hands.Place(socket, Standards.Thru(prompt.Standards.ToList().IndexOf("thru"), prompt.Standards.ToList().LastIndexOf("thru")));
                break;
            case PromptKind.EmptySockets:
                prompt.Sockets.ToList().ForEach(each => hands.Place(each, null));
                break;
        }

        line.Answer(owner, new Answer(Answer.Ok, Prompt: prompt.Id));
    }

    private async Task<bool> UnloadAsync(int socket, TimeSpan time, CancellationToken cancel)
    {
        await bench.Clock.WaitAsync(time, cancel);
        return hands.Place(socket, null) && loadedFor.Remove(socket);
    }

    private void Load(int socket, RunView run)
    {
        var plan = line.Plans.Named(run.Plan);
        var order = run.Purpose == Purpose.Production ? Manner.Order(run.Serial, plan) : null;
        var unit = order?.Make(plan, random) ?? (run.Serial == Verification.DummyLoad
            ? Standards.DummyLoad()
            : new UnitOrder(run.Serial == setup.Bench.Verification!.GoldenSerial ? null : Defect.InsertionLoss).Make(plan, new Random(GoldenSeed)));
        if (order is not null)
        {
            Manner.Loading?.Invoke(run.Id, unit);
        }

        if (hands.Place(socket, unit, order?.Fault))
        {
            (loadedFor[socket], lastLoadAt) = (run.Id, TimeProvider.System.GetTimestamp());
            pressedAt.Clear();
        }
    }

    /// <summary>Starts each bank that asks for it, once it is full or no more units are coming.</summary>
    private void StartBanks(LineView view)
    {
        var areMoreComing = view.Procedure is null
            && (view.Runs.Any(run => run.State == UnitState.Admitted || run.Prompt?.Kind == PromptKind.Appearance || IsBeingLoaded(run))
                || (Manner.Supply?.HasMore ?? TimeProvider.System.GetElapsedTime(lastLoadAt) < Patience));
        foreach (var bank in view.OpenPrompts().Select(each => each.Prompt).Where(prompt => prompt.Kind == PromptKind.Start).GroupBy(prompt => prompt.Sockets[0]))
        {
            var isFull = bank.Count() == bank.First().Sockets.Count;
            if ((isFull || !areMoreComing) && !(pressedAt.TryGetValue(bank.Key, out var then) && TimeProvider.System.GetElapsedTime(then) < Glance))
            {
                // Like a person, it lets go and presses again when nothing has happened.
                var presses = !pressedAt.Remove(bank.Key);
                hands.ShutGuard(bank.Key, presses);
                _ = presses && pressedAt.TryAdd(bank.Key, TimeProvider.System.GetTimestamp());
                return;
            }
        }
    }
}
