using Station.Rf.Networks;
using Station.Sequences.Limits;
using Station.Sequences.Plans;
using Station.Sequences.Records;
using Station.Sequences.Steps;

namespace Station.Sequences.Methods.Networks;

/// <summary>
/// Judges a modelled unit by a plan's own steps and limits, with no bench. Its records are always marked simulated.
/// </summary>
public static class ModelJudge
{
    /// <param name="draft">The record without its results.</param>
    /// <param name="valueOf">The value of each measurement that a sweep does not show.</param>
    public static UnitRecord Judge(Plan plan, UnitRecord draft, Network sweep, Func<Measurement, double> valueOf)
    {
        var traces = new Traces(sweep);
        var (measurements, steps) = (new List<Measurement>(), new List<StepRecord>());
        foreach (var step in plan.Steps.TakeWhile(_ => steps is [] or [.., { Outcome: not Outcome.Error }]))
        {
            var measured = step.FromSweeps?.Invoke(traces)
                ?? [.. step.Declared.Select(blank => WithValue(blank, valueOf(blank)))];
            var verdict = measured is [] ? Verdict.Pass : Verdict.Of(measured);
            measurements.AddRange(measured);
            steps.Add(StepRecord.Judged(step.Name, draft.StartedAt, verdict, measured, notes: []));
        }

        return draft.With(Verdict.Of(measurements)) with
        {
            Simulated = true,
            Measurements = measurements,
            Steps = steps,
        };
    }

    /// <summary>The same measurement with another value, judged against the limit that it carries.</summary>
    public static Measurement WithValue(Measurement measurement, double value) =>
        new Limit(measurement.Min, measurement.Max, measurement.GuardBand) { IsExclusive = measurement.Exclusive }
            .Judge(measurement, value, measurement.AtMHz * 1e6, measurement.Uncertainty);
}
