using Station.Fixtures.Withstand;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// What a group will draw at full voltage, from readings with its units joined one by one. A unit's share is a
/// difference of two readings, so the meter's offset drops out of it. docs/throughput.md gives the error budget.
/// </summary>
internal sealed class Prediction
{
    /// <summary>The greatest offset of a sound current meter, either way.</summary>
    public const double GreatestOffsetAmperes = 50e-6;

    /// <summary>Two readings of the voltage, each in steps of 2 V at 500 V.</summary>
    private const double ScaleError = 0.004;

    private readonly double step;
    private readonly double scale;

    /// <param name="joined">The current with the first unit connected, with the first two, and so on.</param>
    /// <param name="withoutFirst">The current with all but the first.</param>
    /// <param name="volts">The voltage of these readings.</param>
    public Prediction(List<WithstandRequest> units, List<double> joined, double withoutFirst, double volts)
    {
        var profile = units[0].Step.Profile;
        (Units, step, scale) = (units, profile.MeterStepAmperes, profile.Volts / volts);
        List<double> rises = [joined[^1] - withoutFirst, .. joined.Skip(1).Zip(joined, (now, before) => now - before)];
        Shares = [.. units.Zip(rises, (unit, amperes) => (amperes * scale) - unit.SocketAmperes(profile.Volts))];
        OffsetAmperes = joined[0] - rises[0] - units[0].StrayAmperes([], volts);

        // Currents that are out of phase look like an offset too, and always like a positive one. Allowing for that
        // would lower the prediction, so only a negative offset is allowed for.
        Amperes = (joined[^1] * scale) - ((scale - 1) * Math.Min(OffsetAmperes, 0));
    }

    public List<WithstandRequest> Units { get; }

    /// <summary>Each unit's current at full voltage, without its socket's.</summary>
    public IReadOnlyList<double> Shares { get; }

    /// <summary>What the meter will show for the whole group.</summary>
    public double Amperes { get; }

    /// <summary>What the meter shows for the bare bus, beyond its calibrated current.</summary>
    public double OffsetAmperes { get; }

    /// <summary>Whether the offset is more than a meter can have. A unit behind a welded relay makes it so.</summary>
    public bool HasUnexplainedOffset => Math.Abs(OffsetAmperes) > GreatestOffsetAmperes + (2.5 * step);

    /// <summary>The units whose share is too small to prove their contact.</summary>
    public List<WithstandRequest> Doubtful =>
        [.. Units.Where((unit, i) => Shares[i] - (scale * step) < unit.Step.ContactAmperes)];

    /// <summary>The least that the group draws with every unit in it.</summary>
    public double LowAmperes => Amperes - Margin;

    /// <summary>Whether the loss of the smallest unit would show, with every error at its worst.</summary>
    public bool CanShowMissingUnit => Margin > ErrorAmperes;

    private double Margin => Shares.Min() / 2;

    private double ErrorAmperes
    {
        get
        {
            var (ofTotal, ofSmallest) = ((scale + 1) * step / 2, scale * step);
            var ofOffset = (scale - 1) * ((1.5 * step) + (GreatestOffsetAmperes / scale));
            return ofTotal + ofSmallest + ofOffset + (ScaleError * Amperes);
        }
    }

    /// <summary>Whether a dwell drew so much more than this that it could hide a missing unit.</summary>
    public bool IsExceededBy(WithstandRun dwell) => dwell.Amperes > Amperes + Margin;
}
