using Station.Simulator.Units;

namespace Station.Simulator.Hardware;

/// <summary>Brings on the faults that wait for a moment: a loading, the guard's lock, or a time in the dwell.</summary>
internal sealed class TimedFaults(World world)
{
    private const double BlinkSeconds = 0.3;

    /// <summary>How much of a brief fault's surroundings runs in real time, before it and after.</summary>
    private const double MarginSeconds = 0.4;

    private static readonly Fault[] AtThePanel =
    [
        Fault.HipotScannerChannel,
        Fault.HipotLeftoverSteps,
        Fault.HipotNulled,
        Fault.HipotSettingsChanged,
        Fault.HipotStartedByHand,
    ];

    private static readonly Fault[] OfLinks = [Fault.LateReply, Fault.LinkDrop];

    private readonly List<ClockHold> spellsToCome = [];

    /// <summary>The contacts that have dropped in this cycle. They are back for the next.</summary>
    private readonly HashSet<Faults.Present> drops = new(ReferenceEqualityComparer.Instance);

    /// <summary>Five seconds, on a bench that runs in real time.</summary>
    private TimeSpan SilenceTime =>
        TimeSpan.FromSeconds(Math.Max(5, world.Wiring.LongestUnwatched.TotalSeconds + 2));

    /// <summary>The shortest loss of contact that the station must see: 1 s in real time.</summary>
    private double DropSeconds => world.Wiring.LongestUnwatched.TotalSeconds;

    /// <summary>The share of its dwell after which a tester that stops early does so.</summary>
    public double ShareOfDwell => ShareBefore(world.Faults.Find(Fault.HipotStopsEarly));

    /// <summary>The same for one channel.</summary>
    public double ShareOfDwellOn(Channel channel) =>
        Math.Min(ShareOfDwell, ShareBefore(FindOn(channel, Fault.ChannelStopsEarly)));

    public bool Skips(Channel channel, Cycle cycle) =>
        cycle.Low > 0 && FindOn(channel, Fault.ChannelSkipped) is not null;

    public void OnLoading(SocketState socket, Fault fault)
    {
        var bank = socket.Bank;
        bank.IsTaped |= fault == Fault.GuardTaped;
        bank.IsContactorWelded |= fault == Fault.ContactorWelded;
        bank.IsStartStuck |= fault == Fault.StartStuck;

        // The tape goes on before the unit goes in.
        socket.ReadsUntilLoaded = fault == Fault.GuardTaped ? 2 : 0;
        if (world.Wiring.HasLoneTester && fault == Fault.HipotStartedByHand && StrikesNow(fault, socket))
        {
            // The operator does not wait to be asked.
            bank.Move(shut: true, world.Now);
            world.HighVoltage.Panel?.GoLocal();
            world.StartKey.Press();
        }

        if (fault == Fault.SensorBounce)
        {
            Blink(socket, world.Now + double.Lerp(0.1, 0.6, world.Faults.Find(fault, socket.Index)!.Draw), 0.1);
        }
    }

    public void OnRepair(SocketState socket)
    {
        var bank = socket.Bank;
        bank.IsTaped &= !world.Faults.Has(Fault.GuardTaped, socket.Index);
        bank.IsContactorWelded &= !world.Faults.Has(Fault.ContactorWelded, socket.Index);
        bank.IsStartStuck &= !world.Faults.Has(Fault.StartStuck, socket.Index);
    }

    /// <summary>The last moment at which someone can get at the tester's panel, unless another bank has it.</summary>
    public void OnLock(BankState bank)
    {
        var sockets = world.Fixture.Sockets.FindAll(socket => socket.Bank == bank);
        var isStuck = sockets.Exists(socket => world.Faults.Has(Fault.StartStuck, socket.Index));
        world.CountViolation(isStuck, "a stuck button was taken for a start");
        if (world.Fixture.Banks.TrueForAll(other => !other.Lock.IsOn))
        {
            MisusePanel(sockets);
        }
    }

    /// <summary>Does at the tester's panel what the faults of these sockets say.</summary>
    public void MisusePanel(List<SocketState> sockets)
    {
        foreach (var fault in AtThePanel.Where(fault => sockets.Exists(socket => StrikesNow(fault, socket))))
        {
            world.HighVoltage.Panel?.Misuse(fault);
        }
    }

    public void OnRfConnection(SocketState socket)
    {
        if (socket.Unit is { } unit && StrikesNow(Fault.UnitSwapped, socket))
        {
            world.Fixture.FallSilent(SilenceTime);
            socket.Unit = new VirtualUnit(unit.At);

            // The truth about this test is now that of the unit which goes on under its serial.
            unit.LongestDwell = default;
        }
    }

