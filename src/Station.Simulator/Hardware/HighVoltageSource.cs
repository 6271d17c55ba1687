namespace Station.Simulator.Hardware;

/// <summary>
/// The output stage of a withstand tester. It runs by its own timer. Most testers have one channel. Where there are
/// more, each is metered, judged and cut off by itself.
/// </summary>
internal sealed class HighVoltageSource(World world, Random random)
{
    public const double StepSeconds = 0.01;

    /// <summary>So that a step which ends just where the clock is held is taken, however the sum rounds.</summary>
    private const double RoundingSeconds = 1e-8;

    /// <summary>A slower bench is slow on purpose, so that something can be done in its dwell.</summary>
    private const double LeastSpeedForStrides = 100;
    private const double GreatestAmperes = 0.030;
    private const double ArcAmperes = 0.018;
    private const double GroundFaultAmperes = 0.0005;
    private const double DischargeSeconds = 1;

    /// <summary>What is left of a contact check's 0.6 s after its relays, ramp and reading.</summary>
    private const double DischargeSecondsFrom500V = 0.1;

    /// <summary>A cycle that is shorter than this could pass between two polls of a fast simulation.</summary>
    private const double BriefCycleSeconds = 5;

    /// <summary>No tester is asked sooner after its start.</summary>
    private const double FirstPollSeconds = 0.3;

    private readonly HighVoltageCircuit circuit = new(world);
    private readonly Dictionary<int, Channel> channels = new() { [1] = new(1, new Meters(world.Faults, random)) };
    private Channel[] inCycle = [];
    private Cycle? cycle;
    private double startedAt;
    private int steps;
    private TaskCompletionSource? firstPoll;

    public bool IsOn => cycle is not null;

    /// <summary>The meters, display and ending of a tester with one channel.</summary>
    public Meters Meters => channels[1].Meters;

    public Display Display => channels[1].Display;

    public Ending Ending => channels[1].Ending;

    public int Starts { get; private set; }

    /// <summary>The tester that is switched on.</summary>
    public ITesterPanel? Panel { get; set; }

    /// <inheritdoc cref="VirtualBench.DwellStrideSeconds"/>
    public double StrideSeconds { get; set; }

    private Fixture Fixture => world.Fixture;

    private bool InterlockClosed => Fixture.Banks.Exists(bank => bank.IsFed);

    public Channel Channel(int number) => channels.TryGetValue(number, out var channel)
        ? channel
        : channels[number] = new(number, new Meters(world.Faults, random));

    /// <summary>A start over the link.</summary>
    public void Start(Cycle settings)
    {
        Starts++;
        world.Schedule.Note(BenchEvent.TesterStart, world.Now);
        CountUnsafeStart(settings);
        if (IsOn || world.Faults.Has(Fault.HipotStartIgnored))
        {
            return;
        }

        Begin(settings, world.Now);
        NoteStart();
        if (cycle is { Dwell: > 0 } && cycle.Ramp + cycle.Dwell < BriefCycleSeconds)
        {
            RunInRealTimeUntilPolled(startedAt);
        }
    }

    /// <summary>A start from the panel, with the settings that the tester has.</summary>
    public void StartByKey(Cycle settings, double time)
    {
        world.Schedule.Note(BenchEvent.TesterStart, time);
        Begin(settings, time);
        NoteStart();
    }

    /// <summary>A start from the panel, at 2 kV with the timer off.</summary>
    public void StartByHand() =>
        Begin(new Cycle(2000, 50, Ramp: 0.1, Dwell: 0, High: 0.005, Low: 0, Arc: 0), world.Now);

    /// <summary>Lets the station see the start of a cycle as soon as it would on a real bench.</summary>
    public void RunInRealTimeUntilPolled(double start)
    {
        firstPoll?.TrySetResult();
        firstPoll = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var longest = world.Wiring.LongestUnwatched.TotalSeconds;
        world.Clock.RunInRealTime(start + FirstPollSeconds, longest, firstPoll.Task);
    }

    public void Stop()
    {
        if (IsOn)
        {
            End(Ending.Stopped, world.Now);
        }
    }

    /// <summary>Called as the tester is polled. A dwell's first and last second are never skipped.</summary>
    public void OnPoll()
    {
        if (IsOn && world.Now >= startedAt + FirstPollSeconds)
        {
            firstPoll?.TrySetResult();
        }

        var dwell = (steps * StepSeconds) - (cycle?.Ramp ?? 0);
        var isMidDwell = cycle is not null && dwell > 1 && dwell + StrideSeconds < cycle.Dwell - 1;
        if (isMidDwell && StrideSeconds > 0 && world.Clock.SpeedNow >= LeastSpeedForStrides)
        {
            world.Clock.Skip(StrideSeconds);
        }
    }

    public void CatchUp()
    {
        while (cycle is { } running)
        {
            var time = startedAt + ((steps + 1) * StepSeconds);
            if (time > world.Now + RoundingSeconds)
            {
                return;
            }

            steps++;
            Step(running, time);
        }
    }

    private void Begin(Cycle settings, double time)
    {
        circuit.Begin();
        (steps, startedAt) = (0, time);
        inCycle = [.. settings.Channels.Select(Channel).Where(each => !world.TimedFaults.Skips(each, settings))];
        cycle = InterlockClosed ? settings : null;
        foreach (var channel in inCycle)
        {
            channel.Begin();
            if (!IsOn)
            {
                channel.End(Ending.Interlock);
            }
        }
    }

