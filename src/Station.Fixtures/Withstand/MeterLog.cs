namespace Station.Fixtures.Withstand;

/// <summary>
/// Judges the live readings of one cycle. A Chroma applies its low limit only at the end of the dwell, so these
/// readings are the only proof that the contact was unbroken.
/// </summary>
internal sealed class MeterLog(WithstandProfile profile) : IMeterLog
{
    public const double LeastShareOfVoltage = 0.98;
    private const double GreatestShareOfVoltage = 1.05;

    /// <summary>More than any supported tester can give.</summary>
    private const double ImpossibleVolts = 6600;
    private const double ImpossibleAmperes = 0.2;

    /// <summary>How much later than the voltage the current may reach its full reading.</summary>
    private static readonly TimeSpan CurrentLag = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan LongestTimerStep = TimeSpan.FromMilliseconds(1200);

    private TimeSpan? reachedVoltage;
    private (string? Text, TimeSpan Since) timer;
    private Output? previous;
    private double peakAmperes;
    private double leastAmperes = double.PositiveInfinity;

    /// <summary>False where the tester gives none. A pass then rests on the figures of its result.</summary>
    public bool HasLiveReadings { get; init; } = true;

    public TimeSpan LongestLag { get; set; } = TimeSpan.FromSeconds(1);

    public IReadOnlyList<int> Due { get; } = [1];

    public bool HasReachedVoltage => reachedVoltage is not null;

    public bool IsSteady { get; private set; }

    public RunEnd? Take(Output output, TimeSpan asked, TimeSpan answered, bool mayBeOver)
    {
        if (!HasLiveReadings)
        {
            return null;
        }

        RequirePossible(output.Volts, output.Amperes);
        var isAtVoltage = output.Volts >= profile.Volts * LeastShareOfVoltage;
        if (!isAtVoltage && mayBeOver && HasReachedVoltage)
        {
            return null;
        }

        (var before, previous) = (previous, output);
        peakAmperes = Math.Max(peakAmperes, output.Amperes);
        if (output.Amperes > profile.HighAmperes && before?.Amperes > profile.HighAmperes)
        {
            return RunEnd.HighCurrent;
        }

        if (HasReachedVoltage && !mayBeOver)
        {
            RequireTimerMoving(output.Timer, asked, answered);
        }

        if (!HasReachedVoltage && !isAtVoltage && asked <= profile.Ramp + LongestLag)
        {
            return null;
        }

        RequireVoltage(output.Volts);
        var tolerance = (profile.MeterStepAmperes * 1.01) + (output.Amperes * 0.01);
        IsSteady = HasReachedVoltage && Math.Abs(output.Amperes - before!.Value.Amperes) <= tolerance;
        reachedVoltage ??= answered;
        if (asked - reachedVoltage >= CurrentLag)
        {
            leastAmperes = Math.Min(leastAmperes, output.Amperes * profile.Volts / output.Volts);
        }

        return leastAmperes < profile.LowAmperes ? RunEnd.LowCurrent : null;
    }

    public WithstandRun Confirm(WithstandRun pass)
    {
        RequirePossible(pass.Volts, pass.Amperes);
        RequireVoltage(pass.Volts);
        if (HasLiveReadings && !HasReachedVoltage)
        {
            throw new StationFaultException(HipotReasons.NeverAtVoltage);
        }

        var (peak, least) = (Math.Max(peakAmperes, pass.Amperes), Math.Min(leastAmperes, pass.Amperes));
        if (peak > profile.HighAmperes)
        {
            throw new StationFaultException(HipotReasons.ContradictedReading(peak * 1e3));
        }

        return least < profile.LowAmperes
            ? pass with { End = RunEnd.LowCurrent, Amperes = least, LeastAmperes = least, EndedByStation = true }
            : pass with { Amperes = peak, LeastAmperes = least };
    }

    /// <summary>Whether a first reading at full voltage has less current than the meter's lag explains.</summary>
    public bool LacksContact(Output first) =>
        first.Amperes < profile.LowAmperes * (LeastShareOfVoltage - (CurrentLag / profile.Ramp));

    /// <summary>Whether a reading that a tester can give is more than the unit should get.</summary>
    public static bool IsTooHigh(double volts, WithstandProfile profile) =>
        volts > profile.Volts * GreatestShareOfVoltage && volts < ImpossibleVolts;

    private static void RequirePossible(double volts, double amperes)
    {
        if (!(Math.Abs(volts) < ImpossibleVolts && Math.Abs(amperes) < ImpossibleAmperes))
        {
            throw new StationFaultException(HipotReasons.ImpossibleReading(volts, amperes * 1e3));
        }
    }

    private void RequireTimerMoving(string? text, TimeSpan asked, TimeSpan answered)
    {
        if (text is null || text != timer.Text)
        {
            timer = (text, answered);
        }
        else if (asked - timer.Since > LongestTimerStep)
        {
            throw new StationFaultException(HipotReasons.MetersFrozen(text));
        }
    }

    private void RequireVoltage(double volts)
    {
        if (volts / profile.Volts is < LeastShareOfVoltage or > GreatestShareOfVoltage)
        {
            throw new StationFaultException(HipotReasons.WrongVoltage(volts, profile.Volts));
        }
    }
}