    /// <param name="dwellBegins">The bench time at which this cycle's ramp will end.</param>
    public void OnStart(Cycle cycle, double dwellBegins)
    {
        void InRealTime(double dwellSeconds, double seconds) => spellsToCome.Add(
            world.Clock.RunInRealTime(dwellBegins + dwellSeconds - MarginSeconds, seconds + (2 * MarginSeconds)));

        (Fault Fault, double Seconds)[] brief =
        [
            (Fault.HvContactDrops, DropSeconds),
            (Fault.SensorBlink, BlinkSeconds),
            (Fault.IoSilent, SilenceTime.TotalSeconds),
            (Fault.HipotResetToPass, DropSeconds),
        ];
        foreach (var socket in world.Fixture.Sockets.Where(socket => socket.Withstand.IsOn))
        {
            foreach (var (fault, seconds) in brief)
            {
                if (world.Faults.Find(fault, socket.Index) is { HasStruck: false } present)
                {
                    InRealTime(MomentOf(present), seconds);
                }
            }
        }

        if (ShareOfDwell < 1)
        {
            // A station that looks later than this has a gap in its readings.
            InRealTime(cycle.Dwell * ShareOfDwell, world.Wiring.LongestUnwatched.TotalSeconds);
        }
    }

    public void OnEnd()
    {
        spellsToCome.ForEach(spell => spell.Release());
        spellsToCome.Clear();
        foreach (var drop in drops)
        {
            drop.HasStruck = true;
        }

        drops.Clear();
    }

    /// <summary>Called every 10 ms of a cycle, for each socket that is on the tester.</summary>
    /// <returns>How the tester ends the cycle because of a fault, if it does.</returns>
    public Ending OnStep(SocketState socket, double dwellSeconds, double time)
    {
        bool Strikes(Fault fault) =>
            world.Faults.Find(fault, socket.Index) is { } present
            && dwellSeconds >= MomentOf(present)
            && StrikesNow(fault, socket);

        if (HasCome(Fault.GuardOpens, socket, dwellSeconds, earliestSeconds: 1))
        {
            socket.Bank.Move(shut: false, time);
        }

        if (Strikes(Fault.SensorBlink))
        {
            socket.Blink = (time, time + BlinkSeconds);
        }

        // A fault of the tester's link strikes in the dwell too, where the station cannot just ask again.
        foreach (var fault in OfLinks)
        {
            world.NextTesterReply = IsOfTester(fault, socket) && Strikes(fault) ? fault : world.NextTesterReply;
        }

        if (Strikes(Fault.IoSilent))
        {
            world.Fixture.FallSilent(SilenceTime);
        }

        var meters = world.HighVoltage.Channel(socket.Channel).Meters;
        meters.IsFrozen |= Strikes(Fault.HipotMetersFrozen);
        meters.IsNextReadingFlipped |= Strikes(Fault.HipotBitFlip);
        if (Strikes(Fault.HipotReset))
        {
            return Ending.Reset;
        }

        if (Strikes(Fault.HipotResetToPass))
        {
            return Ending.ResetToPass;
        }

        return Strikes(Fault.HipotUnknownWord) ? Ending.Unlisted : Ending.None;
    }

    /// <summary>Whether a fault keeps the tester from a socket's unit now.</summary>
    public bool BreaksContact(SocketState socket, Cycle cycle, double dwellSeconds)
    {
        if (world.Faults.Find(Fault.HvContactDrops, socket.Index) is { HasStruck: false } drop
            && dwellSeconds >= MomentOf(drop))
        {
            drop.HasStruck = dwellSeconds >= MomentOf(drop) + DropSeconds;
            drops.Add(drop);
            return true;
        }

        return HasCome(Fault.HvOpenContact, socket, dwellSeconds, earliestSeconds: -58)
            || (cycle.Low > 0 && world.Faults.Has(Fault.HvMissesDwell, socket.Index));
    }

    /// <summary>Has the sensor miss its unit for a moment, in real time.</summary>
    public void Blink(SocketState socket, double from, double seconds)
    {
        socket.Blink = (from, from + seconds);
        world.Clock.RunInRealTime(world.Now, from - world.Now + seconds + MarginSeconds);
    }

    /// <summary>Seconds into a one-minute dwell.</summary>
    private static double MomentOf(Faults.Present present) => double.Lerp(2, 55, present.Draw);

    private static double ShareBefore(Faults.Present? earlyEnd) => earlyEnd is null ? 1 : 0.05 + (0.9 * earlyEnd.Draw);

    /// <summary>A fault that came with the unit which is on this channel now.</summary>
    private Faults.Present? FindOn(Channel channel, Fault fault) => world.Faults.Has(fault)
        ? world.Fixture.Sockets
            .Where(socket => socket.Channel == channel.Number && socket.Withstand.IsOn)
            .Select(socket => world.Faults.Find(fault, socket.Index))
            .FirstOrDefault()
        : null;

    private bool IsOfTester(Fault fault, SocketState socket) =>
        world.Faults.Find(fault, socket.Index)?.Instrument == "hipot";

    /// <summary>True the first time that it is asked about a fault that is present.</summary>
    private bool StrikesNow(Fault fault, SocketState socket)
    {
        if (world.Faults.Find(fault, socket.Index) is not { HasStruck: false } present)
        {
            return false;
        }

        present.HasStruck = true;
        return true;
    }

    /// <summary>For a fault that strikes in a one-minute dwell, and then stays.</summary>
    private bool HasCome(Fault fault, SocketState socket, double dwellSeconds, double earliestSeconds)
    {
        if (world.Faults.Find(fault, socket.Index) is not { } present)
        {
            return false;
        }

        present.HasStruck |= dwellSeconds >= double.Lerp(earliestSeconds, 59, present.Draw);
        return present.HasStruck;
    }
}
