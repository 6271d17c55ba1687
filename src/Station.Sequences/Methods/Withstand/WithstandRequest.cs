using Station.Fixtures.Benches;
using Station.Fixtures.Reasons;
using Station.Fixtures.Withstand;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Withstand;

/// <summary>A unit that waits for its withstand test, or is in it.</summary>
internal sealed class WithstandRequest(WithstandStep step, StepContext context, CancellationToken cancel)
{
    public WithstandStep Step => step;

    public StepContext Context => context;

    public CancellationToken Cancel => cancel;

    public TestSocket Socket => context.Socket;

    public StepResult? Result { get; set; }

    public TaskCompletionSource<StepResult> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>What the fixture draws by itself with these sockets connected, or with none.</summary>
    public double StrayAmperes(IEnumerable<WithstandRequest> connected, double volts)
    {
        var sockets = connected.Sum(each => each.Context.Calibration.StrayFarads - each.Context.Calibration.BusFarads);
        return Math.Tau * step.Profile.Hertz * volts * (context.Calibration.BusFarads + sockets);
    }

    /// <summary>What its own socket adds to the bus.</summary>
    public double SocketAmperes(double volts) => StrayAmperes([this], volts) - StrayAmperes([], volts);

    /// <summary>How a cycle ended on its channel.</summary>
    public WithstandRun Own(WithstandRun cycle) => cycle.On(Socket.Channel);

    public void Hold(Reason cause) => Result = StepResult.Error(WithstandReasons.Held(cause)) with { Holds = true };

    public void CountTimeUnderVoltage(TimeSpan time) => context.Readings["secondsUnderVoltage"] =
        Math.Round(context.Readings.GetValueOrDefault("secondsUnderVoltage") + time.TotalSeconds, 2);

    public void Note(WithstandRun run, double strayAmperes)
    {
        context.Readings["volts"] = run.Volts;
        context.Readings["totalMilliamperes"] = Math.Round(run.Amperes * 1e3, 4);
        context.Readings["strayMilliamperes"] = Math.Round(strayAmperes * 1e3, 4);
        context.Readings["dwellSeconds"] = run.Dwell.TotalSeconds;
        context.Notes["testerResult"] = run.Code;
        if (context.Bench.Withstand!.Channels > 1)
        {
            context.Readings["channel"] = Socket.Channel;
        }

        if (run.LacksVolts)
        {
            context.Notes["voltage"] = "not proved";
        }
    }
}
