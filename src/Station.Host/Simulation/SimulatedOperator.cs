using System.Security.Cryptography;
using System.Text;
using Station.Fixtures;
using Station.Host.Stations;
using Station.Sequences.Lines;
using Station.Sequences.Plans;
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
internal sealed class SimulatedOperator(
    TestLine line, SimulatedBench bench, int seed, SimulatedOperatorOptions options)
{
    private const int GoldenSeed = 1;

    private static readonly TimeSpan SearchTime = TimeSpan.FromSeconds(5);

    /// <summary>How long, on the wall clock, a bank that is not full waits for someone to scan another unit.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1.5);

    /// <summary>How long, on the wall clock, a pressed START key may go unnoticed before the test is stopped.</summary>
    private static readonly TimeSpan LongestUnnoticedStart = TimeSpan.FromSeconds(20);

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(100);

    private readonly Hands hands = bench.Hardware.Hands;
    private readonly Random random = new(seed);
    private readonly Dictionary<int, Guid> loadedFor = [];
    private HashSet<Guid> obeyed = [];
    private long lastLoadAt;
    private long startKeyPressedAt;
    private UnitInHand? inHand;

    /// <summary>
    /// Raised for each prompt before it is obeyed, which may be sooner than anyone else could see it.
    /// </summary>
    public event Action<Prompt>? Reading;

    public SimulatedOperatorOptions Options { get; set; } = options;

    /// <summary>How long it has worked, or has waited for the station to notice the unit in its hand.</summary>
    public TimeSpan BusyTime { get; private set; }

    private TimeSpan UnloadTime => Options.TimeForUnit / 4;

    private TimeSpan ScanTime => Options.TimeForUnit / 6;

    private TimeSpan LoadTime => Options.TimeForUnit / 3;

    private TimeSpan InspectTime => Options.TimeForUnit / 4;

    private bool IsConfirmedByPerson => !Options.Answers && bench.Definition.Sockets.Any(socket => !socket.HasSensor);

    /// <summary>Does the next thing that there is to do, or waits a moment for one.</summary>
    public async Task WorkOnceAsync(CancellationToken cancel)
    {
        var (change, began) = (line.NextChange, bench.Clock.GetTimestamp());
        var view = line.View;
        var hasActed = await ActAsync(view, cancel);
        if (!hasActed)
        {
            await change.WaitAsync(Glance, cancel).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        BusyTime += hasActed || view.Runs.Any(IsBeingLoaded) ? bench.Clock.GetElapsedTime(began) : TimeSpan.Zero;
    }

    /// <returns>Whether there was anything to do.</returns>
    private async Task<bool> ActAsync(LineView view, CancellationToken cancel)
    {
        var prompts = view.OpenPrompts().ToList();
        obeyed = [.. prompts.Select(each => each.Prompt.Id).Where(obeyed.Contains)];
        StartBanks(view);
        var (owner, prompt) = prompts.Find(each => IsMine(each.Prompt) && !obeyed.Contains(each.Prompt.Id));
        if (prompt is not null)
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

        if (Options.Supply is { } supply && supply.CanScan(view))
        {
            await bench.Clock.WaitAsync(ScanTime, cancel);
            await supply.ScanAsync();
            return true;
        }

        var finished = view.Sockets
            .FirstOrDefault(socket => !socket.HighVoltage && HoldsFinishedUnit(socket.Number, view));
        return Options.Tidies && finished is not null && await UnloadAsync(finished.Number, Paced(UnloadTime), cancel);
    }

    /// <summary>Work takes no time where a person confirms it, who cannot see when it is done.</summary>
    private TimeSpan Paced(TimeSpan time) => IsConfirmedByPerson ? TimeSpan.Zero : time;

    private bool HoldsFinishedUnit(int socket, LineView view) =>
        loadedFor.TryGetValue(socket, out var id) && view.Runs.All(run => run.Id != id);

    private static bool IsBeingLoaded(RunView run) => run.State switch
    {
        UnitState.Admitted => true,
        UnitState.Loaded or UnitState.Measuring => run.Steps is [{ Name: "appearance", Outcome: null }, ..],
        _ => false,
    };

    private bool IsMine(Prompt prompt) => prompt.Kind switch
    {
        PromptKind.Start => false,
        PromptKind.Appearance or PromptKind.Value => Options.Answers,
        PromptKind.Connect => Options.Connects,
        _ => true,
    };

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
                await ChangeUnitAsync(socket, run!, cancel);
                if (IsConfirmedByPerson)
                {
                    await LeaveOpenAsync(owner, prompt, LoadTime, cancel);
                }

                break;
            case PromptKind.Connect:
                await ConnectAsync(socket, run!, prompt.Cabling!, cancel);
                if (!Options.Answers)
                {
                    return;
                }

                break;
            case PromptKind.Appearance:
                await bench.Clock.WaitAsync(InspectTime, cancel);
                break;
            case PromptKind.MoveLeads:
                if (loadedFor.GetValueOrDefault(socket) != run!.Id)
                {
                    await ChangeUnitAsync(socket, run, cancel);
                }

                hands.MoveLeads(socket, prompt.Leads);
                break;
            case PromptKind.Arrange:
                await bench.Clock.WaitAsync(Taking(SearchTime), cancel);
                hands.Obey(prompt.Arrangement!);
                break;
            case PromptKind.Value:
                await bench.Clock.WaitAsync(Taking(SearchTime), cancel);
                Type(owner, prompt);
                return;
            case PromptKind.MoveProbe:
                await bench.Clock.WaitAsync(Taking(SearchTime), cancel);
                hands.SearchWithProbe();
                break;
            case PromptKind.MoveClamp:
                await bench.Clock.WaitAsync(Taking(SearchTime), cancel);
                hands.SlideClamp(prompt.Connector!.Value);
                break;
            case PromptKind.TurnUnit:
                await bench.Clock.WaitAsync(Taking(SearchTime), cancel);
                hands.TurnUnit(prompt.Polarisation == Prompt.Vertical);
                break;
            case PromptKind.PlaceAntenna or PromptKind.RemoveAntenna:
                await bench.Clock.WaitAsync(Taking(SearchTime), cancel);
                hands.PlaceAntenna(prompt.Polarisation is null ? null : prompt.Polarisation == Prompt.Vertical);
                break;
            case PromptKind.ConnectStandards or PromptKind.Terminate or PromptKind.ConnectThru
                when Options.Standards is { } kit:
                hands.Place(socket, kit(prompt));
                break;
            case PromptKind.ConnectStandards or PromptKind.Terminate:
                hands.Place(socket, Standards.OnePorts(prompt.Standards));
                break;
            case PromptKind.ConnectThru:
                var standards = prompt.Standards.ToList();
                hands.Place(socket, Standards.Thru(standards.IndexOf("thru"), standards.LastIndexOf("thru")));
                break;
            case PromptKind.ScreenedReference:
                hands.Place(socket, Standards.ScreenedReference());
                break;
            case PromptKind.DummyLoad:
                hands.MoveInto(socket, Standards.DummyLoad());
                break;
            case PromptKind.EmptySockets:
                foreach (var each in prompt.Sockets)
                {
                    hands.Place(each, null);
                }

                break;
        }

        line.Answer(owner, new Answer(Answer.Ok, Prompt: prompt.Id));
    }

    private void Type(Guid owner, Prompt prompt)
    {
        if (hands.Read(prompt.Sockets[0], prompt.Entry!) is { } value)
        {
            line.Answer(owner, new Answer(value, Prompt: prompt.Id));
        }
        else
        {
            line.Find(owner)?.Stop(SimulationReasons.NoValue(prompt.Entry!.Column));
        }
    }

    /// <summary>Gives a person this long to answer a prompt.</summary>
    private async Task LeaveOpenAsync(Guid owner, Prompt prompt, TimeSpan time, CancellationToken cancel)
    {
        var (over, change) = (bench.Clock.WaitAsync(time, cancel), line.NextChange);
        while (!over.IsCompleted && line.Find(owner)?.View.Prompt?.Id == prompt.Id)
        {
            await Task.WhenAny(over, change);
            change = line.NextChange;
        }
    }

    /// <summary>Where no sensor has asked for it, the last unit comes out first.</summary>
    private async Task ChangeUnitAsync(int socket, RunView run, CancellationToken cancel)
    {
        var time = hands.UnitIn(socket) is null ? LoadTime : UnloadTime + LoadTime;
        await bench.Clock.WaitAsync(run.Purpose == Purpose.Production ? Paced(time) : TimeSpan.Zero, cancel);
        Load(socket, run);
    }

    private async Task ConnectAsync(int socket, RunView run, Cabling cabling, CancellationToken cancel)
    {
        // A unit that got no verdict is set aside before the next is picked up.
        if (inHand?.Run.View is { Outcome: Outcome.Error or Outcome.Aborted })
        {
            await UnloadAsync(socket, TimeSpan.Zero, cancel);
        }

        var work = PickUp(run)?.Cables;
        var slip = work?.SlipAt(cabling);
        if (work is null || slip == Fault.CableLeft)
        {
            return;
        }

        var isNew = loadedFor.GetValueOrDefault(socket) != run.Id;
        if (run.Purpose == Purpose.Production && Options.Answers)
        {
            await bench.Clock.WaitAsync(CableWork.TimeFor(cabling) + (isNew ? UnloadTime + LoadTime : default), cancel);
        }

        if (isNew)
        {
            Load(socket, run);
        }

        work.Connect(cabling, slip);
    }

    private async Task<bool> UnloadAsync(int socket, TimeSpan time, CancellationToken cancel)
    {
        await bench.Clock.WaitAsync(time, cancel);
        if (!hands.Place(socket, null))
        {
            return false;
        }

        return loadedFor.Remove(socket);
    }

    private void Load(int socket, RunView run)
    {
        if (PickUp(run) is { } picked && hands.Place(socket, picked.Unit, picked.Fault))
        {
            loadedFor[socket] = run.Id;
            lastLoadAt = TimeProvider.System.GetTimestamp();
        }
    }

    /// <summary>The unit of a run, made when it is first wanted. Null once the run has ended.</summary>
    private UnitInHand? PickUp(RunView view)
    {
        // The run's own plan, which may have left the catalog since the scan.
        if (line.Find(view.Id) is not { Plan: var plan } run)
        {
            return null;
        }

        if (inHand?.Run != run)
        {
            var order = view.Purpose == Purpose.Production ? Options.Order(run.Serial, plan) : null;
            var unit = order?.Make(plan, random) ?? ReferenceUnit(view, plan);
            if (order is not null)
            {
                Options.Loading?.Invoke(run.Id, unit);
            }

            inHand = new UnitInHand(run, unit, order?.Fault, new CableWork(hands, order?.Fault, random));
        }

        return inHand;
    }

    /// <summary>The same serial gives the same unit every time.</summary>
    private VirtualUnit ReferenceUnit(RunView run, Plan plan)
    {
        var serial = run.Serial;
        if (run.Purpose == Purpose.Study)
        {
            var ownSeed = BitConverter.ToInt32(SHA256.HashData(Encoding.UTF8.GetBytes(serial)));
            return new UnitOrder().Make(plan, new Random(ownSeed));
        }

        if (serial == Verification.DummyLoad)
        {
            return Standards.DummyLoad();
        }

        var isGolden = serial == bench.Definition.Verification!.GoldenSerial;
        var leaksOnly = plan.Quantities.All(quantity => quantity is "shielding" or "screening");
        var defect = leaksOnly ? Defect.Shielding : Defect.InsertionLoss;
        return new UnitOrder(isGolden ? null : defect).Make(plan, new Random(GoldenSeed));
    }

    /// <summary>Starts each bank that asks for it, once it is full or no more units are coming.</summary>
    private void StartBanks(LineView view)
    {
        if (bench.Definition.HasLoneTester)
        {
            StartLoneTester(view);
            return;
        }

        var areMoreComing = AreMoreComing(view);
        var banks = view.OpenPrompts()
            .Select(each => each.Prompt)
            .Where(prompt => prompt.Kind == PromptKind.Start)
            .GroupBy(prompt => prompt.Sockets[0]);
        foreach (var bank in banks)
        {
            var isFull = bank.Count() == bank.First().Sockets.Count;
            if (isFull || !areMoreComing)
            {
                hands.ShutGuard(bank.Key, pressStart: true);
            }
        }
    }

    /// <summary>
    /// Presses START once, since a second press would start a second cycle. The station misses a trip that comes at
    /// once and reads like the one before, and then asks until it is stopped.
    /// </summary>
    private void StartLoneTester(LineView view)
    {
        foreach (var (owner, prompt) in view.OpenPrompts().Where(each => each.Prompt.Kind == PromptKind.Start))
        {
            if (obeyed.Add(prompt.Id))
            {
                startKeyPressedAt = TimeProvider.System.GetTimestamp();
                hands.ShutGuard(prompt.Sockets[0], pressStart: true);
            }
            else if (TimeProvider.System.GetElapsedTime(startKeyPressedAt) > LongestUnnoticedStart)
            {
                line.Find(owner)?.Stop(StationReasons.OperatorStop);
            }
        }
    }

    private bool AreMoreComing(LineView view)
    {
        if (view.Procedure is not null)
        {
            return false;
        }

        if (view.Runs.Any(run => IsBeingLoaded(run) || run.Prompt?.Kind == PromptKind.Appearance))
        {
            return true;
        }

        return Options.Supply?.HasMore ?? TimeProvider.System.GetElapsedTime(lastLoadAt) < Patience;
    }

    private sealed record UnitInHand(UnitRun Run, VirtualUnit Unit, Fault? Fault, CableWork Cables);
}