    private void NoteStart()
    {
        if (cycle is null)
        {
            return;
        }

        world.TimedFaults.OnStart(cycle, startedAt + cycle.Ramp);
        var hasOpenOutputs = Fixture.Sockets.Exists(socket => socket.OpenOutputs.IsOn);
        if (cycle.Low > 0 || hasOpenOutputs)
        {
            world.Schedule.Note(BenchEvent.Dwell, startedAt + cycle.Ramp);
        }
    }

    private void CountUnsafeStart(Cycle settings)
    {
        bool ReachesRf(SocketState socket) =>
            socket.Rf.IsOn || socket.Rf.IsMoving(world.Now) || world.Switches.WasRoutedTo(socket);

        var armed = Fixture.Sockets.Where(socket => socket.Withstand.IsOn).Select(socket => socket.Bank).ToList();
        var guarded = Fixture.Sockets.Where(socket => socket.Bank.Lock.IsOn || armed.Contains(socket.Bank)).ToList();
        var isGuardOpen = !InterlockClosed || armed.Exists(bank => !bank.IsShut);
        var isRelayMoving = guarded.Exists(socket => socket.Withstand.IsMoving(world.Now));
        world.CountViolation(world.Wiring.HasLoneTester, "a start was sent to a tester that only the operator starts");
        var isUnwired = settings.Channels.Except(Fixture.Sockets.Select(socket => socket.Channel)).Any();
        world.CountViolation(isUnwired, "a channel that leads to no socket was live");
        world.CountViolation(isGuardOpen, "a start was sent with the guard open");
        world.CountViolation(guarded.Exists(ReachesRf), "a start was sent with an RF path connected");
        world.CountViolation(isRelayMoving, "a relay was switched under voltage");
    }

    private void Step(Cycle running, double time)
    {
        var last = Ending.Stopped;
        foreach (var channel in inCycle)
        {
            if (channel.IsOn && Step(channel, running, time) is not Ending.None and var ending)
            {
                var isOfWholeTester = ending is Ending.Stopped or Ending.Reset or Ending.ResetToPass;
                if (isOfWholeTester)
                {
                    End(ending, time);
                    return;
                }

                CutOff(channel, last = ending, time);
                if (ending != Ending.Pass && !running.GoesOnAfterFailure)
                {
                    inCycle.Where(each => each.IsOn).ToList().ForEach(each => CutOff(each, Ending.Stopped, time));
                }
            }
        }

        if (!Array.Exists(inCycle, channel => channel.IsOn))
        {
            End(last, time);
        }
    }

    private Ending Step(Channel channel, Cycle running, double time)
    {
        var elapsed = Math.Round(steps * StepSeconds, 6);
        var dwell = Math.Round(Math.Max(0, elapsed - running.Ramp), 6);
        var sag = world.Faults.Find(Fault.HipotLowVoltage) is { } low ? 0.6 + (0.35 * low.Draw) : 1;
        var volts = running.Volts * sag * Math.Min(1, elapsed / running.Ramp);
        var load = circuit.LoadAt(channel, running, volts, dwell, time);
        var amperes = load.Returned.Magnitude;
        var truth = new Display(volts, Math.Min(amperes, GreatestAmperes), Math.Min(elapsed, running.Ramp), dwell);
        channel.Meters.Take(truth, running);

        var shown = channel.Meters.Latest.Amperes;
        var isOver = running.Dwell > 0 && dwell >= running.Dwell * world.TimedFaults.ShareOfDwellOn(channel);
        return load switch
        {
            _ when !InterlockClosed => Ending.Stopped,
            { Upset: not Ending.None } => load.Upset,
            _ when running.InterruptsGroundFaults && load.Earthed.Magnitude > GroundFaultAmperes => Ending.GroundFault,
            { Arced: true } when running.Arc is > 0 and < ArcAmperes => Ending.Arc,
            _ when amperes > GreatestAmperes => Ending.OverRange,
            _ when shown > running.High => Ending.High,
            _ when shown < running.Low && (running.JudgesLowAtEnd ? isOver : dwell > 0) => Ending.Low,
            _ => isOver ? Ending.Pass : Ending.None,
        };
    }

    private void CutOff(Channel channel, Ending ending, double time)
    {
        var volts = Math.Min(channel.Meters.Latest.Volts, cycle!.Volts);
        foreach (var socket in Fixture.Sockets.Where(
            socket => socket.Channel == channel.Number && socket.Withstand.IsOn && socket.Bank.IsFed))
        {
            socket.ChargedUntil = time + (volts > 500 ? DischargeSeconds : DischargeSecondsFrom500V);
        }

        channel.End(ending);
    }

    /// <summary>A reset takes the verdicts of the channels that had already failed, too.</summary>
    private void End(Ending ending, double time)
    {
        foreach (var channel in inCycle.Where(each => each.IsOn || ending is Ending.Reset or Ending.ResetToPass))
        {
            CutOff(channel, ending, time);
        }

        cycle = null;
        firstPoll?.TrySetResult();
        world.TimedFaults.OnEnd();
        if (ending == Ending.Reset)
        {
            Panel?.Forget();
        }

        Panel?.OnEnd(ending == Ending.ResetToPass ? Ending.Pass : ending);
    }
}
