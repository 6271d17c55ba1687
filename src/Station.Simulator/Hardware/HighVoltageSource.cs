using System.Numerics;

namespace Station.Simulator.Hardware;

internal enum Ending
{
    None,
    Pass,
    High,
    Low,
    Arc,
    Stopped,
    Interlock,
}

/// <summary>
/// A tester's settings in volts, amperes and seconds. Zero turns the low limit, the arc limit or the timer off.
/// </summary>
internal sealed record Cycle(
    double Volts, double Hertz, double Ramp, double Dwell, double High, double Low, double Arc);

/// <summary>The output stage of a withstand tester, and all that hangs on it. It runs by its own timer.</summary>
internal sealed class HighVoltageSource(World world)
{
    private const double StepSeconds = 0.01;

    /// <summary>So that a step which ends just where the clock is held is taken, however the sum rounds.</summary>
    private const double RoundingSeconds = 1e-8;

    /// <summary>A slower bench is slow on purpose, so that something can be done in its dwell.</summary>
    private const double LeastSpeedForStrides = 100;
    private const double BusFarads = 60e-12;
    private const double SocketFarads = 15e-12;
    private const double GreatestAmperes = 0.030;
    private const double ArcAmperes = 0.018;
    private const double DischargeSeconds = 1;

    /// <summary>What is left of a contact check's 0.6 s after its relays, ramp and reading.</summary>
    private const double DischargeSecondsFrom500V = 0.1;

    private readonly Dictionary<int, double> unbrokenSeconds = [];
    private Cycle? cycle;
    private double startedAt;
    private int steps;

    public bool IsOn => cycle is not null;

    /// <summary>The meters and timers. After a cycle they keep their last values.</summary>
    public double Volts { get; private set; }

    public double Amperes { get; private set; }

    public double RampSeconds { get; private set; }

    public double DwellSeconds { get; private set; }

    public Ending Ending { get; private set; }

    public int Starts { get; private set; }

    /// <inheritdoc cref="VirtualBench.DwellStrideSeconds"/>
    public double StrideSeconds { get; set; }

    private Fixture Fixture => world.Fixture;

    private bool InterlockClosed => Fixture.Banks.Exists(bank => bank.IsShut);

    public void Start(Cycle settings)
    {
        Starts++;
        world.Schedule.Note(BenchEvent.TesterStart, world.Now);
        CountUnsafeStart();
        if (IsOn || world.Faults.Has(Fault.HipotStartIgnored))
        {
            return;
        }

        Volts = 0;
        Amperes = 0;
        RampSeconds = 0;
        DwellSeconds = 0;
        steps = 0;
        startedAt = world.Now;
        cycle = InterlockClosed ? settings : null;
        Ending = InterlockClosed ? Ending.None : Ending.Interlock;
        unbrokenSeconds.Clear();
        if (cycle is { Low: > 0 })
        {
            world.Schedule.Note(BenchEvent.Dwell, startedAt + cycle.Ramp);
        }
    }

    public void Stop()
    {
        if (IsOn)
        {
            End(Ending.Stopped, world.Now);
        }
    }

