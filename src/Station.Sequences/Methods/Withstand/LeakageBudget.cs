using Station.Fixtures.Benches;
using Station.Fixtures.Withstand;
using Station.Sequences.Limits;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Withstand;

/// <summary>
/// Gives a leakage current its uncertainty, once its cycle is over. docs/uncertainty.md lists the parts.
/// </summary>
/// <param name="limit">As the plan has it, with any guard.</param>
internal sealed class LeakageBudget(Limit limit, WithstandProfile profile)
{
    public StepResult Apply(StepResult result, StepContext context)
    {
        if (result.Measurements is not [{ Quantity: "leakage", Value: { } milliamperes } read])
        {
            return result;
        }

        // A trip has failed whatever its uncertainty, and may have come at any voltage.
        var figures = context.Bench.Uncertainty;
        if (read.Outcome != Outcome.Pass)
        {
            var expanded = Expanded(figures, milliamperes, profile.Volts, stray: 0);
            var stated = limit.Judge(read, milliamperes, uncertainty: expanded);
            var trip = read with { Uncertainty = stated.Uncertainty, WithinUncertainty = stated.WithinUncertainty };
            return result with { Measurements = [trip] };
        }

        var volts = context.Readings.GetValueOrDefault("volts", profile.Volts);
        var stray = read.Group is null ? context.Readings.GetValueOrDefault("strayMilliamperes") : 0;
        var judged = limit.Judge(read, milliamperes, uncertainty: Expanded(figures, milliamperes, volts, stray));

        // A unit fails only in a cycle by itself.
        judged = judged is { Outcome: Outcome.Fail, Group: not null }
            ? judged.Invalid(WithstandReasons.GroupNearLimit)
            : judged;
        return result with { Verdict = Verdict.Of([judged]), Measurements = [judged] };
    }

    /// <param name="stray">The fixture's own current, which has been subtracted.</param>
    private double Expanded(UncertaintySetup figures, double milliamperes, double volts, double stray)
    {
        var offset = Budget.Within(double.Hypot(figures.CurrentOffsetAmperes, profile.MeterStepAmperes / 2) * 1e3);

        // The stray current is capacitive. It adds less to a resistive one, and a current near the limit is that.
        var phase = stray * Math.Min(1, milliamperes / limit.Max!.Value);
        return Budget.Expanded(
            Budget.Within(figures.Current * milliamperes),
            offset,
            stray > 0 ? offset : 0,
            Budget.Within(figures.Voltage * milliamperes),
            Budget.Within(((volts / profile.Volts) - 1) * milliamperes),
            phase / Budget.K);
    }
}
