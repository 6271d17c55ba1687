using System.Numerics;

namespace Station.Simulator.Hardware;

/// <summary>The currents of one moment, and what else the units and faults did in it.</summary>
internal record struct Load(Complex Returned, Complex Earthed, bool Arced, Ending Upset);

/// <summary>
/// All that hangs on a withstand tester. A unit's current comes back through its outer contact to the tester's return,
/// where it is metered. What comes back by earth is not.
/// </summary>
internal sealed class HighVoltageCircuit(World world)
{
    private const double StepSeconds = HighVoltageSource.StepSeconds;
    private const double BusFarads = 60e-12;
    private const double SocketFarads = 15e-12;

    private readonly Dictionary<int, double> unbrokenSeconds = [];

    public void Begin() => unbrokenSeconds.Clear();

    public Load LoadAt(Channel channel, Cycle running, double volts, double dwell, double time)
    {
        var perFarad = new Complex(0, volts * Math.Tau * running.Hertz);
        var load = new Load { Returned = perFarad * BusFarads };
        foreach (var socket in world.Fixture.Sockets)
        {
            if (socket.Channel != channel.Number)
            {
                continue;
            }

            if (!socket.InWithstandPosition(time) || !socket.Bank.IsFed)
            {
                unbrokenSeconds.Remove(socket.Index);
                continue;
            }

            load.Upset = load.Upset == Ending.None ? world.TimedFaults.OnStep(socket, dwell, time) : load.Upset;
            load.Returned += perFarad * SocketFarads;
            if (world.Fixture.Mated(socket) is not { IsInContact: true } unit
                || world.TimedFaults.BreaksContact(socket, running, dwell))
            {
                unbrokenSeconds.Remove(socket.Index);
                continue;
            }

            // A blocking capacitor has the voltage across it only while the output behind it is on the return.
            var areOutputsOpen = world.Wiring.OutputsAlwaysOpen || socket.OpenOutputs.IsMade(time);
            if (areOutputsOpen == unit.Insulation.PassesDc)
            {
                CountDwell(socket, isSteady: dwell > 0 && volts == running.Volts, volts);
                load.Arced |= unit.Insulation.Stress(volts, dwell > 0 ? StepSeconds : 0);
            }

            var amperes = unit.Insulation.Amperes(volts, running.Hertz, areOutputsOpen);
            var isEarthed = world.Faults.Has(Fault.OuterEarthed, socket.Index);
            load.Earthed += isEarthed ? amperes : 0;
            load.Returned += isEarthed ? 0 : amperes;
        }

        return load;
    }

    private void CountDwell(SocketState socket, bool isSteady, double volts)
    {
        var held = isSteady ? unbrokenSeconds.GetValueOrDefault(socket.Index) + StepSeconds : 0;
        unbrokenSeconds[socket.Index] = held;
        var span = TimeSpan.FromSeconds(Math.Round(held, 3));
        if (span > socket.Unit!.LongestDwell.Time)
        {
            socket.Unit.LongestDwell = (span, volts);
        }
    }
}