    /// <summary>Called as the tester is polled. A dwell's first and last second are never skipped.</summary>
    public void Stride()
    {
        var isMidDwell = cycle is { Low: > 0 } && DwellSeconds > 1 && DwellSeconds + StrideSeconds < cycle.Dwell - 1;
        if (isMidDwell && StrideSeconds > 0 && world.Clock.Speed >= LeastSpeedForStrides)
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
            var ending = Step(running, time);
            if (ending != Ending.None)
            {
                End(ending, time);
            }
        }
    }

    private void CountUnsafeStart()
    {
        bool ReachesRf(SocketState socket) =>
            socket.Rf.IsOn || socket.Rf.IsMoving(world.Now) || world.Switches.WasRoutedTo(socket);

        var armed = Fixture.Sockets.Where(socket => socket.Withstand.IsOn).Select(socket => socket.Bank).ToList();
        var guarded = Fixture.Sockets.Where(socket => socket.Bank.Lock.IsOn || armed.Contains(socket.Bank)).ToList();
        var isGuardOpen = !InterlockClosed || armed.Exists(bank => !bank.IsShut);
        var isRelayMoving = guarded.Exists(socket => socket.Withstand.IsMoving(world.Now));
        world.CountViolation(isGuardOpen, "a start was sent with the guard open");
        world.CountViolation(guarded.Exists(ReachesRf), "a start was sent with an RF path connected");
        world.CountViolation(isRelayMoving, "a relay was switched under voltage");
    }

    private Ending Step(Cycle running, double time)
    {
        var elapsed = Math.Round(steps * StepSeconds, 6);
        RampSeconds = Math.Min(elapsed, running.Ramp);
        DwellSeconds = Math.Round(Math.Max(0, elapsed - running.Ramp), 6);
        var sag = world.Faults.Find(Fault.HipotLowVoltage) is { } low ? 0.6 + (0.35 * low.Draw) : 1;
        var volts = running.Volts * sag * Math.Min(1, elapsed / running.Ramp);
        var (amperes, arced) = Load(running, volts, time);
        Volts = Math.Round(volts * (1 + (0.0005 * world.Random.Between(-1, 1))));

        // Adding zero clears a negative zero, which would be sent with two signs.
        Amperes = Math.Round(Math.Min(amperes, GreatestAmperes) + (1e-6 * world.Random.Between(-1, 1)), 6) + 0.0;
        return EndingNow(running, arced);
    }

    private Ending EndingNow(Cycle running, bool arced)
    {
        if (!InterlockClosed)
        {
            return Ending.Stopped;
        }

        if (arced && running.Arc is > 0 and < ArcAmperes)
        {
            return Ending.Arc;
        }

        if (Amperes > running.High)
        {
            return Ending.High;
        }

        if (DwellSeconds > 0 && Amperes < running.Low)
        {
            return Ending.Low;
        }

        var share = world.Faults.Find(Fault.HipotStopsEarly) is { } early ? 0.05 + (0.9 * early.Draw) : 1;
        var dwell = running.Dwell * share;
        return dwell > 0 && DwellSeconds >= dwell ? Ending.Pass : Ending.None;
    }

    private (double Amperes, bool Arced) Load(Cycle running, double volts, double time)
    {
        var perFarad = new Complex(0, volts * Math.Tau * running.Hertz);
        var amperes = perFarad * BusFarads;
        var arced = false;
        foreach (var socket in Fixture.Sockets)
        {
            if (!socket.InWithstandPosition(time) || !socket.Bank.IsShut)
            {
                unbrokenSeconds.Remove(socket.Index);
                continue;
            }

            socket.Bank.IsShut = !HasCome(Fault.GuardOpens, socket, earliestSeconds: 1);
            amperes += perFarad * SocketFarads;
            if (Fixture.Mated(socket) is not { } unit || HasCome(Fault.HvOpenContact, socket, earliestSeconds: -58))
            {
                continue;
            }

            if (!unit.IsInContact)
            {
                unbrokenSeconds.Remove(socket.Index);
                continue;
            }

            var isSteady = DwellSeconds > 0 && volts == running.Volts;
            var held = isSteady ? unbrokenSeconds.GetValueOrDefault(socket.Index) + StepSeconds : 0;
            unbrokenSeconds[socket.Index] = held;
            var span = TimeSpan.FromSeconds(Math.Round(held, 3));
            if (span > unit.LongestDwell.Time)
            {
                unit.LongestDwell = (span, volts);
            }

            arced |= unit.Insulation.Stress(volts, DwellSeconds > 0 ? StepSeconds : 0);
            amperes += unit.Insulation.Amperes(volts, running.Hertz);
        }

        return (amperes.Magnitude, arced);
    }

    /// <summary>
    /// Whether the moment has come for a fault that strikes in a one-minute dwell. Once come, it stays.
    /// </summary>
    private bool HasCome(Fault fault, SocketState socket, double earliestSeconds)
    {
        if (world.Faults.Find(fault, socket.Index) is not { } present)
        {
            return false;
        }

        if (DwellSeconds >= double.Lerp(earliestSeconds, 59, present.Draw))
        {
            present.Countdown = -1;
        }

        return present.Countdown < 0;
    }

    private void End(Ending ending, double time)
    {
        foreach (var socket in Fixture.Sockets.Where(socket => socket.Withstand.IsOn && socket.Bank.IsShut))
        {
            var seconds = Math.Min(Volts, cycle!.Volts) > 500 ? DischargeSeconds : DischargeSecondsFrom500V;
            socket.ChargedUntil = time + seconds;
        }

        cycle = null;
        Ending = ending;
    }
}
