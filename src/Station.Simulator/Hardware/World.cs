namespace Station.Simulator.Hardware;

/// <summary>Everything physical on the virtual bench. Touch it only through <see cref="Act{T}"/>.</summary>
internal sealed class World
{
    private readonly Lock gate = new();

    public World(Wiring wiring, BenchClock clock, int seed)
    {
        Wiring = wiring;
        Clock = clock;
        Random = new Random(seed);
        Faults = new Faults(wiring, new Random(seed + 1));
        Schedule = new Schedule(clock);
        TimedFaults = new TimedFaults(this);
        Fixture = new Fixture(this);
        Switches = new Switches(this);
        HighVoltage = new HighVoltageSource(this, new Random(seed + 2));
        StartKey = new StartKey(this);
        Cables = wiring.IsCabledByHand ? new TestCables(wiring.Connectors.Count, new Random(seed + 3)) : null;
        Rf = new RfPaths(this);
        Signal = new SignalPath(this);
        Radiation = new Radiation(this);
        Receiver = new ReceiverPath(this);
    }

    public Wiring Wiring { get; }

    public BenchClock Clock { get; }

    /// <summary>The source of noise.</summary>
    public Random Random { get; }

    /// <summary>Bench seconds, as of the action in hand.</summary>
    public double Now { get; private set; }

    public Faults Faults { get; }

    public Schedule Schedule { get; }

    public TimedFaults TimedFaults { get; }

    /// <summary>What the link does to the withstand tester's next reply.</summary>
    public Fault? NextTesterReply { get; set; }

    public Fixture Fixture { get; }

    public Switches Switches { get; }

    public HighVoltageSource HighVoltage { get; }

    public StartKey StartKey { get; }

    /// <summary>Null where the analyser is wired to sockets.</summary>
    public TestCables? Cables { get; }

    public RfPaths Rf { get; }

    public SignalPath Signal { get; }

    public Radiation Radiation { get; }

    public ReceiverPath Receiver { get; }

    public List<string> Violations { get; } = [];

    /// <summary>Lets the time since the last action take its course, and then acts.</summary>
    public T Act<T>(Func<T> action)
    {
        lock (gate)
        {
            // The action may fix a scheduled moment, which the clock must not have passed by then.
            using var pause = Schedule.IsEmpty ? null : Clock.HoldNow();
            Now = Math.Max(Now, Clock.Now);
            StartKey.CatchUp();
            HighVoltage.CatchUp();
            return action();
        }
    }

    public void Act(Action action) => Act(() =>
    {
        action();
        return 0;
    });

    /// <summary>Waits for bytes on a serial line, and some seconds more. If the clock is held, in real time.</summary>
    public Task OnSerialLineAsync(InstrumentWiring line, double bytes, double seconds)
    {
        var time = TimeSpan.FromSeconds(seconds + (bytes * line.BitsAByte / line.Baud));
        return Task.WhenAny(Clock.AfterAsync(time), Task.Delay(time + TimeSpan.FromMilliseconds(1)));
    }

    public void CountViolation(bool happened, string what)
    {
        if (happened)
        {
            Violations.Add(what);
        }
    }
}
