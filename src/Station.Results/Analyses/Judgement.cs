using Station.Sequences.Records;

namespace Station.Results.Analyses;

/// <summary>The index's cell of a reading, with all that it takes to judge it against another limit.</summary>
/// <param name="Value">Against a limit that slopes, how far it lies above the nearer side of that limit.</param>
/// <param name="Terms">The word with its <see cref="Analyses.Terms"/> as JSON. 0 where there is no reading.</param>
internal readonly record struct Judgement(float Value, int Terms);

/// <summary>How a reading was judged. Many readings share the same terms, which are stored once.</summary>
/// <param name="IsWorstOfBand">Whether it stands for the other points of a band, which are not stored with it.</param>
internal sealed record Terms(
    double? Min,
    double? Max,
    double Guard,
    double? Uncertainty,
    bool Exclusive,
    bool IsWorstOfBand,
    Bound? Bound,
    Outcome Outcome)
{
    /// <summary>Where the limit slopes, both it and the value are taken from its nearer side.</summary>
    public static (double Value, Terms Terms) Of(Measurement reading)
    {
        var (value, min, max) = (reading.Value!.Value, reading.Min, reading.Max);
        if (reading.Mask is not null)
        {
            double? FromOrigin(double? side, double origin) => side is { } at ? Math.Round(at - origin, 3) : null;

            var nearer = (max - value < value - min ? max : min ?? max) ?? 0;
            (value, min, max) = (value - nearer, FromOrigin(min, nearer), FromOrigin(max, nearer));
        }

        var isWorstOfBand = reading.ToMHz > reading.FromMHz;
        return (value, new Terms(
            min, max, reading.GuardBand, reading.Uncertainty, reading.Exclusive, isWorstOfBand, reading.Bound,
            reading.Outcome));
    }
}

/// <summary>What a failure rests on, and so whether another limit could have made a pass of it.</summary>
/// <param name="Version">The plan's digest and the stage.</param>
/// <param name="Steps">How many were run, or left out on purpose.</param>
/// <param name="Misses">How many of its series missed their limits.</param>
/// <param name="HasOthers">Whether it failed by something that has no limit to move, such as its appearance.</param>
/// <param name="WasCutShort">Whether a step did not get to its end, as a withstand step that trips does not.</param>
internal sealed record Grounds(string Version, int Steps, int Misses, bool HasOthers, bool WasCutShort)
{
    public static Grounds Of(UnitRecord record)
    {
        var failed = record.Measurements.Where(each => each.Outcome == Outcome.Fail).ToList();
        var misses = failed.Where(Series.Takes).Select(each => each.Name).ToList();
        var outcomes = record.Steps.Select(step => step.Outcome)
            .Concat(record.Measurements.Select(each => each.Outcome));
        return new Grounds(
            VersionOf(record),
            StepsOf(record),
            misses.Count,
            misses.Count == 0
                || misses.Count < failed.Count
                || record.Steps.Any(step => step.Outcome == Outcome.Fail && !step.Measured.Any(misses.Contains)),
            record.Hold is not null
                || failed.Exists(each => each.Quantity == "leakage")
                || outcomes.Any(outcome => outcome is Outcome.Error or Outcome.Aborted));
    }

    public static string VersionOf(UnitRecord record) => $"{record.Plan.Id} {record.Plan.Sha256} {record.Stage}";

    public static int StepsOf(UnitRecord record) => record.Steps.Count + (record.NotMeasured?.Count ?? 0);

    /// <summary>
    /// A record does not list the steps that it never reached. But a verdict whose last step passed was not ended by a
    /// failure, so it shows how long its plan is.
    /// </summary>
    public static bool ShowsLength(UnitRecord record) =>
        record is { Outcome: Outcome.Pass or Outcome.Fail, Steps: [] or [.., { Outcome: Outcome.Pass }] }
        && !record.IsScrap;
}
