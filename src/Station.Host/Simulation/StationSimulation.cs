using Station.Sequences.Lines;

namespace Station.Host.Simulation;

/// <summary>What a station has only on a simulated bench: the virtual hardware and someone to work it.</summary>
internal sealed record StationSimulation(SimulatedBench Bench, SimulatedOperator Operator)
{
    private const string Commissioner = "simulated operator";

    /// <summary>Nobody wants to watch a demo calibrate.</summary>
    private const double CommissioningSpeed = 100;

    /// <summary>
    /// Starts the line, and calibrates a new bench and verifies one that is due by the procedures of a real one.
    /// </summary>
    public async Task StartAsync(TestLine line, bool commissions, Action<string> say, CancellationToken cancel)
    {
        var speed = Bench.Clock.Speed;
        Bench.Clock.Speed = Math.Max(speed, CommissioningSpeed);
        try
        {
            await line.StartAsync(cancel);
            var isUnfinished = line.Upkeep.Calibrations.Count() < Bench.Definition.Sockets.Count();
            if (commissions && isUnfinished)
            {
                say($"Calibrating {Bench.Definition.Name}, as on every first start...");
                await line.Upkeep.CalibrateAsync(null, Commissioner, cancel);
            }

            if (commissions && AwaitsVerification(line.View))
            {
                say($"Verifying {Bench.Definition.Name} with its reference units...");
                await line.Upkeep.VerifyAsync(learn: line.Upkeep.LastVerification is null, Commissioner, cancel);
                foreach (var socket in Bench.Definition.Sockets)
                {
                    Bench.Hardware.Hands.Place(socket.Number, null);
                }
            }
        }
        finally
        {
            Bench.Clock.Speed = speed;
        }
    }

    private static bool AwaitsVerification(LineView view) =>
        view.Blockers.Any(blocker => blocker.Kind == BlockerKind.Verification)
        && view.Blockers.All(blocker => blocker.Kind is BlockerKind.Verification or BlockerKind.Sockets);
}
